// What a worker is told. A plan holds all that the runs of a study share, and a job what one of them changes.
import type { Target } from "../formats/target.js";
import { isMapping, valueIn } from "../model/input/document.js";
import type { Measured, Place } from "../model/types.js";

/** A place at which a calibration reads a run. */
export interface Probe {
  /** A gauge of the model, by its name; or a place that has none. */
  readonly at: string | Place;
  readonly measured: Measured;
  /** [s] Without them, the one value is the peak of the run or the value of a steady profile. */
  readonly times?: readonly number[];
  /** The peak is taken from the first to the second of these times [s]. */
  readonly period?: readonly [from: number, to: number];
  readonly profile?: string;
}

/** One model, with every file that it reads. */
export interface PlannedEvent {
  readonly document: unknown;
  readonly purpose: "run" | "steady";
  /** In base64, by the names that the model calls them. */
  readonly files: ReadonlyMap<string, string>;
  /** A saved state, in base64. */
  readonly state?: string;
  /** What a job's values are given to. Null where this event has no such value. */
  readonly targets: readonly (Target | null)[];
  readonly probes: readonly Probe[];
}

export interface Plan {
  readonly events: readonly PlannedEvent[];
}

/** A file of one job's own. */
export interface OwnFile {
  /** As the user wrote it. */
  readonly name: string;
  readonly digest: string;
}

export type Value = number | string | OwnFile;

export interface Job {
  readonly event: number;
  /** One for each target. With none, the model is run as it is. */
  readonly values: readonly Value[];
  /** Every gauge at every output time; the probes; or the probes and then their hydrographs. */
  readonly reads: "gauges" | "probes" | "hydrographs";
}

/** A job with the content of its own files, in base64, by their digests. */
export interface Order extends Job {
  readonly files?: Readonly<Record<string, string>>;
}

/** These keys stand for what JSON lacks. No name in a model holds that character. */
const MAP = "\0map";
const NUMBER = "\0number";

export function encodePlan(plan: Plan): string {
  return JSON.stringify(plan, (_, value: unknown) => {
    if (value instanceof Map) return { [MAP]: [...value].filter(([, inner]) => inner !== undefined) };
    return typeof value === "number" && !Number.isFinite(value) ? { [NUMBER]: String(value) } : value;
  });
}

export function decodePlan(text: string): Plan {
  return JSON.parse(text, (_, value: unknown) => {
    if (!isMapping(value)) return value;
    const [entries, number] = [valueIn(value, MAP), valueIn(value, NUMBER)];
    return Array.isArray(entries) ? new Map(entries) : number === undefined ? value : Number(number);
  });
}
