import { BUMP_SETTING, bumpRows } from "../bump-flows.js";
import { near } from "../check.js";
import { sum } from "../exact.js";
import { evenly, flume } from "../flume.js";

export const paper = "Sharma 2015";

const scheme = "kurganov-petrova";

function hydropowerReach() {
  const x = evenly(0, 5000, 200);
  const reach = { scheme, x, width: 180, manning: 0.04, bed: (own) => 17.5 * (1 - own / 5000) };
  const nominal = { type: "inflow", discharge: 120 };
  const before = flume({ ...reach, duration: 1800, inlet: nominal, outlet: { type: "stage", stage: 17.08 } });
  const release = [
    [0, 120],
    [599, 120],
    [601, 160],
    [1499, 160],
    [1501, 120],
    [10800, 120],
  ];
  const after = flume({
    ...reach,
    duration: 10800,
    step: 60,
    stage: (own) => before.stages[own / 25],
    discharge: 120,
    inlet: { type: "inflow", discharge: release },
    outlet: { type: "inflow", discharge: -120 },
  });
  const pool = ({ stages }) => sum(stages.slice(10)) / (x.length - 10);
  const ours = pool(after) - pool(before);
  return [near({ what: "Rise of the pool, m", scheme, expected: 0.04, ours, cost: after.cost }, 0.005)];
}

export const checks = [
  {
    title: "A release between two power stations",
    setting:
      "5 km of river, 180 m wide, with 120 m³/s in and out, and 160 m³/s in for 15 minutes. The rise is the mean below the " +
      "first 250 m, after 3 hours. The paper only draws its bed, which here falls its 17.5 m evenly.",
    run: hydropowerReach,
  },
  { title: "Steady flows over a bump", setting: BUMP_SETTING, run: () => bumpRows(scheme, 0.01) },
];

export const cannotBeRun = "the wave's travel time of 10.5 minutes, which depends on the shape of the bed.";
