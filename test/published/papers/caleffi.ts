import { atLeast, near, nearShare, sameOrder } from "../check.js";
import { depthWithEnergy, largestError, meanError, orderOf } from "../exact.js";
import { centres, flume, G, jump, periodicFlume } from "../flume.js";
import { periodicReference } from "../periodic-reference.js";

export const paper = "Caleffi and others 2016";

const dg2 = (bedStep) => ({ type: "dg2", bedStep });
const TREATMENTS = ["ckl", "hsr", "hdr", "pcl", "pcn"];

const STILL_FLOWS = { ckl: 8.9294e-15, hsr: 1.205e-14, hdr: 1.3453e-14, pcl: 2.9616e-14, pcn: 3.3617e-14 };
/** On 243 cells, and the order from 81. */
const SMOOTH_ERRORS = {
  ckl: [6.5155e-7, 3.128],
  hsr: [4.9341e-7, 3.1643],
  hdr: [4.9332e-7, 3.1643],
  pcl: [4.972e-7, 3.1115],
  pcn: [4.972e-7, 3.1115],
};

const smoothBed = (x) => Math.sin(Math.PI * x) ** 2;
const SMOOTH = {
  bed: smoothBed,
  stage: (x) => smoothBed(x) + 5 + Math.exp(Math.cos(2 * Math.PI * x)),
  discharge: (x) => Math.sin(Math.cos(2 * Math.PI * x)),
  duration: 0.1,
};

function stillWater(bedStep) {
  const bed = (x) => (Math.abs(x - Math.floor(x) - 0.6) < 0.2 ? Math.cos : Math.sin)(2 * Math.PI * x);
  const scheme = dg2(bedStep);
  const plan = { scheme, from: 0, to: 1, cells: 20, margin: 1, bed, stage: 1.5, duration: 0.1 };
  const { cellDischarges, cost } = periodicFlume(plan);
  const ours = Math.max(...cellDischarges.map(Math.abs));
  return near({ what: "Largest discharge, m²/s", scheme, expected: STILL_FLOWS[bedStep], ours, cost }, 1e-13);
}

function smoothFlow() {
  const reference = periodicReference(SMOOTH, 729, 1000);
  return TREATMENTS.flatMap((bedStep) => {
    const scheme = dg2(bedStep);
    const [coarse, fine] = [81, 243].map((cells) => {
      const { stages, extras, cost } = periodicFlume({ ...SMOOTH, scheme, from: 0, to: 1, cells, margin: 1 });
      // The extras begin with the stage's tilts and then its bends, over three periods.
      const middles = stages.map((mean, cell) => mean - extras[4 * cells + cell] / 2);
      const factor = reference.length / cells;
      const expected = stages.map((_, cell) => reference[factor * cell + (factor - 1) / 2]);
      return { error: meanError(middles, expected), cost };
    });
    const [error, order] = SMOOTH_ERRORS[bedStep];
    const shared = { scheme, cost: fine.cost };
    return [
      nearShare({ ...shared, what: "L1 stage error on 243 cells, m", expected: error, ours: fine.error }, 0.25),
      sameOrder({
        ...shared,
        what: "Order from 81 cells",
        expected: order,
        ours: orderOf(coarse.error, fine.error, 3),
      }),
    ];
  });
}

function steadyStep() {
  const discharge = Math.sqrt(G * (4 / 3) ** 3);
  const stage = jump(10, depthWithEnergy(discharge, 3.5), 1 + depthWithEnergy(discharge, 2.5));
  const x = centres(0, 20, 50);
  const ends = { inlet: { type: "inflow", discharge }, outlet: { type: "stage", stage: stage(20) } };
  const schemes = [{ ...dg2("ckl"), limited: false }, ...TREATMENTS.slice(1).map(dg2), "head-preserving"];
  return schemes.map((scheme) => {
    const duration = scheme.bedStep === "ckl" ? 100 : 20;
    const { stages, cost } = flume({ scheme, x, bed: jump(10, 0, 1), stage, discharge, duration, ...ends });
    const row = { scheme, cost, from: "exact" };
    if (scheme.bedStep === "ckl")
      return near({ ...row, what: "Stage at the inlet, m", expected: stage(0), ours: stages[0] }, 0.001);
    const what = "Largest stage error, m";
    const ours = largestError(stages, x.map(stage));
    if (["hsr", "pcl"].includes(scheme.bedStep)) return atLeast({ ...row, what, from: "limit", expected: 0.001, ours });
    return near({ ...row, what, expected: 0, ours }, 1e-10);
  });
}

function damOnStep(scheme) {
  const x = centres(0, 2, 100);
  const { depths, cost } = flume({ scheme, x, bed: jump(1, 0, 0.5), stage: jump(1, 6, 2), duration: 0.1 });
  const row = { scheme, cost, from: "exact" };
  return [
    nearShare({ ...row, what: "Depth before the step, m", expected: 3.90008, ours: depths[45] }, 0.005),
    nearShare({ ...row, what: "Depth on the step, m", expected: 3.167636, ours: depths[65] }, 0.005),
  ];
}

export const checks = [
  {
    title: "Still water",
    setting:
      "A stage of 1.5 m over a harmonic bed with two steps, on 20 cells, after 0.1 s. Only round-off may move it.",
    run: () => TREATMENTS.map(stillWater),
    isQuick: true,
  },
  {
    title: "Order of accuracy",
    setting:
      "Xing and Shu's smooth periodic flow after 0.1 s. The stages in the middles of the cells are compared with central differences of eighth order on 729 points. The paper states neither its Courant number nor where it samples the error, so errors have a wide bound. A Courant number of 0.1, in place of the default 0.18, comes within 1% of its figures for hsr.",
    run: smoothFlow,
  },
  {
    title: "Steady flow over a step",
    setting:
      "A head of 3.5 m over a step of 1 m, on 50 cells, from the exact state. The paper finds that hdr and pcn hold it, that ckl has the right fall but smears it, and that hsr and pcl are wrong. Its limiter does not act at the step; ours would act on the ramp that ckl makes, and lower the inlet by 3 mm.",
    run: steadyStep,
  },
  {
    title: "Dam break on a step",
    setting:
      "Stages of 6 and 2 m at a step of 0.5 m, on 100 cells, after 0.1 s. The exact solution keeps its head across the step.",
    run: () => [dg2("hdr"), dg2("pcn"), "head-preserving"].flatMap(damOnStep),
    isQuick: true,
  },
];

export const cannotBeRun =
  "the orders on 729 and 2,187 cells, which take minutes. The surge across a step has its results only in a figure.";
