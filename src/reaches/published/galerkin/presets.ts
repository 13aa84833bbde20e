import type { PublishedOptions } from "../../../model/published.js";
import { type FaceSolver, hydrostaticFaces } from "../parts/balancing.js";
import { constantEdges, Edges, straightEdges } from "../parts/edges.js";
import { FaceScheme } from "../parts/face-scheme.js";
import { hll, laxFriedrichs } from "../parts/fluxes.js";
import { frictionEdges, headPreservingFaces } from "../parts/head-preserving.js";
import { minmod } from "../parts/limiters.js";
import { roeSolver } from "../parts/roe.js";
import { RungeKutta } from "../parts/runge-kutta.js";
import { wafFaces } from "../parts/waf.js";
import type { Preset } from "../preset.js";
import { centralUpwind } from "../riemann/central-upwind.js";
import { brokenBed, joinedBed } from "./bed.js";
import { Galerkin } from "./galerkin.js";
import { momentLimiter, surfaceSlopeLimiter } from "./limiting.js";
import { pathFaces } from "./paths.js";
import { Profile } from "./profile.js";

type Faces<Option extends keyof PublishedOptions> = Record<
  NonNullable<PublishedOptions[Option]> & string,
  (edges: Edges) => FaceSolver
>;

// On a continuous bed, hydrostatic faces are the plain flux. Lai and Khan's HLL has the central-upwind speeds.
const FLUXES: Faces<"flux"> = {
  hll: (edges) => hydrostaticFaces(edges, centralUpwind),
  roe: (edges) => hydrostaticFaces(edges, roeSolver()),
  "lax-friedrichs": (edges) => hydrostaticFaces(edges, laxFriedrichs),
  waf: wafFaces,
};

const BED_STEPS: Faces<"bedStep"> = {
  ckl: (edges) => hydrostaticFaces(edges, hll),
  hsr: (edges) => hydrostaticFaces(edges, hll),
  hdr: headPreservingFaces,
  pcl: (edges) => pathFaces(edges, "depth"),
  pcn: (edges) => pathFaces(edges, "head"),
};

const SHARED = { unevenSpacing: true, stillWater: true, supercritical: true } as const;

export const GALERKIN_PRESETS = {
  waf: {
    source: "Pongsanguansin 2016",
    summary: "TVD weighted average flux, on hydrostatic faces",
    abilities: { ...SHARED, sections: "rectangles", dryBeds: true, order: 2 },
    courant: 0.45,
    mostCourant: 1,
    create(cells, { order = 2 }) {
      const edges = new Edges(cells.grid);
      const reconstruct = order === 1 ? constantEdges(edges) : straightEdges(edges, minmod);
      return new RungeKutta(cells, 2, new FaceScheme(edges, reconstruct, wafFaces(edges)));
    },
  },
  "head-preserving": {
    source: "Caleffi and others 2016",
    summary: "Hydrodynamic reconstruction with HLL",
    abilities: { ...SHARED, sections: "rectangles", dryBeds: true, order: 1 },
    courant: 0.45,
    mostCourant: 1,
    create(cells) {
      const edges = new Edges(cells.grid);
      return new RungeKutta(cells, 1, new FaceScheme(edges, frictionEdges(edges), headPreservingFaces(edges)));
    },
  },
  dg2: {
    source: "Caleffi and others 2016",
    summary: "Quadratic discontinuous Galerkin",
    abilities: { ...SHARED, sections: "one rectangle", dryBeds: false, order: 3 },
    courant: 0.18,
    mostCourant: 0.2,
    create(cells, { bedStep = "hdr", limited = true }) {
      const bed = bedStep === "ckl" ? joinedBed(cells.grid, 2) : brokenBed(cells.grid);
      return new Galerkin(
        cells,
        new Profile(bed, 2, limited ? momentLimiter(cells.grid.gravity) : undefined),
        BED_STEPS[bedStep],
      );
    },
  },
  dg1: {
    source: "Lai and Khan",
    summary: "Linear discontinuous Galerkin, limited in stage",
    abilities: { ...SHARED, sections: "one rectangle", dryBeds: false, order: 2 },
    courant: 0.3,
    mostCourant: 0.33,
    create(cells, { flux = "hll", limited = true }) {
      const profile = new Profile(joinedBed(cells.grid, 1), 1, limited ? surfaceSlopeLimiter : undefined);
      return new Galerkin(cells, profile, FLUXES[flux]);
    },
  },
} satisfies Record<string, Preset>;
