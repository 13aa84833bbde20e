import { hydrostaticFaces } from "../parts/balancing.js";
import { Edges, type Reconstruction, straightEdges } from "../parts/edges.js";
import { FaceScheme } from "../parts/face-scheme.js";
import { generalisedMinmod, LIMITER, minmod } from "../parts/limiters.js";
import { RungeKutta } from "../parts/runge-kutta.js";
import type { Abilities, Preset } from "../preset.js";
import { AuxiliaryVariable } from "./auxiliary-variable.js";
import { centralUpwind } from "./central-upwind.js";
import { tiltedEdges } from "./friction-loss.js";
import { hancock } from "./hancock.js";
import { InterfaceMethod } from "./interface-method.js";
import { eigenvectorEdges, musclEdges } from "./muscl.js";
import { singleStage } from "./single-stage.js";
import { edgesOnFixedBed, upwindedFaces } from "./source-upwind.js";
import { stepFaces, stepsOf } from "./step-faces.js";
import { positiveEdges, surfaceGradientEdges } from "./surface-edges.js";

const USUAL: Omit<Abilities, "order"> = {
  sections: "one rectangle",
  unevenSpacing: true,
  dryBeds: true,
  stillWater: true,
  supercritical: true,
};

/** Where two edges share their bed and width, as on a level bed, this is the plain flux. */
function withHll(edges: Edges, reconstruct: Reconstruction): FaceScheme {
  return new FaceScheme(edges, reconstruct, hydrostaticFaces(edges, centralUpwind));
}

export const RIEMANN_PRESETS = {
  "kurganov-petrova": {
    source: "Sharma 2015",
    summary: "Kurganov and Petrova's central-upwind scheme",
    abilities: { ...USUAL, order: 2 },
    courant: 0.45,
    mostCourant: 0.5,
    create(cells, { theta = 1.3 }) {
      const edges = new Edges(cells.grid);
      return new RungeKutta(cells, 2, withHll(edges, positiveEdges(edges, generalisedMinmod(theta))));
    },
  },
  "muscl-hancock": {
    source: "Guinot 2010",
    summary: "MUSCL in depth and discharge, with Hancock's predictor",
    abilities: { ...USUAL, order: 2 },
    courant: 0.8,
    mostCourant: 1,
    create(cells, { limiter = "monotonised-central" }) {
      const edges = new Edges(cells.grid);
      return singleStage(cells, withHll(edges, hancock(edges, musclEdges(edges, LIMITER[limiter]))));
    },
  },
  evr: {
    source: "Guinot 2010",
    summary: "Eigenvector reconstruction from the depth alone",
    abilities: { ...USUAL, order: 1 },
    courant: 0.8,
    mostCourant: 1,
    create(cells, { limiter = "monotonised-central" }) {
      const edges = new Edges(cells.grid);
      return singleStage(cells, withHll(edges, eigenvectorEdges(edges, LIMITER[limiter])));
    },
  },
  "source-upwind": {
    source: "Guinot 2010; Hubbard 2001",
    summary: "HLL, with the bed's and walls' sources split over its waves",
    abilities: { ...USUAL, sections: "rectangles", dryBeds: false, order: 1 },
    courant: 0.6,
    mostCourant: 1,
    create(cells, { order = 1 }) {
      const edges = new Edges(cells.grid);
      if (order === 1) return singleStage(cells, new FaceScheme(edges, tiltedEdges(edges), upwindedFaces(edges)));
      return new RungeKutta(cells, 2, new FaceScheme(edges, edgesOnFixedBed(edges), upwindedFaces(edges)));
    },
  },
  hydrostatic: {
    source: "Guinot 2010; Hubbard 2001",
    summary: "Hydrostatic reconstruction with HLL",
    abilities: { ...USUAL, sections: "rectangles", order: 1 },
    courant: 0.45,
    mostCourant: 1,
    create(cells, { order = 1 }) {
      const edges = new Edges(cells.grid);
      if (order === 1) return singleStage(cells, withHll(edges, tiltedEdges(edges)));
      return new RungeKutta(cells, 2, withHll(edges, straightEdges(edges, minmod)));
    },
  },
  "avb-roe": {
    source: "Delenne and Guinot 2012",
    summary: "Roe, diffusing only the departure from steady flow",
    abilities: { ...USUAL, sections: "trapezoids", dryBeds: false, order: 1 },
    // At 0.45, ripples grow where the width undulates.
    courant: 0.3,
    mostCourant: 0.3,
    create: (cells, { balance = "head" }) => new RungeKutta(cells, 1, new AuxiliaryVariable(cells.grid, balance)),
  },
  "surface-gradient": {
    source: "Zhou and others 2002",
    summary: "MUSCL-Hancock in stage and discharge, with vertical steps",
    abilities: { ...USUAL, order: 2 },
    courant: 0.65,
    mostCourant: 1,
    create(cells, { limiter = "van-leer", stepLoss = true }) {
      const [edges, steps] = [new Edges(cells.grid), stepsOf(cells.grid)];
      const reconstruct = hancock(edges, surfaceGradientEdges(edges, LIMITER[limiter], steps));
      return singleStage(cells, new FaceScheme(edges, reconstruct, stepFaces(edges, steps, stepLoss)));
    },
  },
  "jin-wen": {
    source: "Jin and Wen 2005",
    summary: "Roe's states, with discharge and head kept across a step",
    abilities: { ...USUAL, dryBeds: false, stillWater: false, order: 2 },
    courant: 0.6,
    mostCourant: 0.8,
    create(cells, { form = "complete" }) {
      const edges = new Edges(cells.grid);
      return new RungeKutta(cells, 2, new InterfaceMethod(edges, musclEdges(edges, LIMITER["van-leer"]), form).scheme);
    },
  },
} satisfies Record<string, Preset>;
