import { SKIPPED } from "../model/problems.js";

import type { Warning } from "../model/types.js";
import { describe, describeDuration } from "../model/units.js";
import type { Balance } from "../network/ledger.js";
import type { Outcome, RunOutcome } from "../network/outcome.js";
import { answer, complain, say, Tone } from "./voice.js";

/** The terminal lists at most this many gauges or warnings; `summary.json` has them all. */
const MOST_LINES = 30;
const MOST_STEP_CUTS = 3;

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

export function showWarnings(warnings: readonly Warning[], most: number = MOST_LINES, file = "summary.json"): void {
  answer({ warnings: warnings.map(({ code, message }) => ({ code, message })) });
  for (const { message } of warnings.slice(0, most)) complain(`Warning: ${message}`, Tone.Warning);
  if (warnings.length > most) complain(`... and ${counted(warnings.length - most, "more warning")} in ${file}.`);
  const skipped = warnings.filter(({ code }) => code === SKIPPED).length;
  if (skipped > 0)
    complain(`This is not the whole model: ${counted(skipped, "feature was", "features were")} left out.`);
}

/** @param toLeft how many columns are set to the left. The others are set to the right */
export function showTable(rows: readonly (readonly string[])[], toLeft = 1): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows) {
    say(
      row
        .map((cell, column) => (column < toLeft ? cell.padEnd(widths[column]) : cell.padStart(widths[column])))
        .join("   ")
        .trimEnd(),
    );
  }
}

/** @param file which has all the rows */
export function showRows(headings: readonly string[], rows: readonly (readonly string[])[], file: string): void {
  if (rows.length > 0) showTable([headings, ...rows.slice(0, MOST_LINES)]);
  if (rows.length > MOST_LINES) say(`... and ${rows.length - MOST_LINES} more in ${file}.`);
}

export function showGauges({ model: { units }, peaks }: Outcome, isSteady: boolean): void {
  if (peaks.length === 0) return;
  const rows = peaks.slice(0, MOST_LINES).map(({ gauge, stage, stageTime, discharge, dischargeTime }) => {
    const level = Number.isFinite(stage) ? describe(stage, "length", units) : "-";
    const flow = describe(discharge, "discharge", units);
    return isSteady
      ? [gauge.id, level, flow]
      : [gauge.id, level, describeDuration(stageTime), flow, describeDuration(dischargeTime)];
  });
  showTable([
    isSteady ? ["Gauge", "Stage", "Discharge"] : ["Gauge", "Peak stage", "at", "Peak discharge", "at"],
    ...rows,
  ]);
  if (peaks.length > MOST_LINES) say(`... and ${counted(peaks.length - MOST_LINES, "more gauge")} in summary.json.`);
}

export function showFits({ model: { units }, fits }: RunOutcome): void {
  const shown = (value: number, text: (value: number) => string): string => (Number.isNaN(value) ? "-" : text(value));
  const rows = fits.flatMap(({ id, stage, discharge }) =>
    (
      [
        ["stage", stage, "length"],
        ["discharge", discharge, "discharge"],
      ] as const
    ).flatMap(([name, fit, quantity]) => {
      if (!fit) return [];
      const scores = [fit.nashSutcliffe, fit.klingGupta].map((score) => shown(score, (value) => value.toFixed(3)));
      const errors = [fit.rmse, fit.bias, fit.peakError].map((error) => describe(error, quantity, units));
      const timing = shown(fit.timingError, (late) => `${late < 0 ? "-" : ""}${describeDuration(Math.abs(late))}`);
      return [
        [
          `${id}, ${name}`,
          ...scores,
          ...errors,
          timing,
          shown(fit.volumeError, (share) => `${(100 * share).toFixed(1)}%`),
        ],
      ];
    }),
  );
  if (rows.length > 0)
    showTable([
      ["Fit at observed times", "NSE", "KGE", "RMSE", "Bias", "Peak", "Timing", "Volume"],
      ...rows.slice(0, MOST_LINES),
    ]);
}

export function showStepCuts({ stepCuts }: RunOutcome): void {
  if (stepCuts.length === 0) return;
  const total = stepCuts.reduce((sum, { count }) => sum + count, 0);
  say(`The step was cut ${counted(total, "time")}, most often at:`);
  for (const { place, count } of stepCuts.slice(0, MOST_STEP_CUTS)) say(`  ${place}, ${counted(count, "time")}`);
}

export function showBalance(
  { model: { units } }: Outcome,
  { inflow, outflow, initial, final, relativeError }: Balance,
): void {
  const [came, went, before, after] = [inflow, outflow, initial, final].map((volume) =>
    describe(Number(volume.toPrecision(6)), "volume", units),
  );
  say(
    `Volume balance: ${came} in, ${went} out, storage from ${before} to ${after}; error ${relativeError.toExponential(1)}.`,
  );
}
