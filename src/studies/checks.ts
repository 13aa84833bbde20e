// What is refused before any run.
import { withoutFolder } from "../formats/native/header.js";
import { isSame } from "../formats/native/values.js";
import { refusal } from "../formats/refusal.js";
import { flatteningOf, type Target } from "../formats/target.js";
import { quote } from "../model/input/wording.js";
import { formatPath, InputError, type Place, type Problem } from "../model/problems.js";
import type { Model, Warning } from "../model/types.js";
import { placeState } from "../network/state/saved-state.js";
import type { StudyEvent } from "./event.js";

/** Gathers the problems of several checks, so that one does not hide the next. */
export class Faults {
  readonly problems: Problem[] = [];

  /** What `check` gives, unless it throws an `InputError`. */
  async of<T>(check: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await check();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.problems.push(...error.problems);
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.problems.length > 0) throw new InputError(this.problems);
  }
}

/** Throws an `InputError` unless a variant has its results where and when its event has, and can start as that does. */
export function checkVariant(variant: Model, { model, state }: StudyEvent, place: Place): void {
  const frameOf = ({ units, time, gauges, profiles }: Model): unknown => [
    [units, time?.start, time?.duration, time?.output],
    gauges.map(({ id, warningLevels, observed }) => [id, warningLevels, observed]),
    profiles.map(({ name }) => name),
  ];
  if (!isSame(frameOf(variant), frameOf(model))) {
    const message = "This changes the run's times, its gauges, or their observations or warning levels.";
    throw refusal(place, "conflict", message, "Those must be the same in every run: change them with --set.");
  }
  try {
    if (state && variant.time) placeState(state, variant, variant.time);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const remedy = "Runs that start from a saved state may differ in roughness, coefficients and series only.";
    throw refusal(place, "bad-state", error.problems[0].message, remedy);
  }
}

/** Throws an `InputError` if two targets set one value, so that the first would be lost. */
export function checkApart(targets: readonly (Target | null)[], placeOf: (target: Target) => Place): void {
  const owners = new Map<string, Target>();
  for (const target of targets) {
    if (!target) continue;
    const keys = target.slots.flatMap(({ path, parts = [0, 1, 2] }) =>
      target.operation === "=" ? parts.map((part) => [`${formatPath(path)} ${part}`, formatPath(path)]) : [],
    );
    for (const [key, what] of [...keys, [target.name, target.name]]) {
      const other: Target = owners.get(key) ?? target;
      owners.set(key, target);
      if (other === target) continue;
      const message = `${quote(what)} is given by ${other.name === target.name ? "another too" : `${quote(other.name)} too`}.`;
      throw refusal(placeOf(target), "conflict", message, "Keep one of them.");
    }
  }
}

/** @param isNumber whether the target is given numbers */
export function targetWarnings(document: unknown, target: Target, isNumber = true): Warning[] {
  const flattening = isNumber ? flatteningOf(document, target) : undefined;
  return [
    ...(target.warning === undefined ? [] : [{ code: "no-effect", message: target.warning }]),
    ...(flattening === undefined ? [] : [{ code: "flattened", message: flattening }]),
  ];
}

/** Those that a variant gives, and the model as it is does not. */
export function newWarnings(variant: Model, { model }: StudyEvent): Warning[] {
  return variant.warnings.filter((warning) => !model.warnings.some(({ message }) => message === warning.message));
}

/** So that the files do not depend on where the study was run from. */
export function portable(warnings: readonly Warning[], file: string): Warning[] {
  return warnings.map(({ code, message }) => ({ code, message: withoutFolder(message, file) }));
}
