import { atMost } from "../check.js";
import { damBreak, relativeL2 } from "../exact.js";
import { evenly, flume, jump } from "../flume.js";

export const paper = "Tseng and Chu 2000";

export const cannotBeRun =
  "the WES flume, whose dam has no stated place and whose measurements are only drawn, and the study of roughness, which is only drawn.";

const DAM = 1025;

function errorRow(what, options, [upper, lower], intervals, expected) {
  const scheme = { type: "tvd-maccormack", ...options };
  const x = evenly(0, 2000, intervals);
  const { depths, cost } = flume({ scheme, x, duration: 60, stage: jump(DAM, upper, lower) });
  const solution = damBreak(Math.max(upper, lower), Math.min(upper, lower));
  const exact = x.map((own) => solution((Math.sign(upper - lower) * (own - DAM)) / 60).depth);
  return atMost({ what, scheme, expected, ours: 100 * relativeL2(depths, exact), cost });
}

/** F-B, B-F, F-B-C and B-F-C. */
const ORDERINGS = [false, true].flatMap((alternates) =>
  ["forward", "backward"].map((predictor) => ({ predictor, alternates })),
);

const TABLE = [
  { depths: [10, 5], courants: [0.95, 0.95, 0.95, 0.95], errors: [1.48, 1.68, 1.48, 1.53] },
  { depths: [10, 0.04], courants: [0.95, 0.25, 0.95, 0.25], errors: [2, 3.9, 1.8, 3.9] },
  { depths: [0.04, 10], courants: [0.25, 0.95, 0.25, 0.95], errors: [3.7, 2.7, 3.6, 2.3] },
];

export const checks = [
  {
    title: "The four orderings on a dam break (table 1)",
    setting:
      "2000 m with 80 intervals and a dam at 1025 m, after 60 s. The paper does not give the depth of the section on the dam; here it is the mean of both sides, and the printed errors are taken as ceilings. They hang on that depth: with the tailwater's, those at a Courant number of 0.25 are 6.6 to 8.3%.",
    run: () =>
      TABLE.flatMap(({ depths, courants, errors }) =>
        ORDERINGS.map((ordering, index) => {
          const what = `L2 depth error, %, ${depths.join(" m to ")} m`;
          return errorRow(what, { ...ordering, courant: courants[index] }, depths, 80, errors[index]);
        }),
      ),
    isQuick: true,
  },
  {
    title: "Refinement (table 2)",
    setting: "The same dam break from 10 m to 0.04 m, with a forward predictor and a Courant number of 0.95.",
    run: () =>
      [3.27, 1.84, 1.07, 0.57].map((expected, index) => {
        const intervals = 40 * 2 ** index;
        return errorRow(`L2 depth error, %, ${intervals + 1} sections`, {}, [10, 0.04], intervals, expected);
      }),
    isQuick: true,
  },
];
