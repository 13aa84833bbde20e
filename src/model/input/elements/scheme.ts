import type { PartialInertia, Scheme } from "../../types.js";
import type { Mapping } from "../document.js";
import { refuseChoice } from "../explain.js";
import { readVariant, typesOf } from "../fields.js";
import * as schema from "../schema/network.js";
import type { Site } from "../site.js";

export const SCHEME_NAMES: readonly string[] = typesOf(schema.scheme);

/** What `partialInertia: true` means. */
const USUAL_INERTIA: PartialInertia = { limit: 1, power: 10 };

/** A scheme from its name, or from a mapping with its options. */
export function readScheme(value: string | Mapping | null | undefined, site: Site): Scheme | undefined {
  if (value === undefined) return { type: "auto" };
  if (value === null) return undefined;
  if (typeof value === "string") {
    return SCHEME_NAMES.includes(value) ? readScheme({ type: value }, site) : refuseChoice(value, SCHEME_NAMES, site);
  }
  const fields = readVariant(schema.scheme, value, site);
  // An option that was refused is `null`, and the model is then refused too.
  if (fields?.type !== "preissmann") return fields as Scheme | undefined;
  const inertia = fields.partialInertia === true ? USUAL_INERTIA : fields.partialInertia;
  return {
    type: fields.type,
    theta: fields.theta ?? undefined,
    partialInertia: inertia
      ? { limit: inertia.limit ?? USUAL_INERTIA.limit, power: inertia.power ?? USUAL_INERTIA.power }
      : undefined,
    tables: fields.tables ?? "fitted",
    beta: fields.beta ?? "panels",
    handOver: fields.handOver ?? true,
  };
}
