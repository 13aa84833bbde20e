import type { Preset } from "../preset.js";

export const NATURAL_PRESETS = {} satisfies Record<string, Preset>;
