import { greatest, least } from "../../gis/geometry/statistics.js";
import type { Device } from "../../model/structures.js";
import { valueAt } from "../../model/table.js";
import type { Model, Table } from "../../model/types.js";
import type { GaugeFit } from "../../network/gauge-fit.js";
import { LevelWatch, type WarningLevel } from "../../network/level-watch.js";
import type { Outcome, RunOutcome } from "../../network/outcome.js";
import type { Peaks } from "../../network/peaks.js";
import type { Curve, GaugeData, Peak, Period, ReservoirData, StructureData } from "../data.js";
import { packFlows, packLevels } from "../packed.js";
import { rowsFor } from "./budget.js";
import type { Recorder } from "./recorder.js";
import { spotOfEnd, spotOfPlace } from "./spots.js";
import { Thinner } from "./thinner.js";

/** Digits of a peak: a stage keeps its millimetres at any altitude. */
const PEAK_DIGITS = 8;

/**
 * The gauges, reservoirs and structures of a run, or of steady profiles, which have no `recorder` and no `period`.
 * A track is made each time that it is read, so that only one is in memory while the report is written.
 */
export class Sites {
  private readonly rows: number;

  constructor(
    private readonly model: Model,
    private readonly outcomes: readonly Outcome[],
    private readonly recorder: Recorder | undefined,
    private readonly period: Period | undefined,
  ) {
    this.rows = rowsFor(model).favoured;
  }

  /** @param levels of a run, by gauge */
  gauges(fits: readonly GaugeFit[], levels?: RunOutcome["warningLevels"]): GaugeData[] {
    const { recorder } = this;
    const fitOf = new Map(fits.map((fit) => [fit.id, fit]));
    return this.model.gauges.map(({ id, place, observed, warningLevels = [] }, index) => {
      const peaks = this.outcomes.map((outcome) => peakOf(outcome.peaks[index]));
      return {
        id,
        spot: spotOfPlace(place),
        peaks,
        get track() {
          return recorder?.gauges.track(index);
        },
        observed: observed && {
          stage: this.within(observed.stage, packLevels),
          discharge: this.within(observed.discharge, packFlows),
        },
        fit: fitOf.get(id),
        levels: levels?.[index] ?? warningLevels.map((level) => inProfiles(level, peaks)),
      };
    });
  }

  reservoirs(): ReservoirData[] {
    const { recorder } = this;
    const pools = this.model.nodes.filter((node) => node.type === "reservoir");
    return pools.map(({ id, guideCurve, zones }, index) => ({
      id,
      peaks: this.outcomes.map(({ reservoirPeaks }) => peakOf(reservoirPeaks[index])),
      get track() {
        return recorder?.reservoirs.track(index);
      },
      guide: guideCurve && this.throughout(guideCurve),
      zones: zones.flatMap(({ name, top: table }) => {
        const top = this.throughout(table);
        return top ? { name, top } : [];
      }),
    }));
  }

  structures(): StructureData[] {
    const { recorder } = this;
    return this.model.structures.map(({ id, device, from, to, isInLine }, index) => ({
      id,
      type: device.type,
      from: spotOfEnd(from),
      to: spotOfEnd(to),
      isInLine,
      ...levelsOf(device),
      peaks: this.outcomes.map(({ structurePeaks }) => peakOf(structurePeaks[index])),
      get track() {
        return recorder?.structures.track(index);
      },
    }));
  }

  /** The rows of a table that fall in the period. */
  private within(table: Table | undefined, packer: typeof packLevels): Curve | undefined {
    if (!table || !this.period) return undefined;
    const thinner = new Thinner({ value: packer }, this.rows);
    for (const [row, time] of table.x.entries())
      if (time >= this.period.from && time <= this.period.duration) thinner.add(time, { value: table.y[row] });
    return thinner.track();
  }

  /** A level against time, from one end of the period to the other. */
  private throughout(table: Table): Curve | undefined {
    if (!this.period) return undefined;
    const { from, duration } = this.period;
    const y = [valueAt(table, from), ...table.y, valueAt(table, duration)];
    return this.within({ x: [from, ...table.x, duration], y }, packLevels);
  }
}

function inProfiles(level: Pick<WarningLevel, "name" | "stage">, peaks: readonly Peak[]): WarningLevel {
  const watch = new LevelWatch(level);
  for (const { stage } of peaks) watch.follow(0, stage);
  return watch.result();
}

function peakOf(peaks: Peaks): Peak {
  const [stage, stageTime, discharge, dischargeTime] = [
    peaks.stage,
    peaks.stageTime,
    peaks.discharge,
    peaks.dischargeTime,
  ].map((value) => Number(value.toPrecision(PEAK_DIGITS)));
  return { stage, stageTime, discharge, dischargeTime };
}

function levelsOf(device: Device): Pick<StructureData, "crest" | "soffit"> {
  switch (device.type) {
    case "weir":
      return { crest: least(device.crest.y) };
    case "gate":
      return { crest: device.sill };
    case "breach":
      return { crest: device.crest };
    case "bridge":
      return { crest: least(device.road.crest.y), soffit: device.soffit };
    case "culvert":
      return { crest: device.road && least(device.road.crest.y), soffit: device.inverts[0] + device.rise };
    case "crossing": {
      const { tops, undersides } = device.sides[0].deck;
      const soffit = greatest([...undersides, ...device.culverts.map(({ inverts, rise }) => inverts[0] + rise)]);
      const overOpening = tops.filter((top) => top > soffit);
      return { crest: least(overOpening.length > 0 ? overOpening : tops), soffit };
    }
    default:
      return {};
  }
}
