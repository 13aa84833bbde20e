import { bisect, sampled } from "../../support/models.js";
import { BUMP_SETTING, bumpRows } from "../bump-flows.js";
import { atMost, nearShare } from "../check.js";
import { largestError } from "../exact.js";
import { centres, flume, G, jump } from "../flume.js";

export const paper = "Zhou and others 2002";

const scheme = "surface-gradient";
/** Behind a bore of 10 m into still water of 5 m [m²/s]. */
const SURGE = 60.6527;

const KEEPS_STAGE =
  "The method keeps the stage across a step, not the head, as the last two rows show. The loss of the paper's (23) makes up " +
  "half of the difference. Its (24) and (26) would give a loss that grows with the length of a cell, and are not followed.";

function surge(stepLoss) {
  const own = { type: scheme, stepLoss };
  const { depths, discharges, cost } = flume({
    scheme: own,
    x: centres(0, 10000, 400),
    bed: jump(5000, 0, 2),
    stage: 5,
    duration: 600.5,
    inlet: { type: "inflow", discharge: SURGE },
  });
  const row = (what, expected, ours, why = undefined) =>
    nearShare({ what, scheme: own, expected, from: "exact", ours, cost, why }, 0.02);
  if (stepLoss)
    return [
      row("Depth before the step, m", 11.09389, depths[185], KEEPS_STAGE),
      row("Depth on the step, m", 7.75728, depths[240], KEEPS_STAGE),
      row("Discharge on the step, m²/s", 55.5678, discharges[240], KEEPS_STAGE),
    ];
  // One bore goes back into the surge and one on over the step, with the same stage and discharge between them.
  const gain = (depth, before) => (depth - before) * Math.sqrt((G * (depth + before)) / (2 * depth * before));
  const onward = (stage) => (stage - 2) * gain(stage - 2, 3);
  const stage = bisect((each) => onward(each) - each * (SURGE / 10 - gain(each, 10)), 10, 12);
  return [
    row("If the stage is kept: depth before the step, m", stage, depths[185]),
    row("If the stage is kept: discharge on the step, m²/s", onward(stage), discharges[240]),
  ];
}

function tide(duration) {
  const phase = (time) => Math.PI * ((4 * time) / 86400 + 0.5);
  const level = (time) => 20 - 4 * Math.sin(phase(time));
  const x = centres(0, 1500, 100);
  const bed = (own) => (Math.abs(own - 750) <= 187.5 ? 8 : 0);
  const inlet = { type: "stage", stage: sampled(level, duration, 20) };
  const { stages, discharges, cost } = flume({
    scheme: { type: scheme, courant: 0.95 },
    x,
    bed,
    stage: 16,
    duration,
    step: 20,
    inlet,
  });
  const expected = ((x[0] - x.at(-1)) * Math.PI * Math.cos(phase(duration))) / 5400;
  const ours = largestError(stages, Array(x.length).fill(level(duration)));
  return [
    nearShare(
      {
        what: `Discharge at the inlet at ${duration} s, m²/s`,
        scheme,
        expected,
        from: "exact",
        ours: discharges[0],
        cost,
      },
      0.02,
    ),
    atMost({ what: `Largest error in stage at ${duration} s, m`, scheme, expected: 0.01, from: "limit", ours, cost }),
  ];
}

export const checks = [
  {
    title: "A surge crossing a step",
    setting:
      "A surge of 10 m runs into water 5 m deep and meets a step of 2 m, with 400 cells, after 600.5 s. The exact flow keeps its head.",
    run: () => [true, false].flatMap(surge),
    isQuick: true,
  },
  {
    title: "A tide over two steps",
    setting:
      "A tide of 8 m in 1,500 m, over a block 8 m high, with 100 cells for the paper's 200, and a Courant number of 0.95. The asymptotic solution has a level surface.",
    run: () => [10800, 32400].flatMap(tide),
  },
  { title: "Steady flows over a bump", setting: BUMP_SETTING, run: () => bumpRows(scheme, 0.01) },
];

export const cannotBeRun = "the dam breaks in a bent channel, which are in two dimensions.";
