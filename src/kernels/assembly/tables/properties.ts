/** What a table is fitted to: a section's properties at any stage, as the pairs that a row holds. */
import { measure } from "../../shared/measure";
import { isTrapezoid, Part, Surveyed } from "../../shared/outline";
import { TableOption } from "../../shared/table-layout";
import { flowShare, onFloodplains } from "../../shared/water";
import { between, both, first, second, sub } from "../lanes";
import { Table } from "./table";
import { Wetted } from "./wetted";

/** How far above its crown [m] a conduit is measured as full. */
const JUST_FULL: f64 = 1e-6;

/** The properties at one stage. */
@unmanaged
export class Sample {
  /** Area that conveys [m²], and conveyance. */
  areaAndConveyance: v128;
  /** All the water above the sill, in the channel and on the floodplains [m²]. */
  storages: v128;
  /** β, and the weight of the floodplain's length in the length over which friction acts [-]. */
  coefficients: v128;
  /** α, and 0. */
  alpha: v128;

  pair(index: i32): v128 {
    return v128.load(changetype<usize>(this) + 16 * usize(index));
  }
}

/** The result lies in the store's scratch memory, until the next call. */
export function sampleAt(table: Table, stage: f64): Sample {
  const sample = changetype<Sample>(table.store.sample);
  if (table.isLinear) sampleLinear(table, stage, sample);
  else sampleExact(table, stage, sample);
  if (!isTrapezoid(table.outline) && table.outline[Surveyed.Bed] < table.sill) {
    measure(table.outline, table.sill, table.store.wetted);
    sample.storages = sub(sample.storages, storagesOf(table.store.wetted));
  }
  return sample;
}

/** The section's exact geometry. Friction acts over the flow-weighted length, as in a steady profile. */
function sampleExact(table: Table, stage: f64, sample: Sample): void {
  const water = measureHeld(table, stage);
  const share = 1 - flowShare(water, Part.Channel);
  const isTwoPart = table.options & TableOption.TwoPartBeta;
  const beta = isTwoPart ? twoPartBeta(shareOf(onFloodplains(water.partArea), water.area), share) : water.beta;
  sample.areaAndConveyance = f64x2(water.area, water.conveyance);
  sample.storages = storagesOf(water);
  sample.coefficients = f64x2(beta, share);
  sample.alpha = f64x2(water.alpha, 0);
}

/**
 * HEC-RAS's view of a section: areas and conveyances of channel and floodplain are straight between its table
 * levels, and go on straight above the last. Friction acts over the area-weighted length.
 */
function sampleLinear(table: Table, stage: f64, sample: Sample): void {
  const upper = min(table.bendsEnd - 1, table.bendAbove(stage));
  const bottom = table.outline[upper - 1];
  const top = table.outline[upper];
  const share = both((stage - bottom) / (top - bottom));

  let water = measureHeld(table, bottom);
  const lowerWhole = f64x2(water.area, water.conveyance);
  const lowerPlains = floodplainsOf(water);
  const lowerStorages = storagesOf(water);
  const lowerCoefficients = f64x2(water.beta, water.alpha);
  water = measureHeld(table, top);
  const whole = between(lowerWhole, f64x2(water.area, water.conveyance), share);
  const plains = between(lowerPlains, floodplainsOf(water), share);
  const coefficients = between(lowerCoefficients, f64x2(water.beta, water.alpha), both(min(1.0, first(share))));

  const areaShare = shareOf(first(plains), first(whole));
  const isTwoPart = table.options & TableOption.TwoPartBeta;
  const beta = isTwoPart ? twoPartBeta(areaShare, shareOf(second(plains), second(whole))) : first(coefficients);
  sample.areaAndConveyance = whole;
  sample.storages = between(lowerStorages, storagesOf(water), share);
  sample.coefficients = f64x2(beta, areaShare);
  sample.alpha = f64x2(second(coefficients), 0);
}

/** Nearly full, a conduit would convey more than when full. A run cannot follow that, so it is held to the lesser. */
function measureHeld(table: Table, stage: f64): Wetted {
  const outline = table.outline;
  const water = table.store.wetted;
  let most = Infinity;
  if (!isTrapezoid(outline) && stage <= outline[Surveyed.Crown]) {
    measure(outline, outline[Surveyed.Crown] + JUST_FULL, water);
    most = water.conveyance;
  }
  measure(outline, stage, water);
  if (water.conveyance > most) water.conveyance = most;
  return water;
}

function storagesOf(water: Wetted): v128 {
  return f64x2(water.channelStorage, water.floodplainStorage);
}

/** Their area and conveyance. */
function floodplainsOf(water: Wetted): v128 {
  return f64x2(onFloodplains(water.partArea), water.conveyance * (1 - flowShare(water, Part.Channel)));
}

function shareOf(part: f64, whole: f64): f64 {
  return whole !== 0 ? part / whole : 0;
}

/** β of a channel and one floodplain, from the floodplain's shares of area and of conveyance. */
function twoPartBeta(areaShare: f64, share: f64): f64 {
  if (areaShare <= 0 || areaShare >= 1) return 1;
  return (share * share) / areaShare + ((1 - share) * (1 - share)) / (1 - areaShare);
}
