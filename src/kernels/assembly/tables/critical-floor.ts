import { criticalFactor, leastInDip } from "./critical-factor";
import { ALPHA_AND_CRITICAL_FLOOR, justBelow, Row } from "./row";
import { spanAt } from "./spans";
import { Table } from "./table";

/** A jump in C by less than this share is the fit's own, and too small to trouble Newton. */
const SLIGHT_JUMP: f64 = 1e-4;
/** Above this depth [m], none of a trapezoid's rows is thin enough to be straight, so its C is exact, and only rises. */
const CURVED_DEPTH: f64 = 0.06;

/**
 * Fills in a row's critical floor. The lesser of it and C is a critical factor that never falls or jumps as the water rises,
 * which C itself does where a floodplain begins. It is level over a dip, and ramps over a jump.
 */
export function addCriticalFloor(table: Table, row: Row): void {
  const topFactor = criticalFactor(row, row.top - row.bottom);
  if (table.isPlain && row.bottom > table.sill + CURVED_DEPTH) {
    setFloor(row, topFactor, topFactor);
    return;
  }

  const above = row.top < table.ceiling() ? leastAbove(table, row.top) : topFactor;
  const atBottom = min(above, leastInDip(row));
  setFloor(row, atBottom, above);
  if (row.bottom === table.sill) return;
  const least = min(atBottom, criticalFactor(row, 0));
  const below = spanAt(table, justBelow(row.bottom)).topFactor;
  if (least > (1 + SLIGHT_JUMP) * below) setFloor(row, below, min(topFactor, above));
}

/** The least C at or above the bottom of a row. */
function leastAbove(table: Table, bottom: f64): f64 {
  let least = Infinity;
  for (let stage = bottom; stage < table.ceiling(); ) {
    const span = spanAt(table, stage);
    least = min(least, span.leastFactor);
    if (span.assuredFactor >= least) break;
    stage = span.top;
  }
  return least;
}

function setFloor(row: Row, atBottom: f64, atTop: f64): void {
  const cubics = row.cubics(ALPHA_AND_CRITICAL_FLOOR);
  cubics.constant = f64x2.replace_lane(cubics.constant, 1, atBottom);
  cubics.linear = f64x2.replace_lane(cubics.linear, 1, (atTop - atBottom) / (row.top - row.bottom));
}
