import { STEADY_SCHEMES, type SteadyName, UNSTEADY_SCHEMES, type UnsteadyName } from "../model/published.js";
import { PRESETS } from "../reaches/published/presets.js";
import { STEADY_PRESETS } from "../reaches/published/steady/presets.js";
import { ExitStatus } from "./options.js";
import { showTable } from "./terminal.js";
import { answer, say } from "./voice.js";

const OWN = ["auto", "implicit-fv", "preissmann", "godunov"];
const HEADINGS = ["Scheme", "Sections", "Uneven", "Dry", "Still", "Super", "Order", "Courant", "Source", "Options"];
const KEY = `Uneven: sections need not be evenly spaced. Dry: beds may be dry. Still: still water stays still on an uneven bed.
Super: supercritical flow. Order and Courant number are the defaults; "steady" is for thalweg steady alone.
Thalweg's own schemes, auto (which is implicit-fv), preissmann and godunov, take all of these.`;

/** Prints what each published scheme can do. */
export function schemes(): ExitStatus {
  const unsteady = Object.entries(UNSTEADY_SCHEMES).map(([name, options]) => {
    const { source, summary, abilities, courant, mostCourant } = PRESETS[name as UnsteadyName];
    return { name, source, summary, ...abilities, courant, mostCourant, options: ["courant", ...options] };
  });
  const steady = Object.entries(STEADY_SCHEMES).map(([name, options]) => {
    const { source, summary, abilities } = STEADY_PRESETS[name as SteadyName];
    return { name, source, summary, ...abilities, courant: undefined, options };
  });
  const rows = [...unsteady, ...steady].map((scheme) => [
    scheme.name,
    scheme.sections,
    ...[scheme.unevenSpacing, scheme.dryBeds, scheme.stillWater, scheme.supercritical].map((can) =>
      can ? "yes" : "no",
    ),
    `${scheme.order}`,
    `${scheme.courant ?? "steady"}`,
    scheme.source,
    scheme.options.filter((option) => option !== "courant").join(", "),
  ]);
  showTable([HEADINGS, ...rows], HEADINGS.length);
  say(`\n${KEY}`);
  answer({ own: OWN, unsteady, steady });
  return ExitStatus.Done;
}
