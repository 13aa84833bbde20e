import { bisect } from "../../support/models.js";
import { atMost, near, nearShare } from "../check.js";
import { centres, evenly, G } from "../flume.js";
import { steadyFlume } from "../steady-flume.js";

export const paper = "Goffin and others 2020";
export const cannotBeRun =
  "The Romanche's sections are not given. The other timings are given only in plots, and so are the five profiles.";

const scheme = "pseudo-time";

/** The centres of 200 cells, and a last section beyond them for the level that the paper imposes there (eq. 6). */
const cellsOf = (length) => centres(0, 1.005 * length, 201);

const PAST_THE_CREST =
  "Ours is 0.5 mm higher, and the cause is not known. The grid and the equations seem to be theirs: test A is met, and a separate program gives our figure, and with their eq. 5 their other column's 1.16664. Taking a cell's own area in supercritical flow gives 1.17072, so some such unprinted detail would explain it.";
const SUDDEN =
  "The bed or the section changes within one interval, where this scheme does not keep the head; the engine warns of both profiles. On 3200 cells of the same channels, the errors fall from 15% to 3.0% and from 6.1% to 1.0%.";

const sine = (waves, outletStage) => ({
  length: 20,
  bed: (x) => 0.05 * Math.sin(waves * Math.PI * x) + 0.05,
  outletStage,
});
/** From 0 in the trapezoid to 1 in the rectangle, over the interval between them. */
const narrowing = (x) => Math.min(1, Math.max(0, (2.75 - Math.abs(x - 50)) / 0.5));
const CASES = [
  sine(0.5, 1.2),
  sine(0.5, 0.55),
  sine(2, 0.55),
  { length: 20, bed: (x) => Math.max(0, 1 - 5 * Math.abs(x - 9.95)), outletStage: 0.7, why: SUDDEN },
  {
    length: 100,
    bed: (x) => 0.002 * (100.25 - x),
    width: (x) => 2 - narrowing(x),
    sideSlope: (x) => 1 - narrowing(x),
    outletStage: 0.7,
    why: SUDDEN,
  },
];
const FLOW = { discharge: 1, manning: 0.04 };

/** The depth at the first of the places `x`, by steps of the energy equation upstream, with critical depth where none has a root. */
function upstreamDepth({ bed, width = () => 1, sideSlope = () => 0, outletStage }, x) {
  const { discharge, manning } = FLOW;
  const half = (x[1] - x[0]) / 2;
  const areaOf = (at, depth) => depth * (width(at) + sideSlope(at) * depth);
  const headOf = (at, depth, side) => {
    const area = areaOf(at, depth);
    const radius = area / (width(at) + 2 * depth * Math.hypot(1, sideSlope(at)));
    const friction = ((manning * discharge) / area) ** 2 / radius ** (4 / 3);
    return bed(at) + depth + (discharge / area) ** 2 / (2 * G) + side * half * friction;
  };
  let depth = outletStage - bed(x.at(-1));
  for (let index = x.length - 2; index >= 0; index--) {
    const [at, needed] = [x[index], headOf(x[index + 1], depth, 1)];
    const slowness = (own) => G * areaOf(at, own) ** 3 - discharge ** 2 * (width(at) + 2 * sideSlope(at) * own);
    depth = bisect((own) => headOf(at, own, -1) - needed, bisect(slowness, 0, 5), 5);
  }
  return depth;
}

export const checks = [
  {
    title: "Heads above a bump",
    setting:
      "Table 2: a frictionless bump of 0.8 m, with cells of 0.1 m. Test A is subcritical, B has a jump, and C leaves supercritical. The paper's own heads are up to 0.83% from the exact ones.",
    run: () =>
      [
        ["A", 1, 1.7, 1.72147, 1.71764],
        ["B", 0.4, 0.75, 1.17062, 1.1804, PAST_THE_CREST],
        ["C", 0.4, undefined, 1.17062, 1.1804, PAST_THE_CREST],
      ].flatMap(([name, discharge, outletStage, printed, exact, why]) => {
        const bed = (x) => Math.max(0, 0.8 * (1 - (x - 10) ** 2 / 4));
        const { depths, cost } = steadyFlume({ scheme, x: cellsOf(20), bed, discharge, outletStage });
        const ours = depths[0] + (discharge / depths[0]) ** 2 / (2 * G);
        const fields = { what: `Test ${name}, upstream head, m`, scheme, ours, cost };
        return [
          near({ ...fields, expected: printed, why }, 1e-5),
          nearShare({ ...fields, expected: exact, from: "exact" }, 0.01),
        ];
      }),
    isQuick: true,
  },
  {
    title: "Five rough channels",
    setting:
      "Table 3: three wavy beds, a weir of three sections and a sudden narrowing, on 200 cells. The expected depth is from the energy equation on 6400 intervals. The bound is twice that for the bump.",
    run: () =>
      CASES.map(({ length, why, ...channel }, index) => {
        const x = cellsOf(length);
        const expected = Number(upstreamDepth(channel, evenly(x[0], x[200], 6400)).toFixed(4));
        const { depths, cost } = steadyFlume({ ...channel, ...FLOW, scheme, x });
        const what = `Test ${index + 1}, upstream depth, m`;
        return nearShare({ what, scheme, expected, from: "recomputed", ours: depths[0], cost, why }, 0.02);
      }),
  },
  {
    title: "The sliding window's cost",
    setting:
      "A frictionless wavy bed, with cells of 0.1 m. The paper finds that a section costs no more as the channel grows longer.",
    run: () => {
      const [short, long] = [200, 20_000].map((cells) => {
        const { cost } = steadyFlume({ ...sine(2, 0.65), scheme, x: evenly(0, cells / 10, cells), discharge: 1 });
        return { cost, each: cost / cells };
      });
      const what = "Cost of a section in 2 km, over that in 20 m";
      return [atMost({ what, scheme, expected: 1, ours: long.each / short.each, cost: long.cost })];
    },
  },
];
