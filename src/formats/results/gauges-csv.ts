import type { Model } from "../../model/types.js";
import type { GaugeReader } from "../../network/gauges.js";
import { clockTime, elapsed, Presenter, textCell } from "./cells.js";

/** The lines of `gauges.csv`. */
export class GaugesCsv {
  private readonly show: Presenter;
  private readonly names: readonly string[];

  constructor(private readonly model: Model) {
    this.show = new Presenter(model.units);
    this.names = model.gauges.map(({ id }) => textCell(id));
  }

  header(): string {
    const { show } = this;
    const values = `${show.name("stage", "length")},${show.name("depth", "length")},${show.name("discharge", "discharge")}`;
    return `gauge,time,elapsed_s,${values}${this.model.profiles.length > 0 ? ",profile" : ""}\n`;
  }

  /** A row for each gauge, as it last read. */
  rows(gauges: readonly GaugeReader[], time: number, profile?: string): string {
    const { show } = this;
    const when = `${clockTime(this.model.time?.start, time)},${elapsed(time)}`;
    const ending = profile === undefined ? "\n" : `,${textCell(profile)}\n`;
    let text = "";
    gauges.forEach(({ stage, depth, discharge }, index) => {
      const values = `${show.cell(stage, "length")},${show.cell(depth, "length")},${show.cell(discharge, "discharge")}`;
      text += `${this.names[index]},${when},${values}${ending}`;
    });
    return text;
  }
}
