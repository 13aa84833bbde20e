import { range } from "../../support/models.js";
import { atMost, near, nearShare } from "../check.js";
import { bump, coarsened, damBreak, depthWithEnergy, largestError, meanError, relativeL1 } from "../exact.js";
import { centres, evenly, flume, jump } from "../flume.js";

export const paper = "Xu 2002";

export const cannotBeRun =
  "the two-dimensional cases. The paper only draws its other results, and so they are held to exact solutions or to limits.";

const BOTH = ["bgk", "kfvs"];
const GRAVITY = 9.8;
const FREE = { type: "free" };
const inflow = (discharge) => ({ type: "inflow", discharge });
const held = (stage) => ({ type: "stage", stage });
const START_DIP =
  "The first steps draw too much water from the cells where it parts, and 100 cells are too few for that dip to fill. With 400 cells the depth there is 0.040 m.";
const SMOOTHED_BED =
  "A model gives the bed only at its sections, and so the straight bed between faces cuts 0.020 and 0.005 m off the crest. Against the exact stages over that bed, the errors are 0.0091 and 0.0018 m.";

const limit = (fields) => atMost({ from: "limit", ...fields });

/** From a level surface with the discharge all along. The crest is section 80. */
function overBump(scheme, discharge, stage, duration, ends) {
  const plan = { scheme, x: evenly(0, 25, 200), bed: bump, stage, discharge, duration, step: 10 };
  const result = flume({ ...plan, inlet: inflow(discharge), outlet: held(stage), ...ends });
  const fields = { scheme, from: "exact", cost: result.cost };
  const depthRow = (what, section, expected) =>
    nearShare({ ...fields, what, expected, ours: result.depths[section] }, 0.01);
  return { ...result, fields, depthRow };
}

/** The stages from 0 to 1, on so many cells. The walls are too far out for a wave to come back from them. */
function pulse(scheme, height, cells, duration = 0.7) {
  const margin = 0.4 * cells;
  const { stages, cost } = flume({
    scheme,
    x: centres(-0.4, 1.1, 1.5 * cells),
    gravity: 1,
    bed: (x) => (Math.abs(x - 0.5) <= 0.1 ? 0.25 * (Math.cos(10 * Math.PI * (x - 0.5)) + 1) : 0),
    stage: (x) => (x > 0.1 && x < 0.2 ? 1 + height : 1),
    duration,
  });
  return { stages: stages.slice(margin, margin + cells), cost };
}

export const checks = [
  {
    title: "A dam break, and two rarefactions (case 1)",
    setting:
      "Depths of 1 and 0.1 m in 100 cells of 0.01 m after 0.3 s, with g = 1 so that the waves stay inside. Then water 1 m deep that parts at 5 m/s each way, in 100 cells of 0.5 m after 2.5 s: that fits the paper's grid and time, and the states that it prints do not.",
    run: () =>
      BOTH.flatMap((scheme) => {
        const x = centres(0, 1, 100);
        const dam = flume({ scheme, x, gravity: 1, duration: 0.3, stage: jump(0.5, 1, 0.1) });
        const stoker = x.map((own) => damBreak(1, 0.1, 1)((own - 0.5) / 0.3).depth);
        const plan = { scheme, x: centres(0, 50, 100), gravity: GRAVITY, duration: 2.5, stage: 1 };
        const parted = flume({ ...plan, discharge: jump(25, -5, 5), inlet: FREE, outlet: FREE });
        // In a fan, |u| − 2c is that of the water at the start, and |u| + c = |x|/t.
        const celerity = Math.sqrt(GRAVITY);
        const inFan = (own) => (Math.abs(own - 25) / 2.5 - 5 + 2 * celerity) / 3;
        const fans = plan.x.map((own) => Math.min(celerity, Math.max(celerity - 2.5, inFan(own))) ** 2 / GRAVITY);
        const errorOf = ({ depths, cost }, exact) => ({ scheme, ours: 100 * relativeL1(depths, exact), cost });
        const middle = { scheme, from: "exact", ours: parted.depths[50], cost: parted.cost, why: START_DIP };
        return [
          limit({ what: "Dam break: L1 depth error, %", expected: 2, ...errorOf(dam, stoker) }),
          limit({ what: "Rarefactions: L1 depth error, %", expected: 5, ...errorOf(parted, fans) }),
          near({ what: "Rarefactions: depth between them, m", expected: 0.040564, ...middle }, 0.01),
        ];
      }),
    isQuick: true,
  },
  {
    title: "Steady flow over two humps (case 2)",
    setting: "1 m²/s, 1 m deep away from the humps, after 200 s from a level surface. The exact flow keeps its head.",
    run: () =>
      [50, 100].map((cells) => {
        const bed = (x) => 0.2 * Math.exp(-((x + 1) ** 2) / 2) + 0.3 * Math.exp(-((x - 1.5) ** 2));
        const plan = { scheme: "bgk", x: centres(-10, 10, cells), gravity: GRAVITY, bed, stage: 1, discharge: 1 };
        const { depths, cost } = flume({ ...plan, duration: 200, step: 10, inlet: inflow(1), outlet: held(1) });
        const exact = plan.x.map((x) => depthWithEnergy(1, 1 + 1 / (2 * GRAVITY) - bed(x), true, GRAVITY));
        const what = `Largest depth error, m, ${cells} cells`;
        return limit({
          what,
          scheme: "bgk",
          expected: 0.01 * (50 / cells) ** 2,
          ours: largestError(depths, exact),
          cost,
          why: SMOOTHED_BED,
        });
      }),
  },
  {
    title: "A tide over a wavy bed (case 3)",
    setting:
      "14 km in 50 intervals, after 7552.13 s. The asymptotic solution has a level surface, and leaves out a seiche of about 0.03 m, for which the bounds allow.",
    run: () => {
      const [length, duration] = [14000, 7552.13];
      const phase = (time) => Math.PI * ((4 * time) / 86400 + 1 / 2);
      const tide = (time) => 64.5 - 4 * Math.sin(phase(time));
      const { stages, discharges, cost } = flume({
        scheme: "bgk",
        x: evenly(0, length, 50),
        gravity: GRAVITY,
        bed: (x) => 10 + (40 * x) / length + 10 * Math.sin(Math.PI * ((4 * x) / length - 1 / 2)),
        stage: 60.5,
        duration,
        step: duration / 200,
        inlet: held(evenly(0, duration, 200).map((time) => [time, tide(time)])),
      });
      const ours = Math.max(...stages.map((stage) => Math.abs(stage - tide(duration))));
      const expected = Number(((-length * Math.PI * Math.cos(phase(duration))) / 5400).toFixed(3));
      const fields = { scheme: "bgk", cost };
      return [
        limit({ ...fields, what: "Largest stage error, m", expected: 0.05, ours }),
        nearShare(
          { ...fields, what: "Discharge at the mouth, m²/s", from: "asymptotic", expected, ours: discharges[0] },
          0.1,
        ),
      ];
    },
    isQuick: true,
  },
  {
    title: "Steady flow over a bump (case 4)",
    setting:
      "25 m in 200 intervals, from a level surface. The paper runs the two transcritical flows. The jump is placed at the steepest rise of the surface, and must be within one interval.",
    run: () => [
      overBump("bgk", 0.18, 0.5, 200).depthRow("Subcritical: depth on the crest, m", 80, 0.286485),
      overBump("bgk", 25.0567, 2, 10, { inlet: { ...inflow(25.0567), stage: 2 }, outlet: FREE }).depthRow(
        "Supercritical: depth on the crest, m",
        80,
        2.029293,
      ),
      ...BOTH.flatMap((scheme) => {
        const smooth = overBump(scheme, 1.53, 0.66, 80, { outlet: FREE });
        const { x, stages, fields, depthRow } = overBump(scheme, 0.18, 0.33, 200);
        const rises = range(200).map((face) => stages[face + 1] - stages[face]);
        const steepest = rises.indexOf(Math.max(...rises));
        const ours = (x[steepest] + x[steepest + 1]) / 2;
        return [
          smooth.depthRow("Transcritical: depth at the inlet, m", 0, 1.014447),
          smooth.depthRow("Transcritical: depth at the outlet, m", 200, 0.405781),
          depthRow("With a jump: depth at the inlet, m", 0, 0.413736),
          near({ ...fields, what: "With a jump: its place, m", expected: 11.6656, ours }, 0.125),
        ];
      }),
    ],
  },
  {
    title: "LeVeque's pulse over a hump (case 5)",
    setting:
      "A pulse of 0.2 or 0.01 m on still water, with g = 1, after 0.7 s. There is no exact solution: the mean error of the stage is against `godunov` on 1000 cells, as a share of the pulse. After 0.05 s the pulse is still far off, and the water over the hump must be level.",
    run: () => {
      const early = pulse("bgk", 0.01, 100, 0.05);
      const noise = Math.max(...early.stages.slice(45, 60).map((stage) => Math.abs(stage - 1)));
      return [
        ...[0.2, 0.01].flatMap((height) => {
          const fine = pulse("godunov", height, 1000).stages;
          return [100, 200].map((cells) => {
            const { stages, cost } = pulse("bgk", height, cells);
            const ours = (100 * meanError(stages, coarsened(fine, 1000 / cells))) / height;
            return limit({
              what: `Mean error, %, ${height} m, ${cells} cells`,
              scheme: "bgk",
              expected: 300 / cells,
              ours,
              cost,
            });
          });
        }),
        limit({ what: "Noise over the hump, m", scheme: "bgk", expected: 1e-14, ours: noise, cost: early.cost }),
      ];
    },
  },
];
