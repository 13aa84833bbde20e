import { SAME_TIME } from "../kernels/tolerances.js";
import { quote } from "../model/input/wording.js";
import { LIMITS } from "../model/limits.js";
import { describeDuration } from "../model/units.js";
import type { Simulation } from "../network/simulation.js";
import { type Input, type InputKind, nameOf } from "../network/steering/inputs.js";
import { checkNumber, checkOptions, refuse, refuseName } from "./arguments.js";
import type { StructureSetOptions } from "./options.js";

const WORDS: Readonly<Record<InputKind, { owner: string; quantity: string; unit: string }>> = {
  inflow: { owner: "inflow, junction or reservoir", quantity: "The inflow at", unit: "m³/s" },
  lateral: { owner: "reach with laterals", quantity: "A lateral inflow of", unit: "m³/s" },
  stage: { owner: "node with a given stage", quantity: "The stage at", unit: "m" },
  gate: { owner: "gate", quantity: "The opening of", unit: "m" },
  release: { owner: "release", quantity: "The discharge of", unit: "m³/s" },
  pump: { owner: "pump", quantity: "The running share of", unit: "" },
};

/** A limit may be passed by this share, for the rounding of a model in feet. */
const LIMIT_SLACK = 1e-9;

export type Target = Pick<Input, "kind" | "id" | "index">;

/** Checks the values that a program sets, and passes them on to the run. */
export class Orders {
  private readonly inputs: ReadonlyMap<string, Input>;

  constructor(private readonly engine: Simulation) {
    this.inputs = new Map(engine.steering.inputs.map((input) => [nameOf(input), input]));
  }

  give(target: Target, value: number | null, options: StructureSetOptions = {}): void {
    checkOptions(options, "over", "underRules");
    const { over = 0, underRules = false } = options;
    const input = this.find(target);
    const { steering } = this.engine;
    if (value === null) {
      steering.order(input, null);
      return;
    }
    const length = checkNumber('"over"', over, 0, LIMITS.duration, "s");
    steering.order(input, {
      value: checkValue(input, value, this.engine.time),
      over: length > SAME_TIME ? length : 0,
      isUnderRules: Boolean(underRules),
    });
  }

  private find(target: Target): Input {
    const { kind, id, index } = target;
    const input = this.inputs.get(nameOf(target));
    if (input) return input;
    const names = this.engine.steering.inputs.flatMap((other) => (other.kind === kind ? [other.id] : []));
    const count = names.filter((name) => name === id).length;
    if (count === 0) return refuseName(WORDS[kind].owner, id, new Set(names));
    return refuse("unknown-name", `Reach ${quote(id)} has no lateral ${index}.`, `Give from 0 to ${count - 1}.`);
  }
}

/** The value, if an input can take it at a time [s]. */
export function checkValue({ kind, id, least, most, from, until }: Input, value: number, time: number): number {
  const { quantity, unit } = WORDS[kind];
  if (time < from - SAME_TIME || time > until - SAME_TIME) {
    const turn = describeDuration(kind === "stage" ? until : from);
    const message = `Node ${quote(id)} has a given stage until ${turn}, and an inflow from then on.`;
    refuse("bad-time", message, `Set its ${kind === "stage" ? "inflow" : "stage"} instead.`);
  }
  const rounded = value > most && value <= most * (1 + LIMIT_SLACK) ? most : value;
  return checkNumber(`${quantity} ${quote(id)}`, rounded, least, most, unit);
}
