/** Ties an end section of a Preissmann reach to its node: by level, by energy, or by critical flow. */
import { Box, Common, Field } from "../../layout";
import { AtEnd, AtNode, Rating, Tie } from "../../records";
import { End } from "../ends/end";
import { ratedFlow, ratedSlope } from "../ends/ratings";
import { first } from "../lanes";
import { slopesAt, valuesAt } from "../look-up";
import { ALPHA_AND_CRITICAL_FLOOR, AREA_AND_CONVEYANCE } from "../tables/rows";

/** Below this Fr² at the node's level an end is surely drowned, even if that level is an energy level. */
const SURELY_DROWNED = 0.16;
/** Energy hardly changes with stage near critical depth. Newton is given at least this slope, or it would leap. */
const LEAST_SLOPE = 0.4;

export function lineariseEnd(end: End): void {
  const level = end.node[AtNode.Level];
  const tie = end.node[AtNode.Coupling];
  const outward = end[AtEnd.Outward];
  const stage = end.own(Common.Stage);
  const outflow = outward * end.own(Box.Flow);
  const sharesEnergy = tie === Tie.Energy || (tie === Tie.Pool && outflow < 0);
  if (level <= end[AtEnd.Sill] || exceedsCritical(end, outflow, level, sharesEnergy ? Rating.ByEnergy : Rating.Brink)) {
    end.equate(ratedSlope(end, Rating.Brink, stage), -outward, 0, outflow - ratedFlow(end, Rating.Brink, stage));
  } else if (!sharesEnergy) {
    end.equate(1, 0, 1, level - stage);
  } else if (exceedsCritical(end, -outflow, stage, Rating.Critical)) {
    // A steep reach draws the critical flow for the node's energy level.
    end.equate(0, -outward, ratedSlope(end, Rating.ByEnergy, level), ratedFlow(end, Rating.ByEnergy, level) + outflow);
  } else {
    shareEnergy(end, stage, end.own(Box.Flow));
  }
}

function exceedsCritical(end: End, discharge: f64, level: f64, rating: i32): bool {
  if (discharge <= 0) return false;
  const reach = end.reach;
  const area = first(valuesAt(reach, end.section, level, AREA_AND_CONVEYANCE));
  const width = first(slopesAt(reach, end.section, level, AREA_AND_CONVEYANCE));
  const alpha = first(valuesAt(reach, end.section, level, ALPHA_AND_CRITICAL_FLOOR));
  const froudeSquared = (discharge * discharge * alpha * width) / (reach[Field.Gravity] * area * area * area);
  return froudeSquared > SURELY_DROWNED && discharge > ratedFlow(end, rating, level);
}

/** z + α·v²/2g = H. */
function shareEnergy(end: End, stage: f64, discharge: f64): void {
  const reach = end.reach;
  const area = first(valuesAt(reach, end.section, stage, AREA_AND_CONVEYANCE));
  const width = first(slopesAt(reach, end.section, stage, AREA_AND_CONVEYANCE));
  const alpha = first(valuesAt(reach, end.section, stage, ALPHA_AND_CRITICAL_FLOOR));
  const alphaSlope = first(slopesAt(reach, end.section, stage, ALPHA_AND_CRITICAL_FLOOR));
  const perDischarge = (alpha * discharge) / (reach[Field.Gravity] * (area * area));
  const velocityHead = (perDischarge * discharge) / 2;
  const froudeSquared = -velocityHead * (alphaSlope / alpha - (2 * width) / area);
  // Water that is held back takes the subcritical root. Below critical depth, the head is taken as critical flow's.
  const isHeldBack = end[AtEnd.Outward] * discharge > 0;
  const share = isHeldBack && froudeSquared > 1 ? 1 / froudeSquared : 1;
  const byStage = isHeldBack ? max(LEAST_SLOPE, 1 - froudeSquared) : 1 - froudeSquared;
  end.equate(byStage, share * perDischarge, 1, end.node[AtNode.Level] - stage - share * velocityHead);
}
