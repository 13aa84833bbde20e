import { clockTime, elapsed, Presenter, rounded, textCell } from "../../formats/results/cells.js";
import { OWN_REPORT } from "../../formats/results/draft-folder.js";
import { shownMeasures } from "../../formats/results/fit.js";
import { UNITS } from "../../model/units.js";
import type { BeforeAndAfter, CalibrationData, EventData } from "../../report/study-data.js";
import type { Calibrated } from "./calibrate.js";
import type { Calibration } from "./prepare.js";
import { CONFIDENCE } from "./uncertainty.js";

export const CALIBRATION_SUMMARY = "calibration.json";
export const FIT_TABLE = "fit.csv";
export const CALIBRATION_FILES = new Map([
  [FIT_TABLE, /^event,role,place,quantity,/],
  ["report.html", OWN_REPORT],
  [CALIBRATION_SUMMARY, /^\{\s*"format": \d+,\s*"study": "calibration"/],
]);

/** Every observation that counts, with the computed values before and after. */
export function* fitRows({ events }: Calibration, { before, after }: Calibrated): Generator<string> {
  yield "event,role,place,quantity,time,elapsed_s,unit,observed,before,after\n";
  for (const [index, { name, model, samples, marks }] of events.entries()) {
    const show = new Presenter(model.units);
    for (const { role, first, record, measured, times, observed } of samples) {
      const quantity = measured === "stage" ? "length" : measured;
      for (const [row, value] of observed.entries()) {
        const place = record ? [textCell(record.gauge), measured] : [textCell(marks[row].name), "mark"];
        const when = times ? [clockTime(model.time?.start, times[row]), elapsed(times[row])] : ["", ""];
        const computed = [before, after].map((runs) => runs[index].numbers?.[first + row] ?? Number.NaN);
        const values = [value, ...computed].map((each) => show.cell(each, quantity));
        yield `${[textCell(name), role, ...place, ...when, UNITS[model.units][quantity].suffix, ...values].join()}\n`;
      }
    }
  }
}

/**
 * What `calibration.json` holds.
 * @param models the file of each event's calibrated model
 */
export function calibrationFacts(data: CalibrationData, isComplete: boolean, models: readonly string[]): object {
  const { parameters, misfit, validation } = data;
  const uncertainty = parameters.map(({ name, low, high, before, standardError, interval, isSettled, bound }) => [
    name,
    {
      range: [low, high],
      before: before ?? null,
      standardError: standardError === undefined ? null : rounded(standardError),
      interval: interval ?? null,
      settled: isSettled,
      bound: bound ?? null,
    },
  ]);
  return {
    format: 1,
    study: "calibration",
    status: isComplete ? "complete" : "incomplete",
    parameters: Object.fromEntries(parameters.map(({ name, value }) => [name, value])),
    uncertainty: Object.fromEntries(uncertainty),
    confidence: CONFIDENCE,
    method: data.method,
    objective: data.objective,
    runs: data.runs,
    failedRuns: data.failedRuns,
    converged: data.isConverged,
    misfit: shown(misfit, rounded),
    validationMisfit: validation && shown(validation, rounded),
    events: data.events.map((event, index) => eventFacts(event, models[index])),
    warnings: data.warnings,
  };
}

function shown<T>({ before, after }: BeforeAndAfter<T>, show: (value: T) => unknown): object {
  return { before: before === undefined ? null : show(before), after: after === undefined ? null : show(after) };
}

function eventFacts({ name, units, series, marks }: EventData, model: string): object {
  const show = new Presenter(units);
  return {
    name,
    model,
    fits: series.flatMap(({ gauge, measured, fits }) =>
      fits.map((fit) => ({
        gauge,
        quantity: measured,
        role: fit.role,
        ...shown(fit, (each) => shownMeasures(each, measured === "stage" ? "length" : measured, show)),
      })),
    ),
    marks: marks.map((mark) => ({
      name: mark.name,
      role: mark.role,
      [show.name("stage", "length")]: show.number(mark.observed, "length"),
      [show.name("error", "length")]: shown(mark, (stage) => show.number(stage - mark.observed, "length")),
    })),
  };
}
