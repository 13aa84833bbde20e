import { atLeast, atMost, near, nearShare } from "../check.js";
import { bump, depthWithEnergy, meanError } from "../exact.js";
import { evenly, flume, G } from "../flume.js";

export const paper = "Lai and Khan";

const SCHEMES = ["hll", "roe", "lax-friedrichs"].map((flux) => ({ type: "dg1", flux }));

const CHAINAGES = [
  0, 50, 100, 150, 200, 250, 300, 350, 400, 425, 435, 450, 470, 475, 500, 505, 530, 550, 565, 575, 600, 650, 700, 750,
  800, 820, 900, 950, 1000, 1500,
];
const LEVELS = [
  0, 0, 2.5, 5, 5, 3, 5, 5, 7.5, 8, 9, 9, 9, 9.1, 9, 9, 6, 5.5, 5.5, 5, 4, 3, 3, 2.3, 2, 1.2, 0.4, 0, 0, 0,
];

function irregularBed(x) {
  const next = CHAINAGES.findIndex((chainage, point) => point > 0 && chainage >= x);
  const share = (CHAINAGES[next] - x) / (CHAINAGES[next] - CHAINAGES[next - 1]);
  return LEVELS[next] + share * (LEVELS[next - 1] - LEVELS[next]);
}

const BUMP = { x: evenly(0, 25, 100), bed: bump };
const IRREGULAR = { x: evenly(0, 1500, 120), bed: irregularBed };
const CREST = 40;

const endsOf = (discharge, stage) => ({ inlet: { type: "inflow", discharge }, outlet: { type: "stage", stage } });

/** Subcritical flow to a depth, from its exact state. */
function subcritical(scheme, { x, bed }, discharge, depth, duration) {
  const head = depth + (discharge / depth) ** 2 / (2 * G);
  const stage = (own) => bed(own) + depthWithEnergy(discharge, head - bed(own));
  return flume({ scheme, x, bed, stage, discharge, duration, ...endsOf(discharge, depth) });
}

function stillRow(scheme, what, channel, stage, duration) {
  const { cellDischarges, cost } = flume({ scheme, ...channel, stage, duration });
  return atMost({ what, scheme, expected: 1e-7, ours: Math.max(...cellDischarges.map(Math.abs)), cost });
}

function bumpRows(scheme) {
  const inlet = { type: "inflow", discharge: 25.0567, stage: 2 };
  const rapid = flume({ scheme, ...BUMP, stage: 2, discharge: 25.0567, inlet, outlet: { type: "free" }, duration: 5 });
  return [
    ["subcritical", subcritical(scheme, BUMP, 0.18, 0.5, 60), 0.286485],
    ["supercritical", rapid, 2.029293],
  ].map(([kind, { depths, cost }, expected]) =>
    nearShare({ what: `Crest depth, ${kind}, m`, scheme, expected, from: "exact", ours: depths[CREST], cost }, 0.005),
  );
}

function jumpRows() {
  const runs = SCHEMES.map((scheme) => ({
    scheme,
    ...flume({ scheme, ...BUMP, ...endsOf(0.18, 0.33), duration: 20 }),
  }));
  const rows = runs.flatMap(({ scheme, x, depths, cost }) => {
    const row = { scheme, from: "exact", cost };
    // Where the depth passes the mean of the two sequent depths.
    const middle = (0.07597 + 0.25932) / 2;
    const below = depths.findIndex((depth, cell) => cell > CREST && depth > middle);
    const place = x[below] - (x[1] * (depths[below] - middle)) / (depths[below] - depths[below - 1]);
    return [
      nearShare({ ...row, what: "Depth at the inlet, m", expected: 0.413736, ours: depths[0] }, 0.01),
      near({ ...row, what: "Place of the jump, m", expected: 11.6656, ours: place }, x[1]),
    ];
  });
  const [, roe, laxFriedrichs] = runs.map(({ x, cellDischarges }) =>
    meanError(
      cellDischarges,
      x.map(() => 0.18),
    ),
  );
  const { scheme, cost } = runs[2];
  const what = "Error of the cells' discharges over Roe's";
  return [...rows, atLeast({ what, scheme, expected: 1, from: "limit", ours: laxFriedrichs / roe, cost })];
}

export const checks = [
  {
    title: "Still water",
    setting:
      "A stage of 0.33 m over the bump for 10 s, and of 16 m over the irregular bed for 100 s. The paper is left with about 1e-7 m²/s over the bump.",
    run: () =>
      SCHEMES.flatMap((scheme) => [
        stillRow(scheme, "Largest discharge, bump, m²/s", BUMP, 0.33, 10),
        stillRow(scheme, "Largest discharge, irregular bed, m²/s", IRREGULAR, 16, 100),
      ]),
    isQuick: true,
  },
  {
    title: "Smooth flow over a bump",
    setting:
      "With 100 intervals: 0.18 m²/s to a depth of 0.5 m, for 60 s from the exact state, and 25.0567 m²/s from a depth of 2 m.",
    run: () => SCHEMES.flatMap(bumpRows),
  },
  {
    title: "A jump behind a bump",
    setting:
      "0.18 m²/s to a depth of 0.33 m, with 100 intervals. The paper finds that Roe's flux keeps the discharge best, and that of Lax and Friedrichs worst.",
    run: jumpRows,
  },
  {
    title: "Subcritical flow over an irregular bed",
    setting:
      "10 m²/s to a depth of 16 m, with 120 intervals, for 600 s from the exact state. The stage dips by 0.09 m over the highest point, at 475 m.",
    run: () =>
      SCHEMES.map((scheme) => {
        const { stages, cost } = subcritical(scheme, IRREGULAR, 10, 16, 600);
        const what = "Stage at 475 m, m";
        return near({ what, scheme, expected: 15.91001, from: "exact", ours: stages[38], cost }, 0.005);
      }),
  },
];

export const cannotBeRun =
  "100 m²/s over the irregular bed, whose jump only friction can hold, for which no roughness is given. The paper gives no grids, and its results are in figures.";
