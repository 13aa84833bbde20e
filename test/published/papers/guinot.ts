import { bisect } from "../../support/models.js";
import { BUMP_SETTING, bumpRows } from "../bump-flows.js";
import { atMost, nearShare } from "../check.js";
import { largestError } from "../exact.js";
import { centres, evenly, flume, G, jump } from "../flume.js";

export const paper = "Guinot 2010";

const MANNING = 0.01;
/** So wide [m] that the walls have no friction to speak of. */
const WIDTH = 1e5;
const hill = (x) => Math.exp(-(((x - 200) / 50) ** 2));
const bedSlope = (x) => (2 * (x - 200) * hill(x)) / 50 ** 2;
const frictionSlope = (depth) => MANNING ** 2 / depth ** (10 / 3);

/** For 1 m²/s. The flow is critical where the bed's slope is that of friction, and its head is summed up from there. */
function inletDepth() {
  const critical = Math.cbrt(1 / G);
  const control = bisect((x) => bedSlope(x) - frictionSlope(critical), 200, 230);
  const energy = (depth) => depth + 1 / (2 * G * depth ** 2);
  const x = evenly(control, 0, 1000);
  return x.slice(1).reduce((below, own, index) => {
    const halfLoss = (depth) => ((x[index] - own) * frictionSlope(depth)) / 2;
    const head = hill(x[index]) + energy(below) + halfLoss(below);
    return bisect((depth) => hill(own) + energy(depth) - halfLoss(depth) - head, critical, 3);
  }, critical);
}

function overHill(scheme) {
  const { depths, discharges, cost } = flume({
    scheme,
    x: evenly(0, 400, 200),
    bed: hill,
    width: WIDTH,
    manning: MANNING,
    stage: 1.01,
    duration: 2000,
    step: 1000,
    inlet: { type: "inflow", discharge: WIDTH },
    outlet: { type: "stage", stage: 1 },
  });
  const error = largestError(discharges, Array(discharges.length).fill(WIDTH)) / WIDTH;
  return [
    nearShare(
      { what: "Depth at the inlet, m", scheme, expected: inletDepth(), from: "exact", ours: depths[0], cost },
      0.02,
    ),
    atMost({
      what: "Largest error in the faces' discharge, %",
      scheme,
      expected: 0.1,
      from: "limit",
      ours: 100 * error,
      cost,
    }),
  ];
}

function breakDam(scheme) {
  const { depths, discharges, cost } = flume({
    scheme,
    x: centres(0, 1000, 1000),
    duration: 30,
    stage: jump(500, 10, 1),
  });
  const row = (what, expected, ours) => nearShare({ what, scheme, expected, from: "exact", ours, cost }, 0.01);
  return [
    row("Depth behind the bore, m", 3.961748, depths[660]),
    row("Discharge at the dam, m²/s", 29.347, discharges[500]),
  ];
}

export const checks = [
  {
    title: "A jump below a hill, with friction",
    setting:
      "Section 9.6: 1 m²/s over a hill of 1 m in 400 m, with 200 intervals, from rest. The run lasts 2,000 s of the book's 10,000.",
    run: () => ["source-upwind", "hydrostatic", "avb-roe"].flatMap(overHill),
  },
  {
    title: "Steady flows over a bump",
    setting: `${BUMP_SETTING} Depths are held to 1% at second order, and 5% at first.`,
    run: () => [
      ...bumpRows("muscl-hancock", 0.01),
      ...["evr", "source-upwind", "hydrostatic"].flatMap((scheme) => bumpRows(scheme, 0.05)),
    ],
  },
  {
    title: "A dam break through critical flow",
    setting: "Depths of 10 and 1 m, with cells of 1 m, after 30 s.",
    run: () => ["muscl-hancock", "evr"].flatMap(breakDam),
    isQuick: true,
  },
];

export const cannotBeRun = "the chapter on finite volumes has no results, and that on source terms only draws its own.";
