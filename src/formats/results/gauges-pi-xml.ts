import type { Start } from "../../model/types.js";
import { type WrittenSeries, writeSeries } from "../pi-xml/write.js";
import type { Draft } from "./draft-folder.js";
import { type GaugeRecord, READING_NAMES, READINGS, type RunFacts } from "./gauge-record.js";

const UNIT_NAMES = { si: { length: "m", discharge: "m3/s" }, us: { length: "ft", discharge: "cfs" } } as const;

/** A series for each gauge and reading. */
export function writeGaugesPiXml(draft: Draft, record: GaugeRecord, facts: RunFacts, start: Start): void {
  const { model, positions, failure } = facts;
  const series = model.gauges.flatMap(({ id }, gauge) =>
    READING_NAMES.map(
      (reading): WrittenSeries => ({
        location: id,
        parameter: reading,
        units: UNIT_NAMES[model.units][READINGS[reading]],
        position: positions[gauge],
        values: record.values(gauge, reading),
      }),
    ),
  );
  const description = failure === undefined ? model.name : `INCOMPLETE: ${model.name}. ${failure}`;
  writeSeries(draft, { start, times: () => record.times() }, series, description);
}
