import type { Preset } from "../preset.js";

export const DIFFERENCE_PRESETS = {} satisfies Record<string, Preset>;
