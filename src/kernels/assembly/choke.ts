import { Common, DRY_DEPTH, Field } from "../layout";
import { Block } from "./block";
import { both, first } from "./lanes";
import { cursorOf, findRow } from "./look-up";
import { ALPHA_AND_CRITICAL_FLOOR, AREA_AND_CONVEYANCE, Row, rowBelow } from "./tables/rows";

/** Each of these narrows the search for a critical stage by the golden ratio; the discharge is then good to 1e-8. */
const SEARCH_STEPS = 20;
const GOLDEN_SHARE = 0.381966011250105;

/** Q²/2g = A²·(H − z)/α for the water that passes at stage z with the energy level H [m⁵]. */
function passing(row: Row, stage: f64, energy: f64): f64 {
  const height = both(stage - row.bottom);
  const area = first(row.cubics(AREA_AND_CONVEYANCE).value(height));
  return (area * area * (energy - stage)) / first(row.cubics(ALPHA_AND_CRITICAL_FLOOR).value(height));
}

/** The stage at which a section passes the most water for an energy level above its sill: its critical stage. */
export function chokeStage(reach: Block, section: i32, energy: f64): f64 {
  const sill = reach.column(Common.Sill)[section];
  const cursor = cursorOf(reach, section);
  // A compound section may have several maxima, so look at the bottom of every row.
  let bestStage = energy;
  let most = 0.0;
  for (let row = findRow(reach, section, energy); row.bottom > sill; row = rowBelow(cursor, row)) {
    const passed = passing(row, row.bottom, energy);
    if (passed > most) {
      most = passed;
      bestStage = row.bottom;
    }
    if (row.bottom - sill < 0.2 * (energy - sill)) break;
  }

  const best = findRow(reach, section, bestStage);
  const below = best.bottom > sill ? rowBelow(cursor, best) : best;
  let low = below.bottom;
  let high = min(best.top, energy);
  let inner = low + GOLDEN_SHARE * (high - low);
  let atInner = passing(inner < best.bottom ? below : best, inner, energy);
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const isAbove = high - inner > inner - low;
    const trial = inner + GOLDEN_SHARE * ((isAbove ? high : low) - inner);
    const atTrial = passing(trial < best.bottom ? below : best, trial, energy);
    if (atTrial > atInner) {
      if (isAbove) low = inner;
      else high = inner;
      inner = trial;
      atInner = atTrial;
    } else if (isAbove) high = trial;
    else low = trial;
  }
  return inner;
}

/** The discharge that passes a section at a stage, with an energy level [m³/s]. */
function dischargeAt(reach: Block, section: i32, stage: f64, energy: f64): f64 {
  return Math.sqrt(2 * reach[Field.Gravity] * max(0.0, passing(findRow(reach, section, stage), stage, energy)));
}

/** A discharge, or the most that a section passes with an energy level if that is less. Sets `Field.ChokeSlope`. */
export function chokedDischarge(reach: Block, section: i32, energy: f64, discharge: f64): f64 {
  const sill = reach.column(Common.Sill)[section];
  reach[Field.ChokeSlope] = 0;
  if (energy <= sill + DRY_DEPTH) return 0;
  // Critical depth is 2/3 of the head in a rectangle and 4/5 in a triangle. Often a stage between will do.
  if (dischargeAt(reach, section, sill + 0.72 * (energy - sill), energy) >= discharge) return discharge;
  const stage = chokeStage(reach, section, energy);
  const most = dischargeAt(reach, section, stage, energy);
  reach[Field.ChokeSlope] = most / (2 * (energy - stage));
  return min(discharge, most);
}
