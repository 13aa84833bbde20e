import { atMost, nearShare, sameOrder } from "../check.js";
import { damBreak, meanError, orderOf } from "../exact.js";
import { centres, flume, jump } from "../flume.js";
import { smoothWaveError } from "../smooth-wave.js";

export const paper = "Das and Bagheri 2015";

export const cannotBeRun = "the two-dimensional flume, and the dam breaks onto thinner water, which are only drawn.";

function breakDam(options, cells) {
  const scheme = { type: "compact-maccormack", ...options };
  const x = centres(0, 1, cells);
  const { depths, cellDischarges, cost } = flume({ scheme, x, duration: 0.1, stage: jump(0.5, 1, 0.5) });
  const velocities = cellDischarges.map((discharge, cell) => discharge / depths[cell]);
  const exact = (key) => x.map((own) => damBreak(1, 0.5)((own - 0.5) / 0.1)[key]);
  return {
    depth: { what: `Mean depth error, m, ${cells} cells`, scheme, ours: meanError(depths, exact("depth")), cost },
    velocity: {
      what: `Mean velocity error, m/s, ${cells} cells`,
      scheme,
      ours: meanError(velocities, exact("velocity")),
      cost,
    },
  };
}

const MISPRINT =
  "The printed ν of 5e-5 is ten times what its neighbours suggest, and likely a misprint. With 5e-6 the errors are 0.0037 and 0.0128.";
const MORE_STEPS =
  "The viscosity acts once a step, and the paper allows the classical scheme steps twice as long as these. At a Courant number of 0.7, which is refused here, the errors are 0.0039 and 0.0141.";

/** `viscosity` is the printed ν over Δx². */
const TABLE = [
  { derivative: "compact", cells: 50, viscosity: 0.0225, errors: [0.0089, 0.0337] },
  { derivative: "compact", cells: 100, viscosity: 0.5, errors: [0.0051, 0.0194], why: MISPRINT },
  { derivative: "compact", cells: 200, viscosity: 0.04, errors: [0.0031, 0.0114] },
  { derivative: "classical", cells: 50, viscosity: 0.1, errors: [0.0199, 0.0723] },
  { derivative: "classical", cells: 100, viscosity: 0.15, errors: [0.0104, 0.0374] },
  { derivative: "classical", cells: 200, viscosity: 0.16, errors: [0.0043, 0.0152], why: MORE_STEPS },
];

export const checks = [
  {
    title: "A dam break of 1 m to 0.5 m (table 2)",
    setting:
      "A channel of 1 m after 0.1 s, with each printed viscosity. The paper gives no time step, and so its errors are taken as ceilings; the Courant number here is 0.5.",
    run: () =>
      TABLE.flatMap(({ cells, errors, why, ...options }) => {
        const { depth, velocity } = breakDam(options, cells);
        return [atMost({ ...depth, expected: errors[0], why }), atMost({ ...velocity, expected: errors[1], why })];
      }),
    isQuick: true,
  },
  {
    title: "The compact scheme without viscosity",
    setting:
      "The same dam break; and the order for a smooth simple wave on 160 and 320 cells, which is that of the steps in time.",
    run: () => {
      const scheme = { type: "compact-maccormack", viscosity: 0 };
      const [coarse, fine] = [160, 320].map((cells) => smoothWaveError(scheme, cells));
      return [
        ...[0.0051, 0.003, 0.0015].map((expected, index) =>
          nearShare({ ...breakDam(scheme, 50 * 2 ** index).depth, expected, from: "recomputed" }, 0.15),
        ),
        sameOrder({ what: "Order", scheme, expected: 2, ours: orderOf(coarse.error, fine.error), cost: fine.cost }),
      ];
    },
    isQuick: true,
  },
];
