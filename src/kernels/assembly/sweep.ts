import { Common, Field } from "../layout";
import { Block, Column } from "./block";

/** One end's influence on the other dies away along a reach. Below this it is dropped, since subnormals are slow. */
const NEGLIGIBLE = 1e-100;

/**
 * Joins the intervals' two-ports, from the first down, into one for the whole reach (the double sweep of Cunge,
 * Holly and Verwey 1980, with both end stages left open). Each join equates the discharge that leaves the part
 * joined so far with the discharge that enters the next interval, and so eliminates the stage between them.
 *
 * At its top and at its bottom, an interval has δQ = offset + byUpper·δz(upper section) + byLower·δz(lower section).
 */
export function condense(
  reach: Block,
  inOffset: Column,
  inByUpper: Column,
  inByLower: Column,
  outOffset: Column,
  outByUpper: Column,
  outByLower: Column,
): void {
  const sweepOffset = reach.column(Common.SweepOffset);
  const sweepByFirst = reach.column(Common.SweepByFirst);
  const sweepByNext = reach.column(Common.SweepByNext);

  let firstOffset = inOffset[0];
  let firstByFirst = inByUpper[0];
  let firstByLast = inByLower[0];
  let lastOffset = outOffset[0];
  let lastByFirst = outByUpper[0];
  // LastByLast is carried as a fraction, so that no join has to wait for the division in the one before.
  let numerator = outByLower[0];
  let denominator = 1.0;
  for (let section = 1, last = reach.sections - 1; section < last; section++) {
    const stiffness = numerator - inByUpper[section] * denominator;
    const compliance = denominator / stiffness;
    const offset = (inOffset[section] - lastOffset) * compliance;
    const byFirst = -lastByFirst * compliance;
    const byNext = inByLower[section] * compliance;
    sweepOffset[section] = offset;
    sweepByFirst[section] = byFirst;
    sweepByNext[section] = byNext;

    firstOffset += firstByLast * offset;
    firstByFirst += firstByLast * byFirst;
    firstByLast *= byNext;
    lastOffset = outOffset[section] + outByUpper[section] * offset;
    lastByFirst = outByUpper[section] * byFirst;
    numerator = outByLower[section] * stiffness + outByUpper[section] * inByLower[section] * denominator;
    denominator = stiffness;
    if ((section & 7) === 0) {
      numerator /= denominator;
      denominator = 1;
      if (abs(firstByLast) < NEGLIGIBLE) firstByLast = 0;
      if (abs(lastByFirst) < NEGLIGIBLE) lastByFirst = 0;
    }
  }
  reach[Field.FirstOffset] = firstOffset;
  reach[Field.FirstByFirst] = firstByFirst;
  reach[Field.FirstByLast] = firstByLast;
  reach[Field.LastOffset] = lastOffset;
  reach[Field.LastByFirst] = lastByFirst;
  reach[Field.LastByLast] = numerator / denominator;
}

/** The return sweep: the correction of every stage, from those at the two ends. */
export function expand(reach: Block, firstChange: f64, lastChange: f64): void {
  const sweepOffset = reach.column(Common.SweepOffset);
  const sweepByFirst = reach.column(Common.SweepByFirst);
  const sweepByNext = reach.column(Common.SweepByNext);
  const changes = reach.column(Common.StageChange);
  const last = reach.sections - 1;
  changes[0] = firstChange;
  changes[last] = lastChange;
  // Two sections at a time, so that each waits for one product and one sum of the pair before.
  let section = last - 1;
  let change = lastChange;
  for (; section > 1; section -= 2) {
    const own = sweepOffset[section] + sweepByFirst[section] * firstChange;
    const above = sweepOffset[section - 1] + sweepByFirst[section - 1] * firstChange;
    const byNext = sweepByNext[section];
    const aboveByNext = sweepByNext[section - 1];
    changes[section] = own + byNext * change;
    change = above + aboveByNext * own + aboveByNext * byNext * change;
    changes[section - 1] = change;
  }
  if (section === 1) changes[1] = sweepOffset[1] + sweepByFirst[1] * firstChange + sweepByNext[1] * change;
}
