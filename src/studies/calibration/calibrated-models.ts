import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { type Edit, edited, valueAt } from "../../formats/edits.js";
import { checkModelFolder, writeModelFolder } from "../../formats/import/model-folder.js";
import { convert } from "../../formats/native/convert.js";
import { fileNames, MODEL_FILE } from "../../formats/native/file-names.js";
import type { Overrides } from "../../formats/overrides.js";
import { refusal } from "../../formats/refusal.js";
import type { ModelSource } from "../../formats/source.js";
import { listOf } from "../../model/input/wording.js";
import type { Warning } from "../../model/types.js";
import { withValues } from "../variant.js";
import { type Calibration, type CalibrationEvent, FROM_VARY } from "./prepare.js";

/** Writes each event as a native model with the fitted values: the first at the top of the folder, the others below. */
export class CalibratedModels {
  /** For each event, within the folder. */
  readonly paths: readonly string[];

  constructor(
    private readonly calibration: Calibration,
    private readonly options: Overrides & { readonly out: string; readonly force?: boolean },
  ) {
    const others = fileNames(
      "events",
      calibration.events.slice(1).map(({ name }) => name),
    );
    this.paths = [MODEL_FILE, ...others.map((path) => path.replace(/\.csv$/, `/${MODEL_FILE}`))];
  }

  /** Throws an `InputError` now for what would keep the models from being written at the end. */
  async check(): Promise<void> {
    const { events, parameters, present } = this.calibration;
    const values = parameters.map((parameter, axis) => parameter.valueAt(parameter.startFrom(present[axis])));
    const sources = new Set(events.map(({ source }) => realPath(source.file)));
    for (const [index, event] of events.entries()) {
      const file = join(this.options.out, this.paths[index]);
      if (sources.has(realPath(file)))
        throw refusal(
          { file },
          "would-overwrite",
          "The calibrated model would replace the one that it is made from.",
          "Name another folder with --out.",
        );
      checkModelFolder(dirname(file), await this.filesOf(event, values, dirname(file)), this.options.force ?? false);
    }
  }

  /** A warning if an earlier calibration left models of events that this one does not have. */
  leftovers(): Warning[] {
    const folder = join(this.options.out, "events");
    const paths = (existsSync(folder) ? readdirSync(folder).sort() : []).map((name) => `events/${name}/${MODEL_FILE}`);
    const stale = paths.filter((path) => !this.paths.includes(path) && existsSync(join(this.options.out, path)));
    const message = `These are from an earlier calibration, and do not have the values of this one: ${listOf(stale, "and")}.`;
    return stale.length > 0 ? [{ code: "stale-model", message }] : [];
  }

  /** Returns the copies that were kept of the user's files. */
  async write(values: readonly number[]): Promise<string[]> {
    const kept: string[] = [];
    for (const [index, event] of this.calibration.events.entries()) {
      const folder = dirname(join(this.options.out, this.paths[index]));
      kept.push(...writeModelFolder(folder, await this.filesOf(event, values, folder), this.options.force ?? false));
    }
    return kept;
  }

  private async filesOf(
    event: CalibrationEvent,
    values: readonly number[],
    folder: string,
  ): Promise<ReadonlyMap<string, string>> {
    const { targets, model, state } = event;
    const source = withValues(event.source, targets, values, FROM_VARY);
    const document = edited(source.document, [{ path: ["name"], value: model.name }, ...movedMap(source, folder)]);
    const { set = [], scheme, step } = this.options;
    const origin = [
      `Calibrated by Thalweg from ${basename(source.file)}. These changes have been made:`,
      ...[...set, scheme && `--scheme ${scheme}`, step && `--step ${step}`].flatMap((change) =>
        change ? `  ${change}` : [],
      ),
      ...targets.flatMap((target, axis) => (target ? `  ${target.name}=${values[axis]}` : [])),
    ];
    return (await convert({ ...source, document }, folder, { origin, from: state })).files;
  }
}

function realPath(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    return resolve(file);
  }
}

/** The files of the model's map, as seen from another folder. */
function movedMap({ document, file }: ModelSource, folder: string): Edit[] {
  const moved = (name: unknown): unknown => {
    if (Array.isArray(name)) return name.map(moved);
    return isAbsolute(String(name))
      ? name
      : relative(folder, resolve(dirname(file), String(name))).replaceAll("\\", "/");
  };
  return [
    ["map", "network"],
    ["map", "terrain"],
  ].flatMap((path) => {
    const name = valueAt(document, path);
    return name === undefined ? [] : { path, value: moved(name) };
  });
}
