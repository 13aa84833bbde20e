import type { Memory } from "../../coupling/memory.js";
import { SAME_TIME } from "../../kernels/tolerances.js";
import { felt, valueAt } from "../../model/table.js";
import type { Governor } from "../../rules/governor.js";
import type { Stepper } from "../stepper.js";
import { type Input, nameOf } from "./inputs.js";

/** A value from outside, in place of the model's series. */
export interface Order {
  readonly value: number;
  /** The time that it takes to get there, in a straight line [s]; 0 for a step. */
  readonly over: number;
  /** Whether a structure's rules still have their say. */
  readonly isUnderRules: boolean;
}

/** An order that is being followed: since when [s], and from which value. */
interface Course extends Order {
  readonly since: number;
  readonly from: number;
}

/** A series that changes from one level stretch to another has this many corners. */
const TURNS_OF_A_CHANGE = 2;

/** Carries out the orders that a program gives to a run. They wait for the next step, so that no reading changes before it. */
export class Steering {
  /** How often orders have turned a series. */
  turns = 0;
  /** `null` hands an input back to the model. */
  private readonly waiting = new Map<Input, Order | null>();
  private readonly courses = new Map<Input, Course>();
  private readonly governors = new Map<Input, Governor>();

  constructor(
    readonly inputs: readonly Input[],
    private readonly stepper: Stepper,
    governors: readonly Governor[],
  ) {
    const bySetting = new Map(governors.map((governor) => [governor.drive.setting, governor]));
    for (const input of inputs) {
      const governor = bySetting.get(input.dial);
      if (governor) this.governors.set(input, governor);
    }
  }

  order(input: Input, order: Order | null): void {
    this.waiting.set(input, order);
  }

  /** Puts the waiting orders into force, at the beginning of a step. */
  act(time: number): void {
    if (this.waiting.size === 0) return;
    for (const [input, order] of this.waiting) {
      if (this.changesNothing(input, order, time)) continue;
      const governor = this.governors.get(input);
      const from = felt(governor?.actuator.path ?? input.dial, time);
      this.follow(input, order ? { ...order, since: time, from } : undefined, time);
      this.turns += TURNS_OF_A_CHANGE;
      // A governor says itself whether its structure jumps.
      if (!governor && valueAt(input.dial, time) !== from) this.stepper.jolt();
    }
    this.waiting.clear();
  }

  /** The next time [s] at which a gradual change ends. */
  nextStop(time: number): number {
    let next = Number.POSITIVE_INFINITY;
    if (this.courses.size === 0) return next;
    for (const { since, over } of this.courses.values())
      if (since + over > time + SAME_TIME) next = Math.min(next, since + over);
    return next;
  }

  /** Comes before the stepper and the governors, which compare the series with those that were saved. */
  keep(memory: Memory, time: number): void {
    if (!memory.isRestoring && this.turns + this.waiting.size + this.courses.size === 0) return;
    const steering = memory.optionalPart("steering");
    if (!steering) return;
    this.turns = steering.results()?.number("turns", this.turns) ?? this.turns;
    const [courses, waiting] = [steering.part("courses"), steering.part("waiting")];
    for (const input of this.inputs) {
      const name = nameOf(input);
      const [course, order] = [this.courses.get(input), this.waiting.get(input)];
      if (course || courses.has(name)) {
        const part = courses.part(name);
        const since = part.time("since", course?.since ?? 0);
        const kept = { ...keepOrder(part, input, course), since, from: part.number("from", course?.from ?? 0) };
        if (memory.isRestoring) this.follow(input, kept, time);
      }
      if (order !== undefined || waiting.has(name)) {
        const part = waiting.part(name);
        this.waiting.set(input, part.flag("handsBack", !order) ? null : keepOrder(part, input, order ?? undefined));
      }
    }
  }

  private changesNothing(input: Input, order: Order | null, time: number): boolean {
    const course = this.courses.get(input);
    if (!course || !order) return !course && !order;
    const isThere = course.since + course.over < time + SAME_TIME;
    return isThere && course.value === order.value && course.isUnderRules === order.isUnderRules;
  }

  private follow(input: Input, course: Course | undefined, time: number): void {
    const { dial } = input;
    if (this.courses.has(input) !== (course !== undefined)) this.stepper.forgetCorners();
    if (course) {
      this.courses.set(input, course);
      dial.follow({ x: [course.since, course.since + course.over], y: [course.from, course.value] });
    } else {
      this.courses.delete(input);
      dial.follow(dial.own);
    }
    this.governors.get(input)?.takeSetting(time, course !== undefined && !course.isUnderRules);
  }
}

/** The model that restores an order may allow less than the one that saved it. */
function keepOrder(memory: Memory, { most }: Input, order: Order | undefined): Order {
  return {
    value: Math.min(most, memory.number("value", order?.value ?? 0)),
    over: memory.number("over", order?.over ?? 0),
    isUnderRules: memory.flag("isUnderRules", order?.isUnderRules ?? false),
  };
}
