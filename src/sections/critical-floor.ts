import { MOST_OFFSET, ROW_LENGTH } from "../kernels/layout.js";
import { Property } from "./tabulated.js";

/** Each row is searched at this many intervals. */
const INTERVALS = 6;
/** A jump in C by less than this share is the fit's own, and too small to trouble Newton. */
const SLIGHT_JUMP = 1e-4;

function firstCoefficient(row: number, property: Property): number {
  return row + 2 + 4 * property - 3 * (property & 1);
}

function valueIn(table: Float64Array, row: number, property: Property, height: number): number {
  const at = firstCoefficient(row, property);
  return table[at] + height * (table[at + 2] + height * (table[at + 4] + height * table[at + 6]));
}

function slopeIn(table: Float64Array, row: number, property: Property, height: number): number {
  const at = firstCoefficient(row, property);
  return table[at + 2] + height * (2 * table[at + 4] + 3 * height * table[at + 6]);
}

/** C = A³ / (β·T − A·dβ/dz) [m⁵], for which the critical discharge is √(g·C). */
function criticalFactor(table: Float64Array, row: number, height: number): number {
  const area = valueIn(table, row, Property.Area, height);
  const spreading = valueIn(table, row, Property.Beta, height) * slopeIn(table, row, Property.Area, height);
  const width = Math.max(spreading - area * slopeIn(table, row, Property.Beta, height), (1 - MOST_OFFSET) * spreading);
  if (!(area > 0)) return 0;
  return width > 0 ? area ** 3 / width : Number.MAX_VALUE;
}

/**
 * Fills in `Property.CriticalFloor`. The lesser of it and C is a critical factor that never falls or jumps as the water rises,
 * which C itself does where a floodplain begins.
 */
export function addCriticalFloor(table: Float64Array): void {
  levelOverDips(table);
  rampOverJumps(table);
}

function rampOverJumps(table: Float64Array): void {
  const factorIn = (row: number, height: number): number =>
    Math.min(criticalFactor(table, row, height), valueIn(table, row, Property.CriticalFloor, height));
  for (let row = 0, below = 0; row < table.length; row += ROW_LENGTH) {
    const height = table[row + 1] - table[row];
    const atTop = factorIn(row, height);
    if (row > 0 && factorIn(row, 0) > (1 + SLIGHT_JUMP) * below) setFloor(table, row, below, atTop);
    below = atTop;
  }
}

function setFloor(table: Float64Array, row: number, atBottom: number, atTop: number): void {
  const at = firstCoefficient(row, Property.CriticalFloor);
  table[at] = atBottom;
  table[at + 2] = (atTop - atBottom) / (table[row + 1] - table[row]);
}

function levelOverDips(table: Float64Array): void {
  let leastAbove = criticalFactor(
    table,
    table.length - ROW_LENGTH,
    table[table.length - ROW_LENGTH + 1] - table[table.length - ROW_LENGTH],
  );
  for (let row = table.length - ROW_LENGTH; row >= 0; row -= ROW_LENGTH) {
    const height = table[row + 1] - table[row];
    const atBottom = criticalFactor(table, row, 0);
    let least = leastAbove;
    let isRising = true;
    for (let point = 1, previous = atBottom; point <= INTERVALS; point++) {
      const factor = criticalFactor(table, row, (height * point) / INTERVALS);
      isRising &&= factor >= previous;
      least = Math.min(least, factor);
      previous = factor;
    }
    least = Math.min(least, atBottom);
    setFloor(table, row, isRising ? leastAbove : least, leastAbove);
    leastAbove = least;
  }
}
