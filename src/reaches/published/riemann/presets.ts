import { hydrostaticFaces } from "../parts/balancing.js";
import { constantEdges, Edges, straightEdges } from "../parts/edges.js";
import { FaceScheme } from "../parts/face-scheme.js";
import { hll } from "../parts/fluxes.js";
import { minmod } from "../parts/limiters.js";
import { RungeKutta } from "../parts/runge-kutta.js";
import type { Preset } from "../preset.js";

export const RIEMANN_PRESETS = {
  hydrostatic: {
    source: "Guinot 2010",
    summary: "Hydrostatic reconstruction with HLL",
    abilities: {
      sections: "rectangles",
      unevenSpacing: true,
      dryBeds: true,
      stillWater: true,
      supercritical: true,
      order: 1,
    },
    courant: 0.45,
    mostCourant: 1,
    create(cells, { order = 1 }) {
      const edges = new Edges(cells.grid);
      const reconstruct = order === 1 ? constantEdges(edges) : straightEdges(edges, minmod);
      return new RungeKutta(
        cells,
        order === 1 ? 1 : 2,
        new FaceScheme(edges, reconstruct, hydrostaticFaces(edges, hll)),
      );
    },
  },
} satisfies Record<string, Preset>;
