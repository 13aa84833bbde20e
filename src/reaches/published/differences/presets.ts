import type { Abilities, Preset } from "../preset.js";
import { tvdDissipation, viscousSmoothing } from "./dissipation.js";
import { Eno, VARIANTS } from "./eno.js";
import { MacCormack } from "./maccormack.js";
import { COMPACT_WEIGHT } from "./one-sided.js";

const ABILITIES: Abilities = {
  sections: "one rectangle",
  unevenSpacing: false,
  dryBeds: false,
  stillWater: false,
  supercritical: true,
  order: 2,
};

/** ν/Δx² [-]: for each derivative, the median of the three that Das and Bagheri chose by trial. */
const VISCOSITY = { compact: 0.04, classical: 0.15 } as const;

export const DIFFERENCE_PRESETS = {
  "tvd-maccormack": {
    source: "Tseng and Chu 2000",
    summary: "MacCormack with a TVD step on Roe's waves",
    abilities: ABILITIES,
    courant: 0.95,
    mostCourant: 1,
    create: (cells, { predictor = "forward", alternates = false }) =>
      new MacCormack(cells, {
        direction: predictor === "forward" ? 1 : -1,
        alternates,
        compactness: 0,
        dissipate: tvdDissipation(cells),
      }),
  },
  eno: {
    source: "Tseng 1999",
    summary: "Roe's flux, modified to TVD or ENO",
    abilities: ABILITIES,
    courant: 0.9,
    mostCourant: 1,
    create: (cells, { variant = "eno2" }) => new Eno(cells, VARIANTS[variant]),
  },
  "compact-maccormack": {
    source: "Das and Bagheri 2015",
    summary: "MacCormack with compact differences and a viscosity",
    // The viscosity has no factor Δt. Without it the order is 2.
    abilities: { ...ABILITIES, order: 1 },
    courant: 0.5,
    mostCourant: 0.57,
    create: (cells, { derivative = "compact", viscosity = VISCOSITY[derivative] }) =>
      new MacCormack(cells, {
        direction: 1,
        alternates: true,
        compactness: derivative === "compact" ? COMPACT_WEIGHT : 0,
        smooth: viscosity > 0 ? viscousSmoothing(cells, viscosity) : undefined,
      }),
  },
} satisfies Record<string, Preset>;
