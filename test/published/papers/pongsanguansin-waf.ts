import { atMost, nearShare, sameOrder } from "../check.js";
import { bump, damBreak, depthWithEnergy, orderOf, rmsError } from "../exact.js";
import { centres, flume, G, jump } from "../flume.js";

export const paper = "Pongsanguansin 2016, chapters 3 and 5";

const hll = (order) => ({ type: "hydrostatic", order });
const waf = (order) => ({ type: "waf", order });
const dg1 = (flux) => ({ type: "dg1", flux });

const CORNERS =
  "The bed at a face is estimated from the sections, which is only of first order at the bump's two corners. With the formula's own levels at the faces, HLL's order is 1.80.";

const FLOW = 4.42;
/** The thesis's step of 0.01 s, times the fastest wave over the bump [m]. */
const STRIDE = 0.067;

function bumpError(scheme, cells) {
  const x = centres(0, 25, cells);
  const depth = (own) => depthWithEnergy(FLOW, 2 + FLOW ** 2 / (8 * G) - bump(own));
  const { depths, cost } = flume({
    scheme: { ...scheme, courant: Math.min(0.3, (STRIDE * cells) / 25) },
    x,
    bed: bump,
    stage: (own) => bump(own) + depth(own),
    discharge: FLOW,
    duration: 50,
    inlet: { type: "inflow", discharge: FLOW },
    outlet: { type: "stage", stage: 2 },
  });
  return { error: rmsError(depths, x.map(depth)), cost };
}

/** Rows for the printed errors on a grid and on one that is four times as fine. */
function bumpRows(scheme, cells, printed, judge, why) {
  const [coarse, fine] = [cells, 4 * cells].map((each) => bumpError(scheme, each));
  const shared = { scheme, cost: fine.cost };
  return [
    judge({ ...shared, what: `RMS depth error on ${4 * cells} cells, m`, expected: printed[1], ours: fine.error }),
    sameOrder({
      ...shared,
      what: `Order from ${cells} cells`,
      expected: Number(orderOf(...printed, 4).toFixed(2)),
      ours: orderOf(coarse.error, fine.error, 4),
      why,
    }),
  ];
}

function damRow(tailwater, scheme, expected) {
  // Ends that no wave comes back from stand for the thesis's open ones.
  const x = centres(-7, 7, 280);
  const outlet = { type: tailwater > 0 ? "closed" : "free" };
  const { depths, cost } = flume({ scheme, x, stage: jump(0, 1, tailwater), outlet, duration: 2, step: 0.005 });
  const inside = (values) => values.filter((_, cell) => Math.abs(x[cell]) < 5);
  const exact = inside(x).map((own) => damBreak(1, tailwater)(own / 2).depth);
  const what = `RMS depth error, ${tailwater > 0 ? "wet" : "dry"}, m`;
  return atMost({ what, scheme, expected, ours: rmsError(inside(depths), exact), cost });
}

export const checks = [
  {
    title: "Subcritical flow over a bump, in finite volumes",
    setting:
      "4.42 m²/s over a bump of 0.2 m, to a depth of 2 m, in steps of about 0.01 s until it is steady. The thesis's HLL rows are run with hydrostatic.",
    run: () =>
      [
        [hll(1), [1.85e-2, 5.4e-3]],
        [waf(1), [1.46e-2, 2.7e-3]],
        [hll(2), [1.35e-2, 1e-3]],
        [waf(2), [1.22e-2, 7.44e-4]],
      ].flatMap(([scheme, printed]) => bumpRows(scheme, 25, printed, (row) => nearShare(row, 0.2))),
  },
  {
    title: "Subcritical flow over a bump, with linear Galerkin",
    setting:
      "The same flow. dg1 has Lai and Khan's limiter, and not the thesis's minmod, so the printed errors are ceilings.",
    run: () =>
      [
        [dg1("hll"), [1.6954e-3, 1.2546e-4]],
        [dg1("waf"), [1.5816e-3, 1.1474e-4]],
      ].flatMap(([scheme, printed]) => bumpRows(scheme, 50, printed, atMost, CORNERS)),
  },
  {
    title: "Dam breaks",
    setting:
      "A depth of 1 m against 0.6 m or a dry bed, on 200 cells in 10 m, after 400 steps of 0.005 s. By then the bore has left those 10 m, so the printed errors are ceilings.",
    run: () => [
      damRow(0.6, hll(1), 0.0165),
      damRow(0.6, waf(1), 0.0093),
      damRow(0.6, hll(2), 0.0085),
      damRow(0.6, dg1("hll"), 0.0072),
      damRow(0.6, dg1("waf"), 0.0067),
      damRow(0.6, { type: "dg2", bedStep: "hsr" }, 0.0053),
      damRow(0, hll(1), 0.013),
      damRow(0, waf(1), 0.005),
      damRow(0, hll(2), 0.0045),
      damRow(0, waf(2), 0.0026),
    ],
  },
];

export const cannotBeRun =
  "quadratic Galerkin with the weighted average flux, which dg2 does not offer, and the wet dam break of waf of order 2, whose row is lost from our copy of the thesis.";
