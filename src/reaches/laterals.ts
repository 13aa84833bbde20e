import type { Step } from "../coupling/step.js";
import { valueAt } from "../model/table.js";
import type { Table } from "../model/types.js";
import type { Channel } from "../sections/channel.js";

interface Spread {
  readonly series: Table;
  readonly firstInterval: number;
  /** The share that enters each interval from there on. */
  readonly shares: Float64Array;
}

/** Shares a reach's lateral inflows out among its intervals. */
export class Laterals {
  /** The volumes of the last step that was shared out: given, and taken [m³]. */
  inflow = 0;
  outflow = 0;
  private readonly spreads: readonly Spread[];

  constructor(private readonly channel: Channel) {
    this.spreads = channel.reach.laterals.map((lateral) => {
      const firstInterval = channel.intervalAt(lateral.from);
      const shares = Float64Array.from({ length: channel.intervalAt(lateral.to) - firstInterval + 1 }, (_, offset) => {
        const upper = firstInterval + offset;
        const { chainages } = channel;
        return channel.shareAbove(lateral, chainages[upper + 1]) - channel.shareAbove(lateral, chainages[upper]);
      });
      return { series: lateral.discharge, firstInterval, shares };
    });
  }

  get isEmpty(): boolean {
    return this.spreads.length === 0;
  }

  /** Writes the discharge that enters each interval at the end of a step [m³/s]. */
  ratesAtEnd(step: Step, rates: Float64Array): void {
    rates.fill(0);
    for (let index = 0; index < this.spreads.length; index++) {
      addShares(this.spreads[index], step.valueAtEnd(this.spreads[index].series), rates);
    }
  }

  /** Writes the volume that enters each interval during a step [m³]. */
  shareOut(step: Step, volumes: Float64Array): void {
    if (this.isEmpty) return;
    volumes.fill(0);
    this.inflow = this.outflow = 0;
    for (let index = 0; index < this.spreads.length; index++) {
      const spread = this.spreads[index];
      const volume = step.volumeOf(spread.series);
      addShares(spread, volume, volumes);
      if (volume > 0) this.inflow += volume;
      else this.outflow -= volume;
    }
  }

  /** The discharge that enters each interval at the start of the run [m³/s]. */
  firstDischarges(): Float64Array {
    const discharges = new Float64Array(this.channel.intervals.length);
    for (const spread of this.spreads) addShares(spread, valueAt(spread.series, 0), discharges);
    return discharges;
  }
}

function addShares({ firstInterval, shares }: Spread, total: number, sums: Float64Array): void {
  for (let offset = 0; offset < shares.length; offset++) sums[firstInterval + offset] += total * shares[offset];
}
