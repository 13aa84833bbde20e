import { MOST_OFFSET } from "../../layout";
import { isTrapezoid, Surveyed } from "../../shared/outline";
import { both, first } from "../lanes";
import { AREA_AND_CONVEYANCE, COEFFICIENTS, Row } from "./row";
import { Span } from "./store";
import { Table } from "./table";

/** Each row is searched at this many intervals. */
const INTERVALS = 6;
/**
 * Above the last jump, β·T − A·dβ/dz is taken to stay under this many times the section's whole breadth. That ends the
 * search for a lower critical factor further up. Were it ever more, the floor would be too high there, but still the same in every run.
 */
const WIDEST: f64 = 8;

/** C = A³ / (β·T − A·dβ/dz) [m⁵], for which the critical discharge is √(g·C). */
export function criticalFactor(row: Row, height: f64): f64 {
  const areas = row.cubics(AREA_AND_CONVEYANCE);
  const betas = row.cubics(COEFFICIENTS);
  const area = first(areas.value(both(height)));
  const spreading = first(betas.value(both(height))) * first(areas.slope(both(height)));
  const width = max(spreading - area * first(betas.slope(both(height))), (1 - MOST_OFFSET) * spreading);
  if (!(area > 0)) return 0;
  return width > 0 ? (area * area * area) / width : f64.MAX_VALUE;
}

/** The least C in a row, or `Infinity` if C only rises through it. */
export function leastInDip(row: Row): f64 {
  let previous = criticalFactor(row, 0);
  let least = previous;
  let isRising = true;
  for (let point = 1; point <= INTERVALS; point++) {
    const factor = criticalFactor(row, ((row.top - row.bottom) * point) / INTERVALS);
    if (factor < previous) isRising = false;
    least = min(least, factor);
    previous = factor;
  }
  return isRising ? Infinity : least;
}

/** Notes in a span what the floors of other rows need to know of it. */
export function noteFactors(table: Table, row: Row, span: Span): void {
  const height = row.top - row.bottom;
  span.leastFactor = min(criticalFactor(row, 0), leastInDip(row));
  span.topFactor = criticalFactor(row, height);
  if (isTrapezoid(table.outline)) {
    // Its own C only rises. That of straight rows falls back at each, but not below where the last began.
    span.assuredFactor = span.leastFactor / WIDEST;
    return;
  }
  const area = first(row.cubics(AREA_AND_CONVEYANCE).value(both(height)));
  span.assuredFactor =
    row.top < table.aboveJumps() ? 0 : (area * area * area) / (WIDEST * table.outline[Surveyed.Breadth]);
}
