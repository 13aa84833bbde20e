import { bisect } from "../../support/models.js";
import { atMost, near, nearShare } from "../check.js";
import { coarsened, damBreak, depthWithEnergy, relativeL1, rmsError } from "../exact.js";
import { centres, evenly, flume, G, jump } from "../flume.js";

export const paper = "Lee 2010";

export const cannotBeRun =
  "The bed and widths of Problems 1 and 2, and the depths of Problem 3, are only in figures. The thesis has no sections or flows of the Im-jin.";

const PULSE_ERRORS = {
  "lee-roe": 5.505e-4,
  "lee-hll": 5.505e-4,
  "lee-lax-friedrichs": 7.621e-4,
  "lee-lax-wendroff": 1.743e-4,
  "lee-maccormack": 1.732e-4,
};
const SMALLER =
  "Ours are smaller. These errors depend much on the time step, but no one Courant number gives the table: Roe's needs about 0.35, Lax-Friedrichs's 0.5 and Lax-Wendroff's 0.8, where the thesis states 0.9.";
const SMEARED = "Lax-Friedrichs spreads the jump over about ten intervals. Lee too finds it diffusive at jumps.";
const SCHEMES = Object.keys(PULSE_ERRORS);

/** The channel goes on above x = 0, far enough that the wave which leaves there does not come back. */
function pulse(scheme, cells) {
  const more = Math.round(0.34 * cells);
  const x = centres(-0.34, 1, cells + more);
  const bed = (own) => (Math.abs(own - 0.5) < 0.1 ? 0.25 * (Math.cos(10 * Math.PI * (own - 0.5)) + 1) : 0);
  const stage = (own) => (own > 0.1 && own < 0.2 ? 1.01 : 1);
  const { stages, cost } = flume({ scheme: { type: scheme, courant: 0.9 }, x, bed, stage, gravity: 1, duration: 0.7 });
  return { stages: stages.slice(more), cost };
}

function tide(scheme) {
  const x = evenly(0, 1500, 50);
  const rise = (time) => 4 - 4 * Math.cos((4 * Math.PI * time) / 86400);
  const inlet = { type: "stage", stage: evenly(0, 10800, 360).map((time) => [time, 12 + rise(time)]) };
  const bed = (own) => 4 * Math.sin((Math.PI * own) / 1500) ** 2 + Math.abs(Math.sin(own / 37));
  const width = (own) => 30 + 12 * Math.cos((Math.PI * own) / 125);
  return flume({ scheme, x, bed, width, manning: 0.1, stage: 12, inlet, duration: 10800, step: 600 });
}

const hump = (x) => (Math.abs(x - 1.5) < 0.5 ? 0.1 * Math.cos(Math.PI * (x - 1.5)) ** 2 : 0);

function throat(scheme, froude) {
  const discharge = froude * Math.sqrt(G);
  const ends = { inlet: { type: "inflow", discharge }, outlet: { type: "stage", stage: 1 } };
  const channel = { x: evenly(0, 3, 150), bed: hump, width: (own) => 1 - hump(own) };
  return flume({ scheme, ...channel, ...ends, stage: 1, discharge, duration: 14, step: 2 });
}

/** With critical flow in the throat: the depth at the inlet, and where the momentum of the two branches is the same. */
function chokedThroat(discharge) {
  const upperHead = 0.1 + 1.5 * Math.cbrt((discharge / 0.9) ** 2 / G);
  const lowerHead = 1 + discharge ** 2 / (2 * G);
  const momentum = (x, head, isSubcritical) => {
    const flow = discharge / (1 - hump(x));
    const depth = depthWithEnergy(flow, head - hump(x), isSubcritical);
    return flow ** 2 / depth + (G * depth ** 2) / 2;
  };
  const place = bisect((x) => momentum(x, lowerHead, true) - momentum(x, upperHead, false), 1.8, 2);
  return { inletDepth: depthWithEnergy(discharge, upperHead), place };
}

export const checks = [
  {
    title: "A pulse over a hump (Problem 5, Table 4.2)",
    setting:
      "The RMS error in stage on 500 cells at 0.7 s and a Courant number of 0.9, against `lee-lax-wendroff` on 2,500.",
    run() {
      const reference = coarsened(pulse("lee-lax-wendroff", 2500).stages, 5);
      return SCHEMES.flatMap((scheme) => {
        const { stages, cost } = pulse(scheme, 500);
        const row = {
          what: "RMS error, m",
          scheme,
          expected: PULSE_ERRORS[scheme],
          ours: rmsError(stages, reference),
          cost,
        };
        return [atMost(row), nearShare({ ...row, why: scheme === "lee-maccormack" ? undefined : SMALLER }, 0.1)];
      });
    },
  },
  {
    title: "A tide (Problem 2)",
    setting:
      "Lee's tide and roughness over an irregular bed of our own, on 50 intervals, at 10,800 s. The surface is all but level, so the discharge at the mouth is the rate of rise times the plan area.",
    run: () =>
      SCHEMES.map((scheme) => {
        const { discharges, cost } = tide(scheme);
        const expected = ((16 * Math.PI) / 86400) * 30 * 1500;
        return nearShare({ what: "Discharge, m³/s", scheme, expected, from: "exact", ours: discharges[0], cost }, 0.01);
      }),
  },
  {
    title: "A hump in a throat (Problem 4)",
    setting: "Steady flow on 150 intervals of 0.02 m, with a Froude number of 0.5 or 0.6 at the outlet.",
    run() {
      const crest = depthWithEnergy((0.5 * Math.sqrt(G)) / 0.9, 1.125 - 0.1);
      const { inletDepth, place } = chokedThroat(0.6 * Math.sqrt(G));
      const rows = (scheme) => {
        const [slow, fast] = [0.5, 0.6].map((froude) => throat(scheme, froude));
        const rises = fast.depths.slice(1).map((depth, section) => depth - fast.depths[section]);
        const steepest = fast.x[rises.indexOf(Math.max(...rises))] + 0.01;
        const why = scheme === "lee-lax-friedrichs" ? SMEARED : undefined;
        const row = (what, expected, ours, { cost }) => ({ what, scheme, expected, from: "exact", ours, cost });
        return [
          near(row("Depth on the crest at 0.5, m", crest, slow.depths[75], slow), 0.002),
          near(row("Depth at the inlet at 0.6, m", inletDepth, fast.depths[0], fast), 0.005),
          near({ ...row("Place of the jump at 0.6, m", place, steepest, fast), why }, 0.04),
        ];
      };
      return ["lee-hll", "lee-lax-friedrichs", "lee-maccormack"].flatMap(rows);
    },
  },
  {
    title: "A dam break of 20 m onto 1 m",
    setting:
      "After 2 s in 100 m, on 400 intervals, at his Courant number of 0.9. The flow passes through critical at the dam.",
    run: () =>
      SCHEMES.map((scheme) => {
        const x = evenly(0, 100, 400);
        const { depths, cost } = flume({
          scheme: { type: scheme, courant: 0.9 },
          x,
          duration: 2,
          stage: jump(50, 20, 1),
        });
        const exact = x.map((own) => damBreak(20, 1)((own - 50) / 2).depth);
        const ours = 100 * relativeL1(depths, exact);
        return atMost({ what: "L1 depth error, %", scheme, expected: 2, from: "limit", ours, cost });
      }),
    isQuick: true,
  },
];
