import { bisect } from "../../support/models.js";
import { nearShare, sameOrder } from "../check.js";
import { depthWithEnergy, meanError, orderOf } from "../exact.js";
import { evenly, flume, jump } from "../flume.js";

export const paper = "Jin and Wen 2005";

const gravity = 9.8;
const FORMS = ["complete", "mass-energy"];
const GRIDS = [100, 200, 400];
const PRINTED_ERRORS = {
  complete: [2.043499e-4, 5.275889e-5, 1.337883e-5],
  "mass-energy": [2.043498e-4, 5.275921e-5, 1.337907e-5],
};
const ERROR_SHARE = 0.05;

const hump = (x) => (Math.abs(x) < 4 - 1e-9 ? Math.cos((Math.PI * x) / 8) : 0);
const within = (x, from, to) => x.flatMap((own, index) => (own > from - 1e-9 && own < to + 1e-9 ? [index] : []));

function overStepAndHump(scheme, intervals) {
  // The paper samples its bed at the faces. A face here has the mean of two sections, which lowers a cosine by this.
  const lowering = Math.cos((Math.PI * 20) / intervals / 16);
  return flume({
    scheme,
    gravity,
    x: evenly(-10, 10, intervals),
    bed: (x) => jump(-4, 0, 1)(x) + hump(x) / lowering,
    stage: 3,
    discharge: 2,
    duration: intervals === 100 ? 160 : 80,
    step: 20,
    inlet: { type: "inflow", discharge: 2 },
    outlet: { type: "stage", stage: 3 },
  });
}

function errorBelowJump({ x, depths }) {
  const half = (x[1] - x[0]) / 2;
  const exact = (own) =>
    depthWithEnergy(2, 2 + 1 / (2 * gravity) - (hump(own - half) + hump(own + half)) / 2, true, gravity);
  const cells = within(x, 2, 5);
  return meanError(
    cells.map((cell) => depths[cell]),
    cells.map((cell) => exact(x[cell])),
  );
}

function difference(coarse, fine, from, to) {
  const cells = within(coarse.x, from, to);
  return meanError(
    cells.map((cell) => coarse.depths[cell]),
    cells.map((cell) => fine.depths[2 * cell]),
  );
}

/** Rows for a column of the paper's errors, and for the orders between them. */
function column(scheme, name, printed, errors, runs, why = undefined) {
  const fields = (what, index) => ({ what: `${what} ${name}, ${GRIDS[index]} cells`, scheme, cost: runs[index].cost });
  const order = (values, index) => orderOf(values[index], values[index + 1]);
  return [
    ...errors.map((ours, index) =>
      nearShare({ ...fields("Error", index), expected: printed[index], ours, why }, ERROR_SHARE),
    ),
    ...errors.slice(1).map((_, index) =>
      sameOrder({
        ...fields("Order", index + 1),
        expected: Number(order(printed, index).toFixed(2)),
        ours: order(errors, index),
      }),
    ),
  ];
}

const UNSTATED =
  "The paper does not say how it compares two grids, which matters where the depth is curved. These compare cells with " +
  "the same middle. Against the finer grid's mean over each coarse cell, both fall about a fifth below the printed figures.";

function steadyRows(form) {
  const scheme = { type: "jin-wen", form };
  const runs = GRIDS.map((intervals) => overStepAndHump(scheme, intervals));
  const rows = column(scheme, "on [2, 5]", PRINTED_ERRORS[form], runs.map(errorBelowJump), runs);
  if (form !== "complete") return rows;
  const differences = (from, to) => [0, 1].map((index) => difference(runs[index], runs[index + 1], from, to));
  return [
    ...rows,
    ...column(scheme, "on [−6, −4.5]", [3.401862e-4, 8.758745e-5], differences(-6, -4.5), runs),
    ...column(scheme, "on [−3.5, 1]", [8.582698e-5, 2.147203e-5], differences(-3.5, 1), runs, UNSTATED),
  ];
}

/** The water between a rarefaction into (4 m, −10 m/s) and a bore into the jet at the foot of the step. */
function middleState(depth, velocity) {
  const inFan = (own) => -10 + 2 * (Math.sqrt(4 * gravity) - Math.sqrt(gravity * own));
  const behindBore = (own) => velocity + (own - depth) * Math.sqrt((gravity * (own + depth)) / (2 * own * depth));
  const middle = bisect((own) => behindBore(own) - inFan(own), depth, 4);
  return { depth: middle, velocity: inFan(middle) };
}

/** @param edge the exact depth and discharge on the edge of the step */
function riemannRows(scheme, name, [depth, discharge], [edgeDepth, edgeFlow], outlet) {
  const run = (intervals) =>
    flume({
      scheme,
      gravity,
      x: evenly(-10, 10, intervals),
      bed: jump(0, 0, 1),
      stage: jump(0, 4, 1 + depth),
      discharge: jump(0, -40, discharge),
      duration: 0.5,
      inlet: { type: "free" },
      outlet,
    });
  const [coarse, fine] = [run(100), run(1000)];
  const jet = depthWithEnergy(edgeFlow, 1 + edgeDepth + (edgeFlow / edgeDepth) ** 2 / (2 * gravity), false, gravity);
  const middle = middleState(jet, edgeFlow / jet);
  const depthAt = (x) => fine.depths[Math.round(50 * (x + 10))];
  const row = (what, expected, ours, { cost }) => ({
    what: `${name}: ${what}`,
    scheme,
    expected,
    from: "exact",
    ours,
    cost,
  });
  return [
    nearShare(row("discharge at the step, 100 cells, m²/s", edgeFlow, coarse.discharges[50], coarse), 0.03),
    nearShare(row("depth at its foot, 1,000 cells, m", jet, depthAt(-0.1), fine), 0.01),
    nearShare(row("depth behind the bore, 1,000 cells, m", middle.depth, depthAt(middle.velocity / 2), fine), 0.01),
  ];
}

export const checks = [
  {
    title: "Steady flow over a step and a hump",
    setting:
      "Example 2.3, Tables 1 and 2: 2 m²/s with a jump, after 80 s, or 160 s on 100 cells. An error is the mean in depth, on [2, 5] against the exact " +
      "flow over each cell's mean bed, and elsewhere against the next grid. The sections give the faces the paper's bed.",
    run: () => FORMS.flatMap(steadyRows),
  },
  {
    title: "Riemann problems on a step",
    setting:
      "Examples 2.1 and 2.2: water runs off a step of 1 m, for 0.5 s. The exact flow keeps its head across the step, and in " +
      "the second is critical on the edge.",
    run: () =>
      FORMS.flatMap((form) => {
        const scheme = { type: "jin-wen", form };
        const critical = (4 / 9) * 2;
        return [
          ...riemannRows(scheme, "Supercritical", [1, -6], [1, -6], { type: "inflow", discharge: 6, stage: 2 }),
          ...riemannRows(scheme, "Transonic", [2, 0], [critical, -Math.sqrt(gravity * critical ** 3)], {
            type: "closed",
          }),
        ];
      }),
  },
];

export const cannotBeRun = "the example in two dimensions, and those of gas in a nozzle.";
