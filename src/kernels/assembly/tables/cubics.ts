/** The cubics of one row, and whether they follow the section. */
import { add, both, first, greater, isBelow, second, size, sub, times } from "../lanes";
import { sampleAt } from "./properties";
import {
  ALPHA_AND_CRITICAL_FLOOR,
  AREA_AND_CONVEYANCE,
  COEFFICIENTS,
  Cubics,
  PAIRS_IN_ROW,
  Row,
  STORAGES,
} from "./row";
import { Table } from "./table";

/** Relative error allowed in area, storage and conveyance. It moves a normal depth of 5 m by under 1 mm. */
const TOLERANCE: f64 = 3e-4;
/** Error allowed in α, β and the floodplain share. They scale velocity heads and length differences: small terms. */
const COEFFICIENT_TOLERANCE: f64 = 5e-3;
/** A row is checked this share of its height from either end: the cubic through its thirds errs most near there. */
const CHECK: f64 = 0.13;
/** Where the depth grows by more than this factor within a row, the relative error is greatest lower down: at half that share. */
const STEEP_GROWTH: f64 = 4;

/** How the properties run through a row. */
export enum Fit {
  /** Through their values at the bottom, the thirds and the top. */
  Cubic,
  /** A straight line cannot overshoot. */
  Straight,
  /** For the lowest row: a mix of the two powers of depth that lie either side of the true one. Both only rise. */
  FromSill,
}

export function fitRow(table: Table, bottom: f64, top: f64, fit: Fit, row: Row): void {
  row.bottom = bottom;
  row.top = top;
  // Until they are worked out, the four coefficients hold the values at the bottom, the thirds and the top.
  for (let third = 0; third < 4; third++) {
    if (fit === Fit.Straight && (third === 1 || third === 2)) continue;
    const sample = sampleAt(table, third < 3 ? bottom + ((top - bottom) * third) / 3 : top);
    for (let pair = 0; pair < PAIRS_IN_ROW; pair++) {
      v128.store(changetype<usize>(row.cubics(pair)) + 16 * third, sample.pair(pair));
    }
  }
  const perHeight = 1 / (top - bottom);
  for (let pair = 0; pair < PAIRS_IN_ROW; pair++) {
    const cubics = row.cubics(pair);
    if (fit === Fit.Cubic) throughThirds(cubics);
    else if (fit === Fit.FromSill && pair <= STORAGES) fromSill(cubics, pair === AREA_AND_CONVEYANCE);
    else straight(cubics);
    cubics.linear = times(perHeight, cubics.linear);
    cubics.quadratic = times(perHeight * perHeight, cubics.quadratic);
    cubics.cubic = times(perHeight * perHeight * perHeight, cubics.cubic);
  }
}

function throughThirds(cubics: Cubics): void {
  const atThird = sub(cubics.linear, cubics.constant);
  const atTwoThirds = sub(cubics.quadratic, cubics.constant);
  const atTop = sub(cubics.cubic, cubics.constant);
  cubics.linear = add(sub(times(9, atThird), times(4.5, atTwoThirds)), atTop);
  cubics.quadratic = sub(add(times(-22.5, atThird), times(18, atTwoThirds)), times(4.5, atTop));
  cubics.cubic = add(times(13.5, sub(atThird, atTwoThirds)), times(4.5, atTop));
}

function straight(cubics: Cubics): void {
  cubics.linear = sub(cubics.cubic, cubics.constant);
  cubics.quadratic = both(0);
  cubics.cubic = both(0);
}

/** Conveyance alone may grow faster than the square of the depth. */
function fromSill(cubics: Cubics, hasConveyance: bool): void {
  const atThirds = cubics.linear;
  const atTops = cubics.cubic;
  straight(cubics);
  for (let lane = 0; lane < 2; lane++) {
    const atTop = lane === 0 ? first(atTops) : second(atTops);
    if (!(atTop > 0)) continue;
    const atThird = (lane === 0 ? first(atThirds) : second(atThirds)) / atTop;
    const power = hasConveyance && lane === 1 && !(atThird > 1.0 / 9) ? 2 : 1;
    const ofLowerPower = min(1.0, max(0.0, (atThird * (power === 1 ? 9.0 : 27.0) - 1) / 2));
    const coefficients = changetype<usize>(cubics) + 8 * lane;
    store<f64>(coefficients + 16, 0);
    store<f64>(coefficients + 16 * power, atTop * ofLowerPower);
    store<f64>(coefficients + 16 * (power + 1), atTop * (1 - ofLowerPower));
  }
}

/** Whether a row's cubics follow the section near both ends and at every bend. */
export function follows(table: Table, row: Row): bool {
  // The fitted water surface must have a width at the bottom of the row, as the true one has.
  const widths = row.cubics(STORAGES).linear;
  if (!(first(widths) + second(widths) > 0)) return false;
  const height = row.top - row.bottom;
  if (!followsAt(table, row, row.bottom + CHECK * height)) return false;
  if (!followsAt(table, row, row.bottom + (1 - CHECK) * height)) return false;
  const isSteep = row.top - table.sill > STEEP_GROWTH * (row.bottom - table.sill);
  if (isSteep && !followsAt(table, row, row.bottom + (CHECK / 2) * height)) return false;
  for (let bend = table.bendAbove(row.bottom); bend < table.bendsEnd && table.outline[bend] < row.top; bend++) {
    if (!followsAt(table, row, table.outline[bend])) return false;
  }
  return true;
}

function followsAt(table: Table, row: Row, stage: f64): bool {
  const exact = sampleAt(table, stage);
  const height = both(stage - row.bottom);
  const storage = both(first(exact.storages) + second(exact.storages));
  return (
    isWithin(
      row.cubics(AREA_AND_CONVEYANCE).value(height),
      exact.areaAndConveyance,
      TOLERANCE,
      exact.areaAndConveyance,
    ) &&
    isWithin(row.cubics(STORAGES).value(height), exact.storages, TOLERANCE, storage) &&
    isCoefficientWithin(row.cubics(COEFFICIENTS).value(height), exact.coefficients) &&
    isCoefficientWithin(row.cubics(ALPHA_AND_CRITICAL_FLOOR).value(height), exact.alpha)
  );
}

function isWithin(fitted: v128, exact: v128, share: f64, scale: v128): bool {
  return !v128.any_true(isBelow(times(share, scale), size(sub(fitted, exact))));
}

function isCoefficientWithin(fitted: v128, exact: v128): bool {
  return isWithin(fitted, exact, COEFFICIENT_TOLERANCE, greater(both(1), exact));
}
