import type { Abilities, Preset } from "../preset.js";
import { colliding, collisionless } from "./fluxes.js";
import { KineticScheme } from "./scheme.js";

const ABILITIES: Abilities = {
  sections: "one rectangle",
  unevenSpacing: true,
  dryBeds: false,
  stillWater: true,
  supercritical: true,
  // The particles' free flight, for a share of each step, is a viscosity in proportion to the step.
  order: 1,
};

export const KINETIC_PRESETS = {
  bgk: {
    source: "Xu 2002",
    summary: "Gas-kinetic flux from the BGK model, with the bed in it",
    abilities: ABILITIES,
    courant: 0.5,
    mostCourant: 0.8,
    create: (cells) => new KineticScheme(cells, colliding(cells.grid.gravity)),
  },
  kfvs: {
    source: "Xu 2002",
    summary: "Kinetic flux vector splitting: BGK without collisions",
    abilities: ABILITIES,
    courant: 0.5,
    mostCourant: 0.8,
    create: (cells) => new KineticScheme(cells, collisionless(cells.grid.gravity)),
  },
} satisfies Record<string, Preset>;
