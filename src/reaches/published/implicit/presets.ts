import type { Abilities, Preset } from "../preset.js";
import { ImplicitRoe } from "./implicit-roe.js";
import { LagrangeProjection } from "./lagrange-projection.js";
import { ModifiedFem } from "./modified-fem.js";
import { PressureSplitting } from "./pressure-splitting.js";

const WET_RECTANGLE: Abilities = {
  sections: "one rectangle",
  unevenSpacing: true,
  dryBeds: false,
  stillWater: true,
  supercritical: true,
  order: 1,
};

/** For slow water. Where it is fast or steep, each scheme's `longestStep` cuts the sub-step to less. */
const MOST_COURANT = 100;

export const IMPLICIT_PRESETS = {
  "implicit-roe": {
    source: "Szydłowski 2004",
    summary: "Roe's flux in a linearised θ step",
    abilities: WET_RECTANGLE,
    courant: 2,
    mostCourant: MOST_COURANT,
    create: (cells, { theta = 0.67 }) => new ImplicitRoe(cells, theta),
  },
  "lagrange-projection": {
    source: "Caballero 2024",
    summary: "Implicit waves on moving cells, then projection",
    abilities: { ...WET_RECTANGLE, order: 2 },
    courant: 2,
    mostCourant: MOST_COURANT,
    create: (cells, { order = 2 }) => new LagrangeProjection(cells, order),
  },
  "pressure-splitting": {
    source: "Caballero 2024",
    summary: "Implicit pressure and explicit transport, exact in steady flow",
    abilities: WET_RECTANGLE,
    courant: 2,
    mostCourant: MOST_COURANT,
    create: (cells, { order = 2 }) => new PressureSplitting(cells, order),
  },
  "modified-fem": {
    source: "Szymkiewicz 2010",
    summary: "Weighted and upwinded finite elements, implicit",
    abilities: { ...WET_RECTANGLE, sections: "surveyed" },
    courant: 0.8,
    mostCourant: MOST_COURANT,
    create: (cells, { theta = 0.7, omega = 0.67, upwinding = 0.67 }) =>
      new ModifiedFem(cells, { theta, omega, upwinding }),
  },
} satisfies Record<string, Preset>;
