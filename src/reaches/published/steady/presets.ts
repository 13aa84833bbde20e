import type { SteadyName } from "../../../model/published.js";
import type { Preset } from "../preset.js";

export const STEADY_PRESETS = {} as Record<SteadyName, Pick<Preset, "source" | "summary" | "abilities">>;
