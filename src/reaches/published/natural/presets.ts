import type { Cells } from "../cells.js";
import { LIMITER } from "../parts/limiters.js";
import { RungeKutta } from "../parts/runge-kutta.js";
import type { Abilities, Method, Preset } from "../preset.js";
import { BySection } from "./by-section.js";
import { Catella } from "./catella.js";
import { HomogeneousStep, type Splitting } from "./homogeneous.js";
import { Imbalances } from "./imbalances.js";
import { LaxFriedrichs } from "./lax-friedrichs.js";
import { LaxWendroff } from "./lax-wendroff.js";
import { MacCormack } from "./maccormack.js";
import { Upwind } from "./upwind.js";
import { YingWang } from "./ying-wang.js";

const ANY_RIVER: Abilities = {
  sections: "surveyed",
  unevenSpacing: true,
  dryBeds: true,
  stillWater: true,
  supercritical: true,
  order: 1,
};

const LEE = { source: "Lee 2010", abilities: ANY_RIVER, courant: 0.9, mostCourant: 0.9 };

/** At Lee's Courant number, two of his schemes let a ripple grow to metres where the width undulates. */
const CALMER_COURANT = 0.6;

function homogeneous(cells: Cells, splitting: (imbalances: Imbalances) => Splitting, stages: 1 | 2 = 1): Method {
  const imbalances = new Imbalances(cells);
  return new RungeKutta(cells, stages, new HomogeneousStep(imbalances, splitting(imbalances)));
}

export const NATURAL_PRESETS = {
  "lee-hll": {
    ...LEE,
    summary: "Homogeneous form with HLL",
    create: (cells) =>
      homogeneous(cells, (imbalances) => new BySection(imbalances, new Upwind(imbalances, "einfeldt"))),
  },
  "lee-roe": {
    ...LEE,
    summary: "Homogeneous form with Roe's solver",
    create: (cells) => homogeneous(cells, (imbalances) => new BySection(imbalances, new Upwind(imbalances, "roe"))),
  },
  "lee-lax-friedrichs": {
    ...LEE,
    summary: "Homogeneous form with Lax-Friedrichs",
    courant: CALMER_COURANT,
    create: (cells) => homogeneous(cells, (imbalances) => new LaxFriedrichs(imbalances)),
  },
  "lee-lax-wendroff": {
    ...LEE,
    summary: "Homogeneous form with TVD Lax-Wendroff",
    abilities: { ...ANY_RIVER, order: 2 },
    create: (cells, { limiter = "minmod" }) =>
      homogeneous(cells, (imbalances) => new BySection(imbalances, new LaxWendroff(imbalances, LIMITER[limiter]))),
  },
  "lee-maccormack": {
    ...LEE,
    summary: "Homogeneous form with TVD MacCormack",
    courant: CALMER_COURANT,
    abilities: { ...ANY_RIVER, order: 2 },
    create: (cells, { limiter = "minmod" }) =>
      homogeneous(cells, (imbalances) => new BySection(imbalances, new MacCormack(imbalances, LIMITER[limiter]))),
  },
  "ying-wang": {
    source: "Pongsanguansin 2016",
    summary: "HLL weighted by top width, with all pressure as a source",
    abilities: ANY_RIVER,
    // The thesis finds it stable up to 0.4. At 0.9, ripples grow where the width changes.
    courant: 0.4,
    mostCourant: 0.5,
    create: (cells) => new RungeKutta(cells, 1, new YingWang(cells)),
  },
  catella: {
    source: "Catella, Paris and Solari 2008",
    summary: "Predictor and corrector, with face values chosen by the Froude number",
    abilities: ANY_RIVER,
    courant: 0.1,
    mostCourant: 0.1,
    create: (cells) => homogeneous(cells, (imbalances) => new Catella(imbalances), 2),
  },
} satisfies Record<string, Preset>;
