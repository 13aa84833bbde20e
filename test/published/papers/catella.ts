import { bisect } from "../../support/models.js";
import { atMost, near, nearShare } from "../check.js";
import { bump, damBreak, depthWithEnergy, largestError, relativeL1 } from "../exact.js";
import { centres, evenly, flume, G, jump } from "../flume.js";

export const paper = "Catella, Paris and Solari 2008";

export const cannotBeRun =
  "The bed of Test 1, the sections of the Versilia and all measurements are only in figures or not given.";

const scheme = "catella";
const row = (what, expected, ours, { cost }, from = "exact") => ({ what, scheme, expected, from, ours, cost });

/** The middle of the interval in which the depth rises most. */
function placeOfJump({ x, depths }) {
  const rises = depths.slice(1).map((depth, section) => depth - depths[section]);
  const steepest = rises.indexOf(Math.max(...rises));
  return (x[steepest] + x[steepest + 1]) / 2;
}

const momentum = (flow, depth) => flow ** 2 / depth + (G * depth ** 2) / 2;

const STRAIGHT = { width: () => 0.46, manning: 0.014, length: 14, duration: 80 };
const DIVERGING = {
  width: (x) => 0.155 + 0.305 * Math.max(0, Math.min(1, (x - 0.65) / 1.29)),
  manning: 0.02,
  length: 2.5,
  duration: 30,
};

/** A level flume, its discharge, and the depths at its inlet and outlet. */
const JUMPS = {
  "Straight, run a": [STRAIGHT, 0.46 * 3.831 * 0.031, 0.031, 0.265],
  "Straight, run b": [STRAIGHT, 0.46 * 3.255 * 0.024, 0.024, 0.195],
  "Straight, run c": [STRAIGHT, 0.46 * 3.578 * 0.04, 0.04, 0.286],
  "Straight, run d": [STRAIGHT, 0.46 * 1.826 * 0.064, 0.064, 0.168],
  Diverging: [DIVERGING, 0.0263, 0.088, 0.195],
};

/** Where the profiles from the two ends have the same momentum. Each follows the specific energy in small steps. */
function exactJump({ width, manning, length }, discharge, inletDepth, outletDepth) {
  const x = evenly(0, length, 5000);
  const momenta = (places, first, isSubcritical) => {
    let depth = first;
    return places.map((own, index) => {
      const last = places[Math.max(0, index - 1)];
      const velocity = discharge / (width(last) * depth);
      const slope = (manning * velocity) ** 2 * (1 / depth + 2 / width(last)) ** (4 / 3);
      const energy = depth + velocity ** 2 / (2 * G) - slope * (own - last);
      const flow = discharge / width(own);
      depth = depthWithEnergy(flow, Math.max(energy, 1.5 * Math.cbrt(flow ** 2 / G)), isSubcritical);
      return momentum(flow, depth);
    });
  };
  const [fromAbove, fromBelow] = [momenta(x, inletDepth, false), momenta(x.toReversed(), outletDepth, true).reverse()];
  return x.find((_, index) => fromBelow[index] > fromAbove[index]);
}

export const checks = [
  {
    title: "Hydraulic jumps in level flumes (Tests 2 and 3)",
    setting:
      "On 50 intervals. The exact place is where the profiles from the two ends have the same momentum; in run d the jump is drowned. The bound is one interval.",
    run: () =>
      Object.entries(JUMPS).map(([name, [channel, discharge, inletDepth, outletDepth]]) => {
        const ends = {
          inlet: { type: "inflow", discharge, stage: inletDepth },
          outlet: { type: "stage", stage: outletDepth },
        };
        const start = { stage: jump(1, inletDepth, outletDepth), discharge };
        const result = flume({ ...channel, ...ends, ...start, scheme, x: evenly(0, channel.length, 50), step: 10 });
        const expected = exactJump(channel, discharge, inletDepth, outletDepth);
        return near(row(`${name}: place of the jump, m`, expected, placeOfJump(result), result), channel.length / 50);
      }),
  },
  {
    title: "A jump behind a bump (Test 4)",
    setting:
      "0.18 m²/s against a depth of 0.33 m, after 200 s, on 100 intervals where the paper has 250. The jump must be within one.",
    run() {
      const ends = { inlet: { type: "inflow", discharge: 0.18 }, outlet: { type: "stage", stage: 0.33 } };
      const start = { stage: jump(10, 0.4, 0.33), discharge: 0.18 };
      const result = flume({ scheme, x: evenly(0, 25, 100), bed: bump, ...ends, ...start, duration: 200, step: 20 });
      const critical = Math.cbrt(0.18 ** 2 / G);
      const [upperHead, lowerHead] = [0.2 + 1.5 * critical, 0.33 + (0.18 / 0.33) ** 2 / (2 * G)];
      const force = (x, head, isSubcritical) => momentum(0.18, depthWithEnergy(0.18, head - bump(x), isSubcritical));
      const place = bisect((x) => force(x, lowerHead, true) - force(x, upperHead, false), 11.3, 12);
      const unsteadiness =
        largestError(
          result.discharges,
          result.x.map(() => 0.18),
        ) / 0.18;
      return [
        nearShare(row("Depth upstream, m", depthWithEnergy(0.18, upperHead), result.depths[20], result), 0.01),
        near(row("Place of the jump, m", place, placeOfJump(result), result), 0.25),
        atMost(row("Largest error in discharge, %", 1, 100 * unsteadiness, result, "limit")),
      ];
    },
  },
  {
    title: "Dam breaks (Tests 6 and 7)",
    setting: "1 m of water onto a dry bed after 3 s, and onto 0.5 and 0.1 m after 7 s, on 500 cells in 50 m.",
    run: () =>
      [0, 0.5, 0.1].flatMap((tailwater) => {
        const [x, duration] = [centres(0, 50, 500), tailwater > 0 ? 7 : 3];
        const result = flume({ scheme, x, duration, stage: jump(25, 1, tailwater) });
        const exact = x.map((own) => damBreak(1, tailwater)((own - 25) / duration).depth);
        const error = atMost(
          row(`Onto ${tailwater} m: L1 depth error, %`, 1, 100 * relativeL1(result.depths, exact), result, "limit"),
        );
        if (tailwater === 0) return [error];
        const [middle, highest] = [exact, result.depths].map((depths) => Math.max(...depths.slice(350)));
        return [
          error,
          nearShare(row(`Onto ${tailwater} m: greatest depth behind the bore, m`, middle, highest, result), 0.02),
        ];
      }),
  },
];
