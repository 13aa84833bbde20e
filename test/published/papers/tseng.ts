import { atMost, sameOrder } from "../check.js";
import { damBreak, orderOf, relativeL2 } from "../exact.js";
import { centres, flume, jump } from "../flume.js";
import { smoothWaveError } from "../smooth-wave.js";

export const paper = "Tseng 1999";

export const cannotBeRun = "the circular dam, the oblique jump and Rouse's expansion, which are two-dimensional.";

/** The errors of depth and of velocity. */
const PRINTED = { roe1: [0.044, 0.311], tvd2: [0.026, 0.214], eno2: [0.025, 0.238], eno3: [0.025, 0.24] };

export const checks = [
  {
    title: "A dam break of 1000 to 1 (table I)",
    setting:
      "1000 m in 100 cells, with a Courant number of 1, after 30 s. The paper gives neither the depths, here 10 and 0.01 m, nor its entropy fix, and so its relative L2 errors are taken as ceilings.",
    run: () =>
      Object.entries(PRINTED).flatMap(([variant, [ofDepth, ofVelocity]]) => {
        const scheme = { type: "eno", variant, courant: 1 };
        const x = centres(0, 1000, 100);
        const { depths, cellDischarges, cost } = flume({ scheme, x, duration: 30, stage: jump(500, 10, 0.01) });
        const velocities = cellDischarges.map((discharge, cell) => discharge / depths[cell]);
        const exact = (key) => x.map((own) => damBreak(10, 0.01)((own - 500) / 30)[key]);
        const row = (key, found, expected) =>
          atMost({ what: `L2 ${key} error`, scheme, expected, ours: relativeL2(found, exact(key)), cost });
        return [row("depth", depths, ofDepth), row("velocity", velocities, ofVelocity)];
      }),
    isQuick: true,
  },
  {
    title: "The orders that the variants are named for",
    setting: "A smooth simple wave on 160 and 320 cells, against its exact solution. The paper measures no order.",
    run: () =>
      Object.keys(PRINTED).map((variant) => {
        const scheme = { type: "eno", variant };
        const [coarse, fine] = [160, 320].map((cells) => smoothWaveError(scheme, cells));
        const ours = orderOf(coarse.error, fine.error);
        const why =
          variant === "eno3"
            ? "The third-order terms are those of a wave of constant speed. They leave an error of second order where the speed changes with the depth. For a wave too low for that to matter, the order is 2.85."
            : undefined;
        return sameOrder({ what: "Order", scheme, expected: Number(variant.at(-1)), ours, cost: fine.cost, why });
      }),
  },
];
