import type { Preset } from "../preset.js";

export const IMPLICIT_PRESETS = {} satisfies Record<string, Preset>;
