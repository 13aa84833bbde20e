import { range } from "../../support/models.js";
import { atMost, near, nearShare, sameOrder } from "../check.js";
import { coarsened, depthWithEnergy, largestError, meanError, orderOf } from "../exact.js";
import { centres, evenly, flume, G, periodicFlume } from "../flume.js";

export const paper = "Caballero 2024";

export const cannotBeRun =
  "the humps and the transcritical flow, whose results are only figures, and the errors of tables 2.5 to 2.8, whose time and scaling are not given. The explicit and the iterated schemes, and the Ripa model, are not built.";

const lagrange = (order, courant) => ({ type: "lagrange-projection", order, courant });
const splitting = (order, courant) => ({ type: "pressure-splitting", order, courant });
const ORDERS = [1, 2];
/** The printed drifts, all below 4e-13, are round-off, and so is anything below this [m²]. */
const ROUND_OFF = 1e-11;
const drift = (what, scheme, ours, cost) => near({ what, scheme, expected: 0, from: "exact", ours, cost }, ROUND_OFF);

const wrapped = (x) => ((x % 14000) + 14000) % 14000;
const hump = (x, middle) => (Math.abs(x - middle) < 1750 ? 0.05 * (1 + Math.cos((Math.PI * (x - middle)) / 1750)) : 0);
/** A crest and a trough of 0.1 m in water 50 m deep, periodic over 14 km. */
const SWELL = {
  bed: (x) => Math.exp(-((wrapped(x) - 7000) ** 2) / 1e6) - 50,
  stage: (x) => hump(wrapped(x), 4750) - hump(wrapped(x), 9250),
};
const longRun = (scheme, cells) =>
  periodicFlume({ scheme, from: 0, to: 14000, cells, margin: 0.25, duration: 100, ...SWELL });
/** From the values at the cells' middles. No wave comes near the ends. */
const shortRun = (scheme, cells) => flume({ scheme, x: centres(0, 14000, cells), duration: 0.5, step: 0.1, ...SWELL });

/** The L1 error on the finer of two grids and the order between them, against the means of a third. */
function converge(runOn, scheme, grids) {
  const [coarse, fine, best] = grids.map((cells) => runOn(scheme, cells));
  return [
    ["depth", "depths"],
    ["discharge", "cellDischarges"],
  ].map(([quantity, key]) => {
    const errorOf = (result) => 14000 * meanError(result[key], coarsened(best[key], grids[2] / result.x.length));
    const fields = { scheme, cost: fine.cost };
    return {
      error: { ...fields, what: `L1 error in ${quantity}`, ours: errorOf(fine) },
      order: { ...fields, what: `order in ${quantity}`, ours: orderOf(errorOf(coarse), errorOf(fine)) },
    };
  });
}

/** Steady flow over a bed, with a depth of `depth` where that is level, and some more water at the start. */
function steadyFlow(scheme, { x, bed, flow, depth, duration, more = (_) => 0 }) {
  const energy = depth + bed(x[0]) + flow ** 2 / (2 * G * depth ** 2);
  const steady = (own) => depthWithEnergy(flow, energy - bed(own));
  const stage = (own) => bed(own) + steady(own) + more(own);
  const ends = { inlet: { type: "inflow", discharge: flow }, outlet: { type: "stage", stage: stage(x.at(-1)) } };
  const { depths, cellDischarges, cost } = flume({ scheme, x, bed, stage, discharge: flow, duration, ...ends });
  const length = x.at(-1) - x[0];
  const ofDischarge =
    length *
    meanError(
      cellDischarges,
      x.map(() => flow),
    );
  return { ofDepth: length * meanError(depths, x.map(steady)), ofDischarge, cost };
}

function tide(scheme, step) {
  const bed = (x) => 40 * (1 - x / 14000) - 50.5 - 10 * Math.sin(Math.PI * (4 * (1 - x / 14000) - 0.5));
  const stage = range(361).map((index) => [30 * index, 0.5 + 0.5 * Math.cos((4 * Math.PI * 30 * index) / 86400)]);
  const outlet = { type: "stage", stage };
  return flume({ scheme, x: evenly(0, 14000, 1200), bed, stage: 1, duration: 10800, step, outlet });
}

export const checks = [
  {
    title: "Water at rest over a hump (table 2.1)",
    setting: "200 cells over 10 m, after 5 s at a CFL of 2. Chapter 2 counts its CFL in halves of the Courant number.",
    run: () =>
      ORDERS.map((order) => {
        const scheme = lagrange(order, 1);
        const x = centres(-5, 5, 200);
        const { stages, cost } = flume({
          scheme,
          x,
          bed: (own) => Math.exp(-own * own) / 2 - 1,
          stage: 0,
          duration: 5,
        });
        return drift(
          "L1 drift in depth, m²",
          scheme,
          10 *
            meanError(
              stages,
              x.map(() => 0),
            ),
          cost,
        );
      }),
    isQuick: true,
  },
  {
    title: "A tide in long steps (section 2.4.2)",
    setting:
      "14 km, 1 to 52 m deep, in 1200 intervals, after a fall of 0.5 m in 3 h. The largest error in stage is against Preissmann's scheme with steps of 10 s, and the limit is 2% of the fall. At a Courant number of 1 the cost would be 25 million.",
    run: () => {
      const expected = tide({ type: "preissmann", theta: 0.5 }, 10).stages;
      const why =
        "The bed is explicit, so at first order in time the shallow end lags the tide, by an amount in proportion to the step. The thesis prints no error to compare.";
      return [
        { scheme: lagrange(1, 100), why },
        { scheme: lagrange(2, 100) },
        { scheme: splitting(1, 100), why },
        { scheme: splitting(1, 50) },
        { scheme: splitting(2, 100), why },
        { scheme: { type: "implicit-roe", courant: 100 } },
        { scheme: { type: "modified-fem", courant: 100 } },
      ].map((fields) => {
        const { stages, cost } = tide(fields.scheme, undefined);
        const ours = largestError(stages, expected);
        return atMost({ ...fields, what: "error in stage, m", expected: 0.01, from: "limit", ours, cost });
      });
    },
  },
  {
    title: "The orders of Lagrange-projection (table 2.5)",
    setting:
      "A crest and a trough in water 50 m deep, at a CFL of 3, on 200 and 400 cells. The thesis gives neither its time, here 100 s, nor its reference, here 800 cells at first order and 1600 at second.",
    run: () =>
      [
        { order: 1, reference: 800, printed: [1.3, 1.37] },
        { order: 2, reference: 1600, printed: [2.02, 2.16] },
      ].flatMap(({ order, reference, printed }) =>
        converge(longRun, lagrange(order, 1.5), [200, 400, reference]).map((own, index) =>
          sameOrder({ ...own.order, expected: printed[index] }),
        ),
      ),
  },
  {
    title: "The orders of pressure splitting (tables 4.6 and 4.8)",
    setting:
      "The same water after 0.5 s, on 800 and 1600 cells against 6400. Every grid takes steps of 0.1 s. The thesis states only a CFL of 5, which would allow one step, but its first-order errors in discharge are those of five.",
    run: () =>
      [
        { order: 1, errors: [0.0296, 0.0247], orders: [1.43, 1.4] },
        { order: 2, errors: [0.0113, 0.00726], orders: [2.07, 2.07] },
      ].flatMap(({ order, errors, orders }) =>
        converge(shortRun, splitting(order, 5), [800, 1600, 6400]).flatMap((own, index) => [
          nearShare({ ...own.error, expected: errors[index] }, 0.1),
          sameOrder({ ...own.order, expected: orders[index] }),
        ]),
      ),
    isQuick: true,
  },
  {
    title: "The order of pressure splitting in a longer run",
    setting: "The same after 100 s, on 200 and 400 cells against 1600, so that the step shrinks with the cells.",
    run: () => {
      const [{ order }] = converge(longRun, splitting(2, 5), [200, 400, 1600]);
      const why =
        "The thesis takes one Euler step in each part, and counts on Strang's splitting for second order in time. But that only keeps an order which the parts have. Its own test cannot show this, since every grid there takes the same step.";
      return [sameOrder({ ...order, expected: 2, why })];
    },
  },
  {
    title: "Steady flow over a hump is kept (tables 4.2 and 4.4)",
    setting: "0.1 m²/s in water 1 m deep, over a hump of 0.5 m; 100 cells, after 1 s.",
    run: () =>
      ORDERS.flatMap((order) => {
        const scheme = splitting(order, 5);
        const plan = { x: centres(-5, 5, 100), bed: (x) => Math.exp(-x * x) / 2, flow: 0.1, depth: 1, duration: 1 };
        const { ofDepth, ofDischarge, cost } = steadyFlow(scheme, plan);
        return [
          drift("L1 drift in depth, m²", scheme, ofDepth, cost),
          drift("L1 drift in discharge, m³/s", scheme, ofDischarge, cost),
        ];
      }),
    isQuick: true,
  },
  {
    title: "The return to steady flow (tables 4.9 and 4.10)",
    setting:
      "3.5 m²/s in water 2 m deep, over a bump of 0.5 m, with 0.02 m more water on 0.3 m of the 3; 100 cells. The errors after 10 s depend on ends that the thesis does not describe, and are taken as ceilings.",
    run: () =>
      [7.75e-4, 1.22e-3].flatMap((expected, index) => {
        const scheme = splitting(index + 1, 5);
        const bed = (x) => (Math.abs(x - 1.5) < 0.2 ? (1 + Math.cos(5 * Math.PI * (x + 0.5))) / 4 : 0);
        const plan = { x: centres(0, 3, 100), bed, flow: 3.5, depth: 2, more: (x) => (x > 0.7 && x < 1 ? 0.02 : 0) };
        const [early, late] = [10, 100].map((duration) => steadyFlow(scheme, { ...plan, duration }));
        return [
          atMost({ what: "L1 error in depth after 10 s, m²", scheme, expected, ours: early.ofDepth, cost: early.cost }),
          drift("L1 error in depth after 100 s, m²", scheme, late.ofDepth, late.cost),
        ];
      }),
  },
];
