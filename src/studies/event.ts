import { dirname } from "node:path";
import { modelFileAt, nameOf, readSource } from "../formats/load.js";
import { applyOverrides, type Overrides } from "../formats/overrides.js";
import type { ModelSource, ReadOptions } from "../formats/source.js";
import { encodeState } from "../formats/state-codec.js";
import { aboutFile, readState } from "../formats/state-file.js";
import { type Files, filesIn } from "../formats/table-file.js";
import type { Target } from "../formats/target.js";
import { valueIn } from "../model/input/document.js";
import type { Model } from "../model/types.js";
import { outputTimes, Simulation } from "../network/simulation.js";
import type { SavedState } from "../network/state/saved-state.js";
import type { PlannedEvent, Probe } from "./plan.js";
import { Variants } from "./variant.js";

export interface EventOptions extends Overrides, Omit<ReadOptions, "purpose"> {
  /** A saved state's file. */
  readonly fromState?: string;
}

/** A model that a study runs many times, with the files that it has read. */
export interface StudyEvent {
  /** With the overrides applied. */
  readonly source: ModelSource;
  readonly model: Model;
  readonly variants: Variants;
  readonly state?: SavedState;
  /** At which gauges are written [s]. Steady flow has the one time 0. */
  readonly times: readonly number[];
  /** Call it once the variants have been checked, since they may read further files. */
  planned(targets: readonly (Target | null)[], probes?: readonly Probe[]): PlannedEvent;
}

/** Throws an `InputError` if the model cannot be run. One without `time` is solved for steady flow. */
export async function openEvent(path: string, options: EventOptions): Promise<StudyEvent> {
  const { plan, skipUnsupported, fromState } = options;
  const state = fromState === undefined ? undefined : readState(fromState);
  const source = applyOverrides(
    await readSource(modelFileAt(path), { plan, skipUnsupported, purpose: "run" }),
    options,
  );
  const purpose = (valueIn(source.document, "time") ?? state) ? "run" : "steady";
  const read = new Map<string, ReturnType<Files>>();
  const onDisk = filesIn(dirname(source.file));
  const files: Files = (name) => {
    const found = read.get(name) ?? onDisk(name);
    read.set(name, found);
    return found;
  };
  const variants = new Variants(source, files, { purpose, from: state, name: nameOf(source.file) });
  const model = await variants.with([], [], { placeOf: () => ({}) });
  const begin = state ? aboutFile(fromState ?? "", () => new Simulation(model, state).time) : 0;
  return {
    source,
    model,
    variants,
    state,
    times: model.time ? [...outputTimes(model.time, begin)] : [0],
    planned: (targets, probes = []) => ({
      document: source.document,
      purpose,
      files: new Map([...read].map(([name, { bytes }]) => [name, bytes.toString("base64")])),
      state: state && Buffer.from(encodeState(state)).toString("base64"),
      targets,
      probes,
    }),
  };
}
