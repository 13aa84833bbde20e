import { range } from "../../support/models.js";
import { atLeast, atMost, near, sameOrder } from "../check.js";
import { orderOf } from "../exact.js";
import { evenly } from "../flume.js";
import { solveProblem } from "../macdonald.js";
import { steadyFlume } from "../steady-flume.js";

export const paper = "MacDonald 1996";
export const cannotBeRun =
  "The errors themselves are given only in plots, so their orders and rankings stand in for them. The other schemes of the thesis are not built.";

const FIRST = "engquist-osher";
const SECOND = { type: FIRST, order: 2 };

const STILL_TURNING =
  "The throat is so near critical flow that, with p = 0.1, the source is not wholly upwinded until 1860 intervals. The first-order part of the error is still dying out, and the next row has the true order.";

function orderRow(what, scheme, problem, intervals, expected, errorOf = ({ error }) => error) {
  const [coarse, fine] = intervals.map((count) => solveProblem(scheme, problem, count));
  const ours = orderOf(errorOf(coarse), errorOf(fine), intervals[1] / intervals[0]);
  return sameOrder({ what: `Problem ${problem}, ${what}`, scheme, expected, ours, cost: fine.cost });
}

const errorAt =
  (share) =>
  ({ errors }) =>
    errors[Math.round(share * (errors.length - 1))];

export const checks = [
  {
    title: "The fourteen exact flows",
    setting:
      "Prisms and throats, with controls and up to four jumps, on 400 intervals. The mean error is a share of the mean depth, and includes the jumps.",
    run: () =>
      [FIRST, SECOND].map((scheme) => {
        const found = range(14).map((index) => solveProblem(scheme, index + 1, 400));
        const shares = found.map(({ error, depths }) => (error * depths.length) / depths.reduce((a, b) => a + b));
        const cost = Math.max(...found.map((each) => each.cost));
        const ours = 100 * Math.max(...shares);
        return atMost({ what: "Mean depth error, worst of 14, %", scheme, expected: 1, from: "limit", ours, cost });
      }),
  },
  {
    title: "Orders of accuracy",
    setting:
      "From 80 to 320 intervals; for problem 9, where the thesis finds that the second order sets in late, from 640 to 1280. Problem 1 is subcritical, 6 has a control and a jump, and 9 and 10 are subcritical and supercritical in a throat.",
    run: () => [
      orderRow("L1", FIRST, 1, [80, 320], 1),
      orderRow("L1", SECOND, 1, [80, 320], 2),
      orderRow("L1", FIRST, 6, [80, 320], 1),
      orderRow("at 30 m", SECOND, 6, [80, 320], 2, errorAt(0.2)),
      orderRow("at 90 m", SECOND, 6, [80, 320], 2, errorAt(0.6)),
      orderRow("L1", FIRST, 9, [640, 1280], 1),
      { ...orderRow("L1", SECOND, 9, [640, 1280], 2), why: STILL_TURNING },
      orderRow("L1, from 2560 to 5120", SECOND, 9, [2560, 5120], 2),
      orderRow("L1", SECOND, 10, [80, 320], 2),
    ],
  },
  {
    title: "Where the second order pays in a throat",
    setting:
      "The L1 error of E-O-2 over that of the first-order scheme. The thesis finds E-O-2 the worse in problem 9 until 640 intervals, the worse in problem 11, and the better in problem 14.",
    run: () =>
      [
        [9, 320, atLeast],
        [9, 640, atMost],
        [11, 320, atLeast],
        [14, 320, atMost],
      ].map(([problem, intervals, bound]) => {
        const [first, second] = [FIRST, SECOND].map((scheme) => solveProblem(scheme, problem, intervals));
        const what = `Problem ${problem}, ${intervals} intervals`;
        return bound({ what, scheme: SECOND, expected: 1, ours: second.error / first.error, cost: second.cost });
      }),
    isQuick: true,
  },
  {
    title: "Newton's iterations",
    setting:
      "Table 8.6: problem 6, with the grid doubled from 10 intervals. The iterations are those on the last grid.",
    run: () =>
      [
        [FIRST, { 20: 6, 40: 7, 160: 9, 1280: 11 }],
        [SECOND, { 20: 8, 40: 7, 160: 18, 1280: 12 }],
      ].flatMap(([scheme, printed]) =>
        Object.entries(printed).map(([intervals, expected]) => {
          const { iterations, cost } = solveProblem(scheme, 6, Number(intervals));
          return atMost({ what: `${intervals} intervals`, scheme, expected, ours: iterations, cost });
        }),
      ),
    isQuick: true,
  },
  {
    title: "A channel with two solutions",
    setting:
      "A jump may stand at 25.9 m or at 84.8 m of a dished bed, and only the first is stable. Its place is where the depth passes critical, on 200 intervals of 0.5 m.",
    run: () =>
      [FIRST, SECOND].map((scheme) => {
        const x = evenly(0, 100, 200);
        const channel = { x, bed: (at) => (at / 100 - 0.5) ** 2, width: 10, manning: 0.005, gravity: 9.80665 };
        const { depths, cost } = steadyFlume({ ...channel, scheme, discharge: 20, inletStage: 0.7, outletStage: 1.15 });
        const ours = x[depths.findIndex((depth) => depth > Math.cbrt(4 / channel.gravity))] - 0.25;
        return near({ what: "Place of the jump, m", scheme, expected: 25.917, from: "recomputed", ours, cost }, 1);
      }),
    isQuick: true,
  },
];
