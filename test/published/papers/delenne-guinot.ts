import { atLeast, atMost, near, nearShare } from "../check.js";
import { largestError } from "../exact.js";
import { centres, evenly, flume, jump } from "../flume.js";

export const paper = "Delenne and Guinot 2012";

const scheme = "avb-roe";

function backwater(balance) {
  const bed = (x) => 3 - x / 1000;
  const own = { type: scheme, balance };
  const { depths, cellDischarges, cost } = flume({
    scheme: own,
    x: evenly(0, 3000, 30),
    bed,
    manning: 0.025,
    stage: (x) => bed(x) + 1,
    duration: 20000,
    inlet: { type: "inflow", discharge: 1 },
    outlet: { type: "stage", stage: 1 },
  });
  // The paper too leaves out the cells at the outlet.
  const inner = cellDischarges.slice(0, -2);
  const ours = 100 * largestError(inner, Array(inner.length).fill(1));
  const error = {
    what: "Largest error in the cells' discharge, %",
    scheme: own,
    expected: 1,
    from: "limit",
    ours,
    cost,
  };
  if (balance === "level") return [atLeast(error)];
  const depth = {
    what: "Depth at the inlet, m",
    scheme: own,
    expected: 1.517364,
    from: "exact",
    ours: depths[0],
    cost,
  };
  return [atMost(error), nearShare(depth, 0.005)];
}

function breakDam(own, plan) {
  const { x, depths, discharges, cost } = flume({ scheme: own, x: centres(0, 1000, 1000), duration: 30, ...plan });
  const row = (what, expected, ours) => ({ what, scheme: own, expected, from: "exact", ours, cost });
  return {
    depth: (what, expected, cell, share) => nearShare(row(what, expected, depths[cell]), share),
    discharge: (expected, share) => nearShare(row("Discharge at the dam, m³/s", expected, discharges[500]), share),
    bore: (speed, depth) =>
      near(row("Place of the bore, m", 500 + 30 * speed, x[depths.findLastIndex((each) => each > (depth + 1) / 2)]), 3),
  };
}

function onLevelBed(own, shape, depth, speed, discharge) {
  const dam = breakDam(own, { ...shape, stage: jump(500, 10, 1) });
  return [
    dam.depth("Depth behind the bore, m", depth, 770, 0.01),
    dam.bore(speed, depth),
    dam.discharge(discharge, 0.01),
  ];
}

const GAINS_HEAD =
  "Balancing the head gains some where critical flow meets a step in one cell, so too much water passes. The excess " +
  "falls to 0.8% if the step is a ramp of 4 cells, and to 0.2% for 10. The paper only draws its result.";

function onStep(balance) {
  const plan = { x: evenly(0, 1000, 1000), bed: jump(500, 0, 5), stage: jump(500, 15, 6) };
  const dam = breakDam({ type: scheme, balance }, plan);
  return [
    dam.depth("Depth before the step, m", 11.76497, 450, 0.02),
    dam.depth("Depth behind the bore, m", 4.14805, 700, 0.02),
    dam.bore(10.23441, 4.14805),
    { ...dam.discharge(32.6462, 0.02), ...(balance === "head" && { why: GAINS_HEAD }) },
  ];
}

export const checks = [
  {
    title: "A backwater curve with friction",
    setting:
      "Test 1: 1 m³/s in a flume 1 m wide and 3 km long, after 20,000 s, with intervals of 100 m for the paper's 1 m. The " +
      "inlet is at normal depth. The paper finds that balancing the head keeps the cells' discharge, and the level does not.",
    run: () => ["head", "force", "level"].flatMap(backwater),
    isQuick: true,
  },
  {
    title: "A dam break in a rectangle",
    setting: "Test 5: depths of 10 and 1 m, with cells of 1 m, after 30 s.",
    run: () => onLevelBed(scheme, {}, 3.961748, 9.819295, 29.347),
    isQuick: true,
  },
  {
    title: "A dam break in a triangle",
    setting: "Test 6: the same between sides at 45°, where the paper finds all three balances right with Roe's solver.",
    run: () =>
      ["head", "force", "level"].flatMap((balance) =>
        onLevelBed({ type: scheme, balance }, { width: 0, sideSlope: 1 }, 3.529934, 12.362204, 229.493),
      ),
  },
  {
    title: "A dam break onto a step",
    setting:
      "Test 7: 15 m of water before a step of 5 m, and 1 m on it. One cell holds the step. The exact flow keeps its head, and is critical on the edge.",
    run: () => ["head", "level"].flatMap(onStep),
  },
];

export const cannotBeRun =
  "tests 2 to 4, whose channels are only drawn, and test 1 with a local loss, which a reach here cannot have.";
