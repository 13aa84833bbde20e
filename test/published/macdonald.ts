// The exact steady flows of MacDonald (1996, section 6.3 and appendix B). Each chooses the depth, and the bed follows.
import { range } from "../support/models.js";
import { evenly } from "./flume.js";
import { steadyFlume } from "./steady-flume.js";

const { exp, tanh, sin, PI } = Math;
const [GRAVITY, DISCHARGE, MANNING] = [9.80665, 20, 0.03];

const bell = (steepness, length, middle) => (x) => exp(-steepness * (x / length - middle) ** 2);
const throat = (x) => 10 - 5 * bell(10, 200, 1 / 2)(x);
const twoThroats = (x) => 10 - 5 * bell(50, 400, 1 / 3)(x) - 5 * bell(50, 400, 2 / 3)(x);
const fall = (mean, height, middle) => (x) => mean - height * tanh(0.03 * (x - middle));

/**
 * The depth below a jump (eq. 6.6). For problems 5 to 8 the thesis prints the depth's derivatives in place of the
 * coefficients; these are solved from them and from the jump condition.
 */
const belowJump = (from, to, decay, coefficients, far) => ({
  from,
  depth: (x) =>
    far(x) +
    exp(-decay * (x - from)) * coefficients.reduce((sum, k, power) => sum + k * ((x - from) / (to - from)) ** power, 0),
});

/** Each has the `depth` from its inlet on, and then that below each of its `jumps`. */
export const PROBLEMS = {
  1: { length: 150, width: 10, depth: (x) => 0.8 + 0.25 * bell(33.75, 150, 1 / 2)(x) },
  2: { length: 300, width: 10, sideSlope: 2, depth: (x) => 0.71 + 0.25 * sin((3 * PI * x) / 300) ** 2 },
  3: { length: 200, width: 10, sideSlope: 2, depth: (x) => 0.4 + 0.29 * bell(40, 200, 1 / 2)(x) },
  4: { length: 200, width: 10, sideSlope: 2, depth: (x) => 0.706033 - 0.25 * tanh((x - 100) / 50) },
  5: {
    length: 100,
    width: 0,
    sideSlope: 10,
    depth: () => 0.7,
    jumps: [
      belowJump(
        50,
        100,
        0.5,
        [-0.574090771, -10.5428218, -91.9646382, -417.906333, -779.686223],
        (x) => 1.9 * exp(0.0005 * (x - 100)),
      ),
    ],
  },
  6: {
    length: 150,
    width: 10,
    depth: (x) => 0.741617 - (0.25 / tanh(3)) * tanh((3 * (x - 50)) / 50),
    jumps: [
      belowJump(
        100,
        150,
        0.3,
        [-0.258362684, -1.18213243, 5.99450857, 118.907094, 611.740045],
        (x) => 1.7 * exp(0.005 * (x - 150)),
      ),
    ],
  },
  7: {
    length: 200,
    width: 5,
    sideSlope: 5,
    depth: () => 0.75,
    jumps: [
      belowJump(50, 200, 0.5, [-0.226860073, -12.0250424, -304.49792, -3769.75307, -15493.7994], fall(1, 0.25, 130)),
    ],
  },
  8: {
    length: 650,
    width: 5,
    sideSlope: 5,
    depth: (x) => 0.75 + 0.1 * exp(-0.1 * x),
    jumps: [
      belowJump(50, 200, 0.5, [-0.227661605, -12.0779225, -306.625188, -3815.48209], fall(1, 0.25, 130)),
      belowJump(200, 350, 0.5, [-0.215931891, -11.2146796, -277.207232, -3064.19143], fall(1, 0.23, 280)),
      belowJump(350, 500, 0.5, [-0.188967312, -9.51583826, -228.969987, -2037.30664], fall(0.98, 0.2, 430)),
      belowJump(500, 650, 0.5, [-0.179343902, -8.93934359, -214.91839, -1732.78746], fall(0.96, 0.2, 580)),
    ],
  },
  9: { length: 200, width: throat, depth: (x) => 0.9 + 0.3 * bell(20, 200, 1 / 2)(x) },
  10: { length: 200, width: throat, depth: (x) => 0.5 + 0.5 * bell(20, 200, 1 / 2)(x) },
  11: { length: 200, width: throat, depth: (x) => 1 - 0.3 * tanh(4 * (x / 200 - 1 / 3)) },
  12: {
    length: 200,
    width: throat,
    depth: (x) => 0.7 + 0.3 * (exp(x / 200) - 1),
    jumps: [belowJump(120, 200, 0.1, [-0.154375205, -0.10818862, -2.01431066], (x) => 1.5 * exp(0.1 * (x / 200 - 1)))],
  },
  13: {
    length: 400,
    width: twoThroats,
    sideSlope: 2,
    depth: (x) => 0.9 + 0.3 * bell(40, 400, 1 / 3)(x) + 0.2 * bell(35, 400, 2 / 3)(x),
  },
  14: {
    length: 400,
    width: twoThroats,
    sideSlope: 2,
    depth: (x) => 0.9 + 0.25 * (exp(-x / 40) - 1) + 0.25 * exp(15 * (x / 400 - 0.3)),
    jumps: [
      belowJump(
        120,
        400,
        0.09,
        [-0.1836915, 1.51957644, -18.23446],
        (x) => 1.5 * exp(0.16 * (x / 400 - 1)) - 0.3 * exp(2 * (x / 400 - 1)),
      ),
    ],
  },
};

/** A problem's channel at the chainages `x`, as a plan for `steadyFlume`, and its exact depths. */
export function channelOf(number, x) {
  const { length, width, sideSlope = 0, depth, jumps = [] } = PROBLEMS[number];
  const widthAt = typeof width === "function" ? width : () => width;
  const depthAt = (at) => (jumps.findLast(({ from }) => at > from)?.depth ?? depth)(at);
  const areaOf = (at, own) => own * (widthAt(at) + sideSlope * own);
  const energyOf = (at, own) => own + (DISCHARGE / areaOf(at, own)) ** 2 / (2 * GRAVITY);
  const frictionAt = (at) => {
    const own = depthAt(at);
    const perimeter = widthAt(at) + 2 * own * Math.hypot(1, sideSlope);
    return ((MANNING * DISCHARGE) ** 2 * perimeter ** (4 / 3)) / areaOf(at, own) ** (10 / 3);
  };
  // The head falls by friction, here by Gauss's rule on pieces of under 0.25 m, and at each jump.
  const headAt = new Map([[length, energyOf(length, depthAt(length))]]);
  const marks = [...new Set([...x, length, ...jumps.map(({ from }) => from)])].sort((a, b) => b - a);
  for (const [index, upper] of marks.slice(1).entries()) {
    const pieces = Math.ceil(4 * (marks[index] - upper));
    const piece = (marks[index] - upper) / pieces;
    const points = range(pieces).flatMap((k) =>
      [-1, 1].map((side) => upper + piece * (k + 0.5 + side / Math.sqrt(12))),
    );
    const jump = jumps.find(({ from }) => from === upper);
    const lost = jump ? energyOf(upper, depthAt(upper)) - energyOf(upper, jump.depth(upper)) : 0;
    headAt.set(
      upper,
      points.reduce((head, at) => head + (piece / 2) * frictionAt(at), headAt.get(marks[index]) + lost),
    );
  }
  const bed = (at) => headAt.get(at) - energyOf(at, depthAt(at));
  const isFast = (at) =>
    DISCHARGE ** 2 * (widthAt(at) + 2 * sideSlope * depthAt(at)) > GRAVITY * areaOf(at, depthAt(at)) ** 3;
  const plan = {
    x,
    bed,
    width,
    sideSlope,
    manning: MANNING,
    gravity: GRAVITY,
    discharge: DISCHARGE,
    inletStage: isFast(0) ? bed(0) + depthAt(0) : undefined,
    outletStage: isFast(length) ? undefined : depthAt(length),
  };
  return { plan, exact: x.map(depthAt) };
}

/** Solves a problem on even intervals. Its `error` is the thesis's L1: the mean over the inner sections [m]. */
export function solveProblem(scheme, number, intervals) {
  const { plan, exact } = channelOf(number, evenly(0, PROBLEMS[number].length, intervals));
  const found = steadyFlume({ ...plan, scheme });
  const errors = found.depths.map((depth, index) => Math.abs(depth - exact[index]));
  return { ...found, errors, error: errors.slice(1, -1).reduce((sum, error) => sum + error) / (intervals - 1) };
}
