import { Common, Field } from "../layout";
import { Block, Column } from "./block";
import { both, first, mulAdd, second, times } from "./lanes";

/** Two properties as cubics in the height above the bottom of a row. */
@unmanaged
export class Cubics {
  constant: v128;
  linear: v128;
  quadratic: v128;
  cubic: v128;

  value(height: v128): v128 {
    return mulAdd(mulAdd(mulAdd(this.cubic, height, this.quadratic), height, this.linear), height, this.constant);
  }

  slope(height: v128): v128 {
    return mulAdd(mulAdd(times(3, this.cubic), height, times(2, this.quadratic)), height, this.linear);
  }
}

const PAIRS_IN_ROW = 4;
const AREA_AND_CONVEYANCE = 0;
const STORAGES = 1;
const BETA_AND_FLOODPLAIN_SHARE = 2;

/** A row of a property table, as `sections/property-table.ts` writes it. */
@unmanaged
export class Row {
  bottom: f64;
  top: f64;

  cubics(pair: i32): Cubics {
    return changetype<Cubics>(changetype<usize>(this) + offsetof<Row>() + usize(pair) * offsetof<Cubics>());
  }

  shifted(rows: i32): Row {
    const rowBytes = offsetof<Row>() + PAIRS_IN_ROW * offsetof<Cubics>();
    return changetype<Row>(changetype<usize>(this) + usize(rows) * rowBytes);
  }
}

/** The row that holds a stage at or above the sill. It is nearly always the row of the last look-up, or the next. */
export function rowAt(rows: Column, section: i32, stage: f64): Row {
  let row = changetype<Row>(load<usize>(rows.address(section)));
  while (stage > row.top) row = row.shifted(1);
  while (stage < row.bottom) row = row.shifted(-1);
  store<usize>(rows.address(section), changetype<usize>(row));
  return row;
}

function storeLanes(values: v128, section: i32, firstColumn: Column, secondColumn: Column): void {
  firstColumn[section] = first(values);
  secondColumn[section] = second(values);
}

/** Fills the table columns for the stage at every section. */
export function lookUp(reach: Block): void {
  const stages = reach.column(Common.Stage);
  const sills = reach.column(Common.Sill);
  const rows = reach.column(Common.Row);
  const area = reach.column(Common.Area);
  const width = reach.column(Common.Width);
  const conveyance = reach.column(Common.Conveyance);
  const conveyanceSlope = reach.column(Common.ConveyanceSlope);
  const channelStorage = reach.column(Common.ChannelStorage);
  const channelWidth = reach.column(Common.ChannelWidth);
  const floodplainStorage = reach.column(Common.FloodplainStorage);
  const floodplainWidth = reach.column(Common.FloodplainWidth);
  const beta = reach.column(Common.Beta);
  const betaSlope = reach.column(Common.BetaSlope);
  const floodplainShare = reach.column(Common.FloodplainShare);

  for (let section = 0, count = reach.sections; section < count; section++) {
    const stage = stages[section] > sills[section] ? stages[section] : sills[section];
    const row = rowAt(rows, section, stage);
    const height = both(stage - row.bottom);
    const flow = row.cubics(AREA_AND_CONVEYANCE);
    storeLanes(flow.value(height), section, area, conveyance);
    storeLanes(flow.slope(height), section, width, conveyanceSlope);
    const storages = row.cubics(STORAGES);
    storeLanes(storages.value(height), section, channelStorage, floodplainStorage);
    storeLanes(storages.slope(height), section, channelWidth, floodplainWidth);
    const coefficients = row.cubics(BETA_AND_FLOODPLAIN_SHARE);
    storeLanes(coefficients.value(height), section, beta, floodplainShare);
    betaSlope[section] = first(coefficients.slope(height));
  }
}

/** Leaves all the properties of one section at any stage in `Field.Probe`. */
export function probe(reach: Block, section: i32, trialStage: f64): void {
  const sill = reach.column(Common.Sill)[section];
  const stage = trialStage > sill ? trialStage : sill;
  const row = rowAt(reach.column(Common.Row), section, stage);
  const height = both(stage - row.bottom);
  for (let pair = 0; pair < PAIRS_IN_ROW; pair++) {
    reach.fields().setPair(Field.Probe + 4 * pair, row.cubics(pair).value(height));
    reach.fields().setPair(Field.Probe + 4 * pair + 2, row.cubics(pair).slope(height));
  }
}
