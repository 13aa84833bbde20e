import type { Memory } from "../coupling/memory.js";
import { SAME_TIME } from "../kernels/tolerances.js";
import type { Rule } from "../model/rules.js";
import { compile, evaluate } from "./formula.js";
import type { Formula, Senses } from "./senses.js";
import { Timetable } from "./timetable.js";

/** A rule with a deadband that switches again within this time [s] is answering its own action. */
const QUICK_SWITCH = 10;

/** Whether a rule is in force. */
export class Trigger {
  isOn: boolean;
  /** How often it switched, and how often it had to wait to do so. */
  switches = 0;
  waits = 0;
  private readonly when: Formula;
  private readonly until: Formula;
  private readonly timetable: Timetable;
  private lastSwitch = Number.NEGATIVE_INFINITY;
  /** It may not switch again before this [s], or a rule that undoes its own cause would do so without end. */
  private restsUntil = Number.NEGATIVE_INFINITY;
  /** Whether the step that was last tried ended beyond its threshold. */
  private hasCrossed = false;

  /** @param rest [s] */
  constructor(
    private readonly rule: Rule,
    senses: Senses,
    private readonly rest: number,
  ) {
    const when = compile(rule.when ?? 1, senses);
    const until = rule.until === undefined ? undefined : compile(rule.until, senses);
    // While what ends it holds, it does not begin.
    this.when = until ? (time): number => Math.min(when(time), -until(time)) : when;
    this.until = until ?? ((time): number => -when(time));
    this.timetable = new Timetable([rule.when, rule.until], senses.start);
    this.isOn = rule.when === undefined;
  }

  /** How far the state is beyond the threshold at which it switches: above 0 if it is. */
  margin(time: number): number {
    return evaluate(this.isOn ? this.until : this.when, time, this.rule.id);
  }

  /** The margin at the end of a step that is being tried; `-Infinity` while it cannot switch. */
  watch(start: number, end: number): number {
    const isFree = this.rule.when !== undefined && start > this.restsUntil - SAME_TIME;
    const margin = isFree ? this.margin(end - SAME_TIME) : Number.NEGATIVE_INFINITY;
    this.hasCrossed = margin > 0;
    return margin;
  }

  /** Takes the side that the state is on before the run starts. Within a deadband, that is the side it was on. */
  prime(wasOn = this.isOn): void {
    this.isOn = wasOn;
    if (this.rule.when !== undefined && this.margin(SAME_TIME) > 0) this.isOn = !this.isOn;
  }

  /** Switches if that is due, and returns whether it did. */
  update(time: number): boolean {
    if (this.rule.when === undefined || time < this.restsUntil - SAME_TIME) return false;
    const isDue = this.hasCrossed || this.margin(time + SAME_TIME) > 0;
    this.hasCrossed = false;
    if (!isDue) return false;
    this.isOn = !this.isOn;
    this.switches++;
    if (time < this.restsUntil + QUICK_SWITCH) this.waits++;
    const isRestless =
      this.rule.until === undefined ? this.timetable.readsRiver : time < this.lastSwitch + QUICK_SWITCH;
    if (isRestless) this.restsUntil = time + this.rest;
    this.lastSwitch = time;
    return true;
  }

  /** The next time at which it must be looked at, whatever the river does. */
  nextStop(time: number): number {
    return Math.min(
      this.timetable.after(time),
      this.restsUntil > time + SAME_TIME ? this.restsUntil : Number.POSITIVE_INFINITY,
    );
  }

  keep(memory: Memory): void {
    const isAlwaysOn = this.rule.when === undefined;
    this.isOn = memory.flag("hasBegun", this.isOn && !isAlwaysOn) || isAlwaysOn;
    this.hasCrossed = memory.flag("hasCrossed", this.hasCrossed);
    this.lastSwitch = memory.time("lastSwitch", this.lastSwitch);
    this.restsUntil = memory.time("restsUntil", this.restsUntil);
    const results = memory.results();
    if (!results) return;
    this.switches = results.number("switches", this.switches);
    this.waits = results.number("waits", this.waits);
  }
}
