import { atMost, near, nearShare } from "../check.js";
import { relativeL1 } from "../exact.js";
import { centres, flume, jump } from "../flume.js";
import { lastFallThrough, shapedDamBreak } from "../shaped-dam-break.js";

export const paper = "Pongsanguansin 2016, chapter 4";

export const cannotBeRun =
  "The bed of the lake at rest, the bowl's amplitude and Aureli's measurements are only in figures or not given. The thesis has no sections or flows of the Yom.";

const scheme = "ying-wang";

const trapezoid = (bottom, sideSlope) => ({
  section: () => ({ bed: 0, width: bottom, sideSlope }),
  width: (depth) => bottom + 2 * sideSlope * depth,
  area: (depth) => (bottom + sideSlope * depth) * depth,
  moment: (depth) => (bottom / 2 + (sideSlope * depth) / 3) * depth ** 2,
});

/** It is run as a survey of 81 points. */
const PARABOLA = {
  section: () => ({ points: Array.from({ length: 81 }, (_, point) => [point / 24, ((point - 40) / 12) ** 2]) }),
  width: Math.sqrt,
  area: (depth) => (2 / 3) * depth ** 1.5,
  moment: (depth) => (4 / 15) * depth ** 2.5,
};

function breakDam(name, shape, upper, lower, duration, cells = 400) {
  const x = centres(0, 1000, cells);
  // A survey must have some roughness.
  const manning = shape === PARABOLA ? 1e-6 : 0;
  const { depths, cost } = flume({
    scheme,
    x,
    section: shape.section,
    manning,
    stage: jump(500, upper, lower),
    duration,
  });
  const { depthAt, middle, tail, bore } = shapedDamBreak(shape, upper, lower);
  const exact = x.map((own) => depthAt((own - 500) / duration));
  const row = (what, expected, ours, from = "exact") => ({
    what: `${name}: ${what}`,
    scheme,
    expected,
    from,
    ours,
    cost,
  });
  const error = atMost(row("L1 depth error, %", 2, 100 * relativeL1(depths, exact), "limit"));
  if (lower === 0) return [error];
  const plateau = depths[x.findIndex((own) => own > 500 + (duration * (tail + bore)) / 2)];
  const speed = (lastFallThrough(x, depths, (middle + lower) / 2) - 500) / duration;
  return [
    error,
    nearShare(row("depth behind the bore, m", middle, plateau), 0.02),
    nearShare(row("speed of the bore, m/s", bore, speed), 0.02),
  ];
}

export const checks = [
  {
    title: "Dam breaks in shaped channels",
    setting:
      "A parabola with depths of 10 and 1 m or a dry bed, after 20 s; a triangle and a trapezoid with 1 and 0.1 m, after 80 and 103.1 s. There are 400 cells in 1,000 m, and 1,000 for the dry bed. The thesis has only figures.",
    run: () => [
      ...breakDam("Parabola", PARABOLA, 10, 1, 20),
      ...breakDam("Dry parabola", PARABOLA, 10, 0, 20, 1000),
      ...breakDam("Triangle", trapezoid(0, 1), 1, 0.1, 80),
      ...breakDam("Trapezoid", trapezoid(1, 2), 1, 0.1, 103.1),
    ],
  },
  {
    title: "Still water among islands",
    setting:
      "A stage of 6 m in the parabola, over a bed of our own that stands out of it in places: 100 cells, after 100 s.",
    run() {
      const bed = (own) => 9 * Math.sin(own / 160) ** 2 * Math.sin(own / 500);
      const section = (own) => ({
        points: PARABOLA.section().points.map(([station, height]) => [station, bed(own) + height]),
      });
      const stage = (own) => Math.max(6, bed(own));
      const { cellDischarges, cost } = flume({
        scheme,
        x: centres(0, 1500, 100),
        section,
        manning: 1e-6,
        stage,
        duration: 100,
      });
      const ours = Math.max(...cellDischarges.map(Math.abs));
      return [near({ what: "Largest discharge, m³/s", scheme, expected: 0, from: "exact", ours, cost }, 1e-9)];
    },
    isQuick: true,
  },
];
