// The ways from the tailwater of a bridge to its headwater, with a free surface (Brunner and Hunt 1995).

import type { Crossing } from "../../model/structures.js";
import { valueAt } from "../../model/table.js";
import type { Table } from "../../model/types.js";
import type { Interval } from "../../sections/channel.js";
import { yarnellRise } from "../yarnell.js";
import type { Face, State } from "./face.js";
import type { Side } from "./side.js";

/** A crossing in one direction of flow. */
export interface Way {
  readonly crossing: Crossing;
  readonly above: Side;
  readonly below: Side;
  /** From the river above to the deck, along the deck, and on to the river below. */
  readonly intervals: readonly [Interval, Interval, Interval];
  readonly gravity: number;
}

/** Over the flow-weighted length, with the mean conveyance [m]. */
function frictionLoss(upper: State, lower: State, { lengths }: Interval): number {
  const flow = upper.discharge + lower.discharge;
  const onLeft = (upper.discharge * upper.leftShare + lower.discharge * lower.leftShare) / flow;
  const onRight = (upper.discharge * upper.rightShare + lower.discharge * lower.rightShare) / flow;
  const length = lengths[1] + onLeft * (lengths[0] - lengths[1]) + onRight * (lengths[2] - lengths[1]);
  return length * (flow / (upper.conveyance + lower.conveyance)) ** 2;
}

function energyExcess(upper: State, lower: State, interval: Interval): number {
  const speedingUp = lower.velocityHead - upper.velocityHead;
  const eddies = speedingUp > 0 ? interval.contraction * speedingUp : -interval.expansion * speedingUp;
  return upper.energy - lower.energy - frictionLoss(upper, lower, interval) - eddies;
}

function stepUp(face: Face, discharge: number, lower: State, interval: Interval): State {
  return face.subcritical(discharge, lower.stage, (upper) => energyExcess(upper, lower, interval));
}

/**
 * Three standard steps.
 * @param passing what goes through the inner sections [m³/s]
 */
export function byEnergy(
  { above, below, intervals }: Way,
  tail: State,
  inside: "inner" | "under",
  passing: number,
): State {
  const exit = stepUp(below[inside], passing, tail, intervals[2]);
  const entry = stepUp(above[inside], passing, exit, intervals[1]);
  return stepUp(above.outer, tail.discharge, entry, intervals[0]);
}

/** The same steps with supercritical flow. Nothing if it cannot get through clear of the deck. */
export function shootThrough({ above, below, intervals }: Way, head: State): State | undefined {
  let upper: State | undefined = head;
  for (const [step, face] of [above.inner, below.inner, below.outer].entries()) {
    const known: State = upper;
    upper = face.supercritical(head.discharge, (lower) => -energyExcess(known, lower, intervals[step]));
    if (!upper || upper.stage >= above.opening.soffit) return undefined;
  }
  return upper;
}

/**
 * Three balances of A·z̄ + β·Q²/(g·A), with the water's pressure on both ends of the piers and their drag
 * ½·C_D·A_p·Q²/(g·A²). Nothing if the water touches the deck.
 */
export function byMomentum({ crossing, above, below, intervals, gravity }: Way, tail: State): State | undefined {
  const { discharge } = tail;
  const { drag, hasFriction, hasWeight } = crossing.momentum;
  const step = (face: Face, lower: State, interval: Interval, piers: (upper: State) => number): State =>
    face.subcritical(discharge, lower.stage, (upper) => {
      const friction = hasFriction ? frictionLoss(upper, lower, interval) : 0;
      const fall = hasWeight ? upper.stage - upper.depth - (lower.stage - lower.depth) : 0;
      return upper.force - lower.force - piers(upper) - ((upper.area + lower.area) / 2) * (friction - fall);
    });
  const exit = step(below.inner, tail, intervals[2], (state) => -blocked(below, state.stage).moment);
  const entry = step(above.inner, exit, intervals[1], () => 0);
  if (entry.stage >= above.opening.soffit || exit.stage >= below.opening.soffit) return undefined;
  const nose = blocked(above, entry.stage);
  const onPiers = ({ area }: State): number =>
    nose.moment + (drag * nose.area * (discharge / area) ** 2) / (2 * gravity);
  return step(above.outer, entry, intervals[0], onPiers);
}

/** Nothing if the water touches the deck, or the opening chokes. */
export function byYarnell({ crossing, above, below, gravity }: Way, tail: State): State | undefined {
  const { discharge } = tail;
  const { pierCoefficient: pier } = crossing;
  const head = (discharge / tail.area) ** 2 / (2 * gravity);
  const share = blocked(below, tail.stage).area / tail.area;
  const stage = tail.stage + yarnellRise(pier, share, head, tail.depth);
  const chokes = [above.inner, below.inner].some(
    (face) => face.at(discharge, face.critical(discharge)).energy > tail.energy,
  );
  return chokes || stage >= above.opening.soffit ? undefined : above.outer.at(discharge, stage);
}

/** Bradley's base coefficient K_b against the opening ratio M. It follows his chart for wingwalls to about a tenth. */
const BASE_COEFFICIENT: Table = {
  x: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1],
  y: [3, 2.5, 1.98, 1.52, 1.12, 0.78, 0.5, 0.27, 0.1, 0],
};

/**
 * The energy level rises by (K_b + C_D·J)·α₂·v²/2g, with the velocity in the gross opening below the tailwater, the
 * share J of it that the piers block, and α₂ = 1 + M·(α − 1) (after Bradley 1978).
 */
export function byBradley({ crossing, above, below, gravity }: Way, tail: State): State {
  const { discharge } = tail;
  const stage = Math.min(tail.stage, below.opening.soffit);
  const { area } = below.withoutPiers.at(0, stage);
  if (!(area > 0)) return above.outer.at(discharge, tail.stage);
  const { openingRatio: ratio, alpha: inRiver } = below.approach(tail.stage);
  const alpha = 1 + ratio * (inRiver - 1);
  const coefficient = valueAt(BASE_COEFFICIENT, ratio) + (crossing.momentum.drag * blocked(below, stage).area) / area;
  // An opening that chokes is left to the energy method, so the velocity counts up to its critical value.
  const critical = below.withoutPiers.at(0, below.withoutPiers.critical(discharge)).area;
  const rise =
    (crossing.calibration * coefficient * alpha * (discharge / Math.max(area, critical)) ** 2) / (2 * gravity);
  return above.outer.subcritical(discharge, tail.stage, ({ energy }) => energy - tail.energy - rise);
}

/** What the piers take from the water below a stage. */
function blocked({ inner, withoutPiers }: Side, stage: number): Pick<State, "area" | "moment"> {
  const [clear, gross] = [inner.at(0, stage), withoutPiers.at(0, stage)];
  return { area: gross.area - clear.area, moment: gross.moment - clear.moment };
}
