import { isSteadyOnly, type SteadyName, type UnsteadyName } from "../../model/published.js";
import { DIFFERENCE_PRESETS } from "./differences/presets.js";
import { GALERKIN_PRESETS } from "./galerkin/presets.js";
import { IMPLICIT_PRESETS } from "./implicit/presets.js";
import { KINETIC_PRESETS } from "./kinetic/presets.js";
import { NATURAL_PRESETS } from "./natural/presets.js";
import type { Abilities, Preset } from "./preset.js";
import { RIEMANN_PRESETS } from "./riemann/presets.js";
import { STEADY_PRESETS } from "./steady/presets.js";

export const PRESETS: Readonly<Record<UnsteadyName, Preset>> = {
  ...NATURAL_PRESETS,
  ...RIEMANN_PRESETS,
  ...GALERKIN_PRESETS,
  ...KINETIC_PRESETS,
  ...DIFFERENCE_PRESETS,
  ...IMPLICIT_PRESETS,
};

export function abilitiesOf(name: UnsteadyName | SteadyName): Abilities {
  return (isSteadyOnly(name) ? STEADY_PRESETS[name] : PRESETS[name]).abilities;
}
