/** The hydraulics at one end of a finite-volume reach, which both schemes share. */
import { Common, DRY_DEPTH, Field, MOST_OFFSET } from "../../layout";
import { Across, AtEnd, AtNode, Rating } from "../../records";
import { chokeStage } from "../choke";
import { first, second } from "../lanes";
import { rowNear, sinceSill, valuesAt } from "../look-up";
import { ALPHA_AND_CRITICAL_FLOOR, AREA_AND_CONVEYANCE, COEFFICIENTS } from "../tables/rows";
import { End } from "./end";
import { ratedFlow } from "./ratings";

/** A rating is right to this share. Within it, the smoother formula is preferred. */
const RATING_ERROR = 0.003;

/** Sets `Area`, `Width` and `LeastCriticalFlow` for a stage. */
export function measureEnd(end: End, stage: f64): void {
  measureSection(end, end.section, stage);
}

function measureSection(end: End, section: i32, stage: f64): void {
  const wetStage = sinceSill(end.reach, section, stage);
  const row = rowNear(end.reach, section, wetStage);
  const height = f64x2.splat(wetStage - row.bottom);
  const area = first(row.cubics(AREA_AND_CONVEYANCE).value(height));
  const width = first(row.cubics(AREA_AND_CONVEYANCE).slope(height));
  const spreading = first(row.cubics(COEFFICIENTS).value(height)) * width;
  const betaSlope = first(row.cubics(COEFFICIENTS).slope(height));
  const froudeWidth = max(spreading - area * betaSlope, (1 - MOST_OFFSET) * spreading);
  const factor = min(second(row.cubics(ALPHA_AND_CRITICAL_FLOOR).value(height)), (area * area * area) / froudeWidth);
  end[AtEnd.Stage] = stage;
  end[AtEnd.Area] = area;
  end[AtEnd.Width] = width;
  end[AtEnd.LeastCriticalFlow] = area > 0 && factor > 0 ? sqrt(end.reach[Field.Gravity] * factor) : 0;
}

/**
 * The critical flow at the stage last measured [m³/s]. A compound section's channel passes far more at the top of
 * its banks than the formula gives just above them.
 * @param discharge if that is surely subcritical, a lower bound will do
 */
export function criticalFlow(end: End, discharge: f64): f64 {
  const least = end[AtEnd.LeastCriticalFlow];
  if (discharge <= least || end.is(AtEnd.IsTrapezoid)) return least;
  return max(least, (1 - RATING_ERROR) * ratedFlow(end, Rating.Critical, end[AtEnd.Stage]));
}

/** The velocity of a discharge at a stage [m/s]; 0 where that is dry. */
function velocity(end: End, discharge: f64, stage: f64): f64 {
  if (!(stage > end[AtEnd.Sill] + DRY_DEPTH)) return 0;
  return discharge / first(valuesAt(end.reach, end.section, stage, AREA_AND_CONVEYANCE));
}

/** α·v²/2g [m]. */
export function velocityHead(end: End, discharge: f64, stage: f64): f64 {
  const speed = velocity(end, discharge, stage);
  const alpha = first(valuesAt(end.reach, end.section, stage, ALPHA_AND_CRITICAL_FLOOR));
  return (speed * speed * alpha) / (2 * end.reach[Field.Gravity]);
}

/** Whether the node gives a jet of a stated depth. */
export function isInlet(end: End): bool {
  return !isNaN(end.node[AtNode.InletStage]);
}

/** The velocity [m/s] with which an inflow comes from the node, as far as the node knows. */
export function arrivalSpeed(end: End, inflow: f64, stage: f64): f64 {
  const node = end.node;
  if (isInlet(end)) return velocity(end, max(0.0, inflow), node[AtNode.InletStage]);
  if (isNaN(node[AtNode.InletSlope])) return node[AtNode.ArrivalSpeed];
  const conveyance = second(valuesAt(end.reach, end.section, stage, AREA_AND_CONVEYANCE));
  return velocity(end, sqrt(node[AtNode.InletSlope]), stage) * conveyance;
}

/** Whether an inflow that comes at this speed is supercritical. */
export function isJet(end: End, inflow: f64, speed: f64, stage: f64): bool {
  if (!(inflow > 0)) return false;
  measureEnd(end, stage);
  return speed * speed * speed * end[AtEnd.Width] > end.reach[Field.Gravity] * inflow;
}

/** Tells the end's crossing how a discharge out of the reach comes up to it, from the section next to it. */
export function approach(end: End, outflow: f64): void {
  const stage = end.reach.column(Common.Stage)[end.inner];
  const comes = outflow > 0 && stage > end.reach.column(Common.Sill)[end.inner] + DRY_DEPTH;
  if (comes) measureSection(end, end.inner, stage);
  end.crossing[Across.Velocity] = comes ? outflow / end[AtEnd.Area] : 0;
  end.crossing[Across.Froude] = comes ? outflow / end[AtEnd.LeastCriticalFlow] : 0;
}

/** The stage at which the end passes the most water for an energy level. */
export function criticalStage(end: End, energy: f64): f64 {
  return energy > end[AtEnd.Sill] + DRY_DEPTH ? chokeStage(end.reach, end.section, energy) : energy;
}
