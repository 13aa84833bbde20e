import { ROW_LENGTH } from "../kernels/layout.js";
import { countUpTo } from "../model/table.js";
import { addCriticalFloor } from "./critical-floor.js";
import { GREATEST_DEPTH, OVERTOPPING_BAND } from "./cross-section.js";
import { PROPERTIES, Property, type Tabulated } from "./tabulated.js";

/** Relative error allowed in area, storage and conveyance. It moves a normal depth of 5 m by under 1 mm. */
const TOLERANCE = 3e-4;
/** Error allowed in α, β and the floodplain share. They scale velocity heads and length differences: small terms. */
const COEFFICIENT_TOLERANCE = 5e-3;
/** No row is divided below this height [m]: it is finer than a survey. */
const THINNEST_ROW = 0.01;
/** Where a row is checked, as shares of its height: the cubic through its thirds errs most near these. */
const CHECKS = [0.13, 0.87];

/**
 * The rows of a section's table, bottom first. They place themselves: a row is divided until it fits.
 * Each holds its bottom and top stage, then for each property a cubic in the height above the bottom.
 * The coefficients of two properties alternate, so that a kernel evaluates both at once.
 */
export function fitTable(source: Tabulated): Float64Array {
  return new TableFitter(source).fit();
}

class TableFitter {
  private readonly rows: number[] = [];
  /** The properties at the bottom, the thirds and the top of a row, and at a point to be checked. */
  private readonly samples = new Float64Array(5 * PROPERTIES);
  /** For each property, a cubic in the share of the row's height. */
  private readonly cubics = new Float64Array(4 * PROPERTIES);

  constructor(private readonly source: Tabulated) {}

  fit(): Float64Array {
    const { sill, jumps } = this.source;
    let reached = sill;
    for (const jump of jumps) {
      if (jump > reached) this.cover(reached, jump);
      this.sample(Math.max(jump, reached), jump + OVERTOPPING_BAND);
      this.straighten();
      this.emit(Math.max(jump, reached), jump + OVERTOPPING_BAND);
      reached = jump + OVERTOPPING_BAND;
    }
    if (reached < sill + GREATEST_DEPTH) this.cover(reached, sill + GREATEST_DEPTH);
    const table = Float64Array.from(this.rows);
    addCriticalFloor(table);
    // A look-up never leaves the table, whatever the stage.
    table[table.length - ROW_LENGTH + 1] = Number.POSITIVE_INFINITY;
    return table;
  }

  private cover(bottom: number, top: number): void {
    const { sill, bends } = this.source;
    const firstBend = countUpTo(bends, bottom);
    let lastBend = countUpTo(bends, top);
    if (bends[lastBend - 1] === top) lastBend--;
    const isThin = top - bottom <= THINNEST_ROW;

    this.sample(bottom, top);
    if (this.fits(bottom, top, firstBend, lastBend)) {
      this.emit(bottom, top);
    } else if (isThin) {
      this.straighten();
      if (bottom === sill) this.curveFromSill();
      this.emit(bottom, top);
    } else {
      // Properties grow as powers of the depth, so plain stretches are divided in proportion.
      const depthBelow = bottom - sill;
      const inProportion = depthBelow > 0 ? Math.sqrt(depthBelow * (top - sill)) : (top - sill) / 6;
      const middle = lastBend > firstBend ? bends[(firstBend + lastBend) >> 1] : sill + inProportion;
      this.cover(bottom, middle);
      this.cover(middle, top);
    }
  }

  /** Lays a cubic through each property's values at the bottom, the thirds and the top. */
  private sample(bottom: number, top: number): void {
    const { source, samples, cubics } = this;
    for (let third = 0; third < 3; third++) {
      source.measure(bottom + ((top - bottom) * third) / 3, samples, third * PROPERTIES);
    }
    source.measure(top, samples, 3 * PROPERTIES);
    for (let property = 0; property < PROPERTIES; property++) {
      const first = samples[property];
      const atThird = samples[PROPERTIES + property] - first;
      const atTwoThirds = samples[2 * PROPERTIES + property] - first;
      const atTop = samples[3 * PROPERTIES + property] - first;
      cubics[4 * property] = first;
      cubics[4 * property + 1] = 9 * atThird - 4.5 * atTwoThirds + atTop;
      cubics[4 * property + 2] = -22.5 * atThird + 18 * atTwoThirds - 4.5 * atTop;
      cubics[4 * property + 3] = 13.5 * (atThird - atTwoThirds) + 4.5 * atTop;
    }
  }

  private fits(bottom: number, top: number, firstBend: number, lastBend: number): boolean {
    for (const share of CHECKS) if (!this.fitsAt(share, bottom + share * (top - bottom))) return false;
    for (let index = firstBend; index < lastBend; index++) {
      const bend = this.source.bends[index];
      if (!this.fitsAt((bend - bottom) / (top - bottom), bend)) return false;
    }
    return this.storageRises();
  }

  private fitsAt(share: number, stage: number): boolean {
    const { samples, cubics } = this;
    const exact = 4 * PROPERTIES;
    this.source.measure(stage, samples, exact);
    const storage = samples[exact + Property.ChannelStorage] + samples[exact + Property.FloodplainStorage];
    for (let property = 0; property < PROPERTIES; property++) {
      const at = 4 * property;
      const value = samples[exact + property];
      const error = cubics[at] + share * (cubics[at + 1] + share * (cubics[at + 2] + share * cubics[at + 3])) - value;
      let allowed = COEFFICIENT_TOLERANCE * Math.max(1, value);
      if (property <= Property.Conveyance) allowed = TOLERANCE * value;
      else if (property <= Property.FloodplainStorage) allowed = TOLERANCE * storage;
      if (Math.abs(error) > allowed) return false;
    }
    return true;
  }

  /** Whether the fitted water surface has a width at the bottom of the row, as the true one has. */
  private storageRises(): boolean {
    const { cubics } = this;
    const slope = cubics[4 * Property.ChannelStorage + 1] + cubics[4 * Property.FloodplainStorage + 1];
    return slope > 0;
  }

  /** Replaces the cubics by straight lines, which cannot overshoot. */
  private straighten(): void {
    for (let property = 0; property < PROPERTIES; property++) {
      this.cubics[4 * property + 1] = this.samples[3 * PROPERTIES + property] - this.samples[property];
      this.cubics[4 * property + 2] = this.cubics[4 * property + 3] = 0;
    }
  }

  /** In the lowest row, mixes the two powers of depth that lie either side of the true one. Both only rise. */
  private curveFromSill(): void {
    for (let property = Property.Area; property <= Property.FloodplainStorage; property++) {
      const atTop = this.samples[3 * PROPERTIES + property];
      if (!(atTop > 0)) continue;
      const atThird = this.samples[PROPERTIES + property] / atTop;
      const power = atThird > 1 / 9 || property !== Property.Conveyance ? 1 : 2;
      const ofLowerPower = Math.min(1, Math.max(0, (atThird * 3 ** (power + 1) - 1) / 2));
      this.cubics[4 * property + 1] = 0;
      this.cubics[4 * property + power] = atTop * ofLowerPower;
      this.cubics[4 * property + power + 1] = atTop * (1 - ofLowerPower);
    }
  }

  private emit(bottom: number, top: number): void {
    const { rows, cubics } = this;
    rows.push(bottom, top);
    for (let property = 0; property < PROPERTIES; property += 2) {
      for (let power = 0, scale = 1; power < 4; power++, scale /= top - bottom) {
        rows.push(cubics[4 * property + power] * scale, cubics[4 * property + 4 + power] * scale);
      }
    }
  }
}
