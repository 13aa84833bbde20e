import { fitOf } from "../../numerics/fit.js";
import { curveOf, trackOf } from "../../report/gather/study-tracks.js";
import type { BeforeAndAfter, EventData, MarkData, SeriesData } from "../../report/study-data.js";
import { computedIn } from "./observed-event.js";
import type { Calibration, CalibrationEvent } from "./prepare.js";
import type { EventRun } from "./runs.js";

/** An event before and after, as the report shows it. */
export function eventData(
  event: CalibrationEvent,
  runs: Required<BeforeAndAfter<EventRun>>,
  { events }: Calibration,
): EventData {
  const { name, model, times, records, samples, warmUp, validateFrom } = event;
  const both = <T>(read: (numbers: Float64Array) => T): BeforeAndAfter<T> => ({
    before: runs.before.numbers && read(runs.before.numbers),
    after: runs.after.numbers && read(runs.after.numbers),
  });
  const [from, to] = [times[0], times[times.length - 1]];
  const sharers = 3 * events.reduce((sum, each) => sum + each.records.length, 0);
  const hydrographs = samples.reduce((sum, { observed }) => sum + observed.length, 0);
  const series = records.map((record, index): SeriesData => {
    const { gauge, measured, table } = record;
    const first = hydrographs + index * times.length;
    return {
      gauge,
      measured,
      observed: curveOf(table, [from, to], measured, sharers),
      ...both((numbers) => trackOf(times, { value: numbers.subarray(first, first + times.length) }, measured, sharers)),
      fits: samples
        .filter((sample) => sample.record === record)
        .map((sample) => ({
          role: sample.role,
          ...both((numbers) =>
            fitOf({ ...sample, times: sample.times ?? [], computed: computedIn(numbers, sample) }, sample.zero),
          ),
        })),
    };
  });
  const marks = samples
    .filter(({ record }) => !record)
    .flatMap(({ role, first }) =>
      event.marks.map(
        (mark, row): MarkData => ({
          name: mark.name,
          role,
          observed: mark.stage,
          ...both((numbers) => numbers[first + row]),
        }),
      ),
    );
  return {
    name,
    units: model.units,
    period: model.time && { start: model.time.start, from, to },
    warmUp,
    validateFrom,
    series,
    marks,
  };
}
