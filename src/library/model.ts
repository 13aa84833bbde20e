import { clockTime } from "../formats/results/cells.js";
import { SAME_TIME } from "../kernels/tolerances.js";
import { type Instant, timeOf } from "../model/instant.js";
import type { Model as EngineModel } from "../model/types.js";
import { describeDuration } from "../model/units.js";
import { refuse } from "./arguments.js";
import { warningsOf } from "./readings.js";
import type { Warning } from "./results.js";

/** A node or a structure. `type` is as the model writes it, and later versions may add types. */
export interface Element {
  readonly id: string;
  readonly type: string;
}

/** A checked model. It never changes, and any number of runs can share it. It cannot be sent to another thread. */
export class Model {
  readonly name: string;
  /** In ISO 8601, with an offset if the model gives one. `undefined` in a model without dates. */
  readonly start: string | undefined;
  /** [s] `undefined` in a model without `time`. */
  readonly duration: number | undefined;
  /** Between the values of a series [s]. */
  readonly outputInterval: number | undefined;
  readonly nodes: readonly Element[];
  readonly reaches: readonly { readonly id: string; readonly from: string; readonly to: string }[];
  readonly structures: readonly Element[];
  readonly gauges: readonly { readonly id: string }[];
  /** What is doubtful in the input. Results repeat them. */
  readonly warnings: readonly Warning[];
  readonly #model: EngineModel;
  readonly #isSteadyOnly: boolean;
  /** Its series have been checked from this time on [s]. */
  readonly #begin: number;

  /** @internal */
  constructor(model: EngineModel, isSteadyOnly: boolean, from: Instant | undefined) {
    const { time } = model;
    this.#model = model;
    this.#isSteadyOnly = isSteadyOnly;
    this.#begin = (from && time && timeOf(from, time.start)) ?? 0;
    this.name = model.name;
    this.start = time?.start && clockTime(time.start, 0);
    this.duration = time?.duration;
    this.outputInterval = time?.output;
    this.nodes = model.nodes.map(({ id, type }) => ({ id, type }));
    this.reaches = [...model.reaches, ...model.routedReaches].map(({ id, from, to }) => ({ id, from, to }));
    this.structures = model.structures.map(({ id, device: { type } }) => ({
      id,
      type: type === "rating-family" ? "rating" : type,
    }));
    this.gauges = model.gauges.map(({ id }) => ({ id }));
    this.warnings = warningsOf(model.warnings);
  }

  /** @internal The engine's model, if its series are known to cover a run from the start or from a state. */
  static toRun(model: Model, from: Instant | undefined): EngineModel {
    const inner = Model.#covering(model, from);
    if (!model.#isSteadyOnly) return inner;
    return refuse("steady-only", "The model was read for steady flow only.", 'Read it without "steadyOnly".');
  }

  /** @internal The same for steady flow. */
  static toSolve(model: Model): EngineModel {
    return Model.#covering(model, undefined);
  }

  static #covering(model: Model, from: Instant | undefined): EngineModel {
    if (typeof model !== "object" || model === null || !(#model in model))
      refuse("bad-value", "This is not a model.", "Await buildModel, parseModel or loadModel, and give its result.");
    // A state that cannot be placed is refused by the run, in better words.
    const time = from ? (timeOf(from, model.#model.time?.start) ?? model.#begin) : 0;
    if (Math.max(0, time) > model.#begin - SAME_TIME) return model.#model;
    const message = `The model was read to go on from a state at ${describeDuration(model.#begin)}, and its series may begin there.`;
    return refuse("series-coverage", message, 'Give that state as "from" here too, or read the model without it.');
  }
}
