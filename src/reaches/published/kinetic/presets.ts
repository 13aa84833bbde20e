import type { Preset } from "../preset.js";

export const KINETIC_PRESETS = {} satisfies Record<string, Preset>;
