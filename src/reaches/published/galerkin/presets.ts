import type { Preset } from "../preset.js";

export const GALERKIN_PRESETS = {} satisfies Record<string, Preset>;
