// Steady flows over Goutal and Maurel's bump, for schemes whose papers have few tests of their own.
import { near, nearShare } from "./check.js";
import { bump } from "./exact.js";
import { evenly, flume } from "./flume.js";

/** The middle of the interval in which the depth rises most. */
export function placeOfJump({ x, depths }) {
  const rises = depths.slice(1).map((depth, index) => depth - depths[index]);
  const steepest = rises.indexOf(Math.max(...rises));
  return (x[steepest] + x[steepest + 1]) / 2;
}

export const BUMP_SETTING =
  "A bump of 0.2 m in 25 m, with 100 intervals and no friction, 100 s after a level surface. The discharges are " +
  "0.18 m²/s under 0.5 m, 1.53 m²/s to a free outlet, and 0.18 m²/s under 0.33 m.";

/** Depths must be within a share, and the jump within two intervals. */
export function bumpRows(scheme, share) {
  const plan = { scheme, x: evenly(0, 25, 100), bed: bump, duration: 100, step: 20 };
  const over = (discharge, stage, outlet = { type: "stage", stage }) =>
    flume({ ...plan, stage, discharge, inlet: { type: "inflow", discharge }, outlet });
  const slow = over(0.18, 0.5);
  const fast = over(1.53, 0.66, { type: "free" });
  const jumping = over(0.18, 0.33);
  const row = (what, expected, ours, { cost }) => ({ what, scheme, expected, from: "exact", ours, cost });
  return [
    nearShare(row("Subcritical: depth on the crest, m", 0.286485, slow.depths[40], slow), share),
    nearShare(row("Transcritical: depth at the outlet, m", 0.405781, fast.depths[100], fast), share),
    nearShare(row("With a jump: depth at the inlet, m", 0.413736, jumping.depths[0], jumping), share),
    near(row("With a jump: its place, m", 11.6656, placeOfJump(jumping), jumping), 0.5),
  ];
}
