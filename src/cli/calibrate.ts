import { join } from "node:path";
import type { Warning } from "../model/types.js";
import type { BeforeAndAfter, CalibrationData } from "../report/study-data.js";
import { calibrate } from "../studies/calibration/calibrate.js";
import { CalibratedModels } from "../studies/calibration/calibrated-models.js";
import {
  CALIBRATION_FILES,
  CALIBRATION_SUMMARY,
  calibrationFacts,
  FIT_TABLE,
  fitRows,
} from "../studies/calibration/files.js";
import { type CalibrationOptions, prepareCalibration } from "../studies/calibration/prepare.js";
import { CalibrationRuns } from "../studies/calibration/runs.js";
import { ExitStatus } from "./options.js";
import { publish, type StudyOptions, studyFolder, withQueue, withStudy } from "./study.js";
import { counted, showRows, showWarnings } from "./terminal.js";
import { answer, answerInJson, say } from "./voice.js";

export interface CalibrateCommand extends CalibrationOptions, StudyOptions {
  readonly force?: boolean;
}

export function calibrateModels(paths: readonly string[], options: CalibrateCommand): Promise<ExitStatus> {
  const { out, threads } = options;
  return withQueue(options, async (queue) => {
    const calibration = await prepareCalibration(paths, options);
    const models = new CalibratedModels(calibration, options);
    await models.check();
    const folder = studyFolder(out, CALIBRATION_FILES);
    const settings = { threads, queue, folder, journalName: "calibration.journal" };
    return withStudy(calibration.plan, settings, async ({ study, progress, finish }) => {
      const runs = new CalibrationRuns(calibration, study, (tried, misfit) => {
        // Runs that an earlier attempt left take no time.
        const share = study.made / (study.made + calibration.events.length * Math.max(0, calibration.maxRuns - tried));
        const best = Number.isFinite(misfit) ? `, misfit ${digits(misfit)}` : "";
        progress.update(
          share,
          (time) => `${counted(tried, "set")} of values tried${best}; at most about ${time} to go`,
        );
      });
      const calibrated = await calibrate(runs);
      progress.clear();
      const { data, after } = calibrated;
      const isComplete = after.every(({ failure }) => failure === undefined);
      const table = folder.add(FIT_TABLE);
      for (const row of fitRows(calibration, calibrated)) table.write(row);
      const kept = await models.write(data.parameters.map(({ value }) => value));
      const facts = await publish(
        folder,
        CALIBRATION_SUMMARY,
        calibrationFacts(data, isComplete, models.paths),
        options.report ? data : undefined,
      );
      finish();

      if (study.recalled.size > 0) say(`Going on: ${counted(study.recalled.size, "run")} had been made already.`);
      show(data, models.leftovers());
      for (const copy of kept) say(`An edited file was kept as ${copy}.`);
      say(`Results are in ${out}, and the calibrated model is ${join(out, models.paths[0])}.`);
      answerInJson(facts);
      answer({ resumed: study.recalled.size });
      return isComplete ? ExitStatus.Done : ExitStatus.Failed;
    });
  });
}

function digits(value: number | undefined): string {
  return value === undefined ? "-" : String(Number(value.toPrecision(4)));
}

function show(
  { name, runs, objective, misfit, validation, parameters, warnings }: CalibrationData,
  leftovers: readonly Warning[],
): void {
  const change = ({ before, after }: BeforeAndAfter<number>): string =>
    `${digits(before)} before, ${digits(after)} after`;
  say(`${name}: ${counted(runs, "set")} of values tried.`);
  showRows(
    ["Parameter", "Before", "After", "95% interval"],
    parameters.map((each) => [
      each.name,
      digits(each.before),
      digits(each.value),
      each.interval?.map(digits).join(" to ") ?? "unknown",
    ]),
    CALIBRATION_SUMMARY,
  );
  say(`Misfit by ${objective}: ${change(misfit)}.${validation ? ` In validation: ${change(validation)}.` : ""}`);
  showWarnings([...leftovers, ...warnings], undefined, CALIBRATION_SUMMARY);
}
