import { SKIPPED } from "../../model/problems.js";
import { type Child, element } from "./dom.js";
import { counted } from "./show.js";

type Tone = "plain" | "good" | "doubt" | "bad";

export function tile(name: string, value: Child, detail: Child, tone: Tone = "plain"): HTMLElement {
  return element(`div.tile.${tone}`, element("dt", name), element("dd", element("b", value), element("span", detail)));
}

export function warningsTile(warnings: readonly { readonly code: string }[]): HTMLElement {
  if (warnings.length === 0) return tile("Warnings", "None", "", "good");
  const count = Object.assign(element("a", counted(warnings.length, "warning")), { href: "#warnings" });
  return tile("Warnings", count, [...new Set(warnings.map(({ code }) => code))].join(", "), "doubt");
}

export function skippedBanner(warnings: readonly { readonly code: string }[], subject = ""): HTMLElement | false {
  const skipped = warnings.filter(({ code }) => code === SKIPPED).length;
  const text = `${counted(skipped, "feature was", "features were")} left out; the warnings list each.`;
  return skipped > 0 && element("div.banner", element("b", `${subject}This is not the whole model. `), text);
}
