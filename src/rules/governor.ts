import type { Memory } from "../coupling/memory.js";
import { SAME_TIME } from "../kernels/tolerances.js";
import { type Rule, seriesOf } from "../model/rules.js";
import type { Drive } from "../model/structures.js";
import { countUpTo, valueAt } from "../model/table.js";
import type { Actuator } from "../structures/law.js";
import { type Clause, Hearing, TIE } from "./hearing.js";
import { Lack } from "./lack.js";
import { bound, createPolicy, type Guided } from "./policies.js";
import type { Moment, Policy } from "./policy.js";
import type { Formula, Senses } from "./senses.js";
import { nextMultiple, Timetable } from "./timetable.js";
import { travel } from "./travel.js";
import { Trigger } from "./trigger.js";

/** Works one structure by its rules. */
export class Governor {
  /** By priority. The last is the structure's own setting. */
  clauses: readonly Clause[];
  /** The rule that decided the present course. */
  acting: Clause;
  /** What the structure will pass at the end of that course, between the levels at its beginning [m³/s]. */
  planned = 0;
  /** When the rules are next worked out, unless one switches sooner [s]. */
  private nextDecision = 0;
  private mayJump = true;
  /** Whether a program has taken the structure out of its rules' hands. */
  private isOverruled = false;
  readonly discharge: Formula;
  readonly lack = new Lack();
  private readonly passing: (setting: number) => number;
  private readonly hearing: Hearing;

  /** @param gridOrigin a time [s] on which decisions fall */
  constructor(
    readonly structure: string,
    readonly drive: Drive,
    /** Whether it starts from its own setting whatever its rules say, as a breach does. */
    readonly startsAtRest: boolean,
    readonly actuator: Actuator,
    rules: readonly Rule[],
    private readonly senses: Senses,
    guided: (reservoir: string) => Guided,
    private readonly gridOrigin: number,
  ) {
    this.acting = this.ownClause();
    this.clauses = [...rules.map((rule) => this.clauseOf(rule, createPolicy(rule, senses, guided))), this.acting];
    this.discharge = senses.reading({ type: "flow", structure });
    this.passing = senses.passing(structure);
    this.hearing = new Hearing(drive.most, this.passing);
  }

  settingAt(time: number): number {
    return valueAt(this.actuator.path, time);
  }

  rest(setting: number): void {
    this.actuator.path = { x: [0], y: [setting] };
  }

  /**
   * Is told that the structure's own setting has been replaced, and sets a new course at the next decision.
   * @param overrules whether the rules have no say from now on. They still come into force and leave it
   */
  takeSetting(time: number, overrules: boolean): void {
    const own = this.ownClause();
    if (this.acting === this.clauses.at(-1)) this.acting = own;
    this.clauses = [...this.clauses.slice(0, -1), own];
    this.isOverruled = overrules;
    this.nextDecision = time;
    this.mayJump = true;
  }

  /** The rules that have a say: those in force, down to the first that sets the structure. */
  heard(): Clause[] {
    if (this.isOverruled) return this.clauses.slice(-1);
    const inForce = this.clauses.filter(({ trigger }) => trigger.isOn);
    return inForce.slice(
      0,
      1 + inForce.findIndex(({ rule }) => ["set", "guide", "hold", "stay"].includes(rule.action.type)),
    );
  }

  /** The setting that the rules want before the run has started. */
  firstSetting(): number {
    const { setting, acting } = this.resolve(this.momentAt(0, 0, true));
    this.acting = acting;
    this.planned = this.passing(setting);
    return setting;
  }

  /**
   * Sets a new course, if that is due. Returns whether the setting jumps.
   * @param hasSwitched whether a rule has just come into force or left it
   */
  decide(time: number, hasSwitched: boolean): boolean {
    if (!hasSwitched && time < this.nextDecision - SAME_TIME) return false;
    const { drive } = this;
    const heard = this.heard();
    for (const clause of this.clauses) clause.policy.observe?.(time, heard.includes(clause));
    this.noteLack(time);
    // Two tables may cross between their rows.
    const isSampled = heard.some(
      ({ policy, timetable }) =>
        policy.readsRiver ||
        timetable.readsRiver ||
        timetable.readsClock ||
        (heard.length > 1 && timetable.tables.length > 0),
    );
    const next = Math.min(
      isSampled ? nextMultiple(time, drive.interval, this.gridOrigin) : Number.POSITIVE_INFINITY,
      ...heard.map(({ timetable }) => timetable.after(time)),
    );
    const position = this.settingAt(time);
    const isSudden =
      !isSampled || hasSwitched || this.mayJump || heard.some(({ timetable }) => timetable.jumpsAt(time));
    const now = this.resolve(this.momentAt(time, 0, false));
    const then = Number.isFinite(next) ? this.resolve(this.momentAt(time, next - time, false)) : now;
    const isThere = Math.abs(now.setting - position) <= TIE * position;
    const first = { time, setting: isSudden && !isThere ? now.setting : position };
    const speed = (then.setting < position && drive.closingSpeed) || drive.speed;
    const path = travel(position, speed, first, { time: next, setting: then.setting });
    this.actuator.path = path;
    this.acting = then.acting;
    this.planned = this.passing(valueAt(path, next));
    this.nextDecision = next;
    this.mayJump = false;
    return path.x[1] === time && path.y[1] !== position;
  }

  /** The next time on which a step must end. */
  nextStop(time: number): number {
    const { x } = this.actuator.path;
    let next = Math.min(this.nextDecision, x[countUpTo(x, time + SAME_TIME)] ?? this.nextDecision);
    for (const { trigger } of this.clauses) next = Math.min(next, trigger.nextStop(time));
    return next;
  }

  /** The start is made with the rules' own settings, so the first course need not jump. */
  started(): void {
    this.mayJump = false;
  }

  keep(memory: Memory, time: number): void {
    const { actuator } = this;
    this.lack.keep(memory.part("lack"), time);
    actuator.path = { x: memory.times("pathTimes", actuator.path.x), y: memory.list("pathSettings", actuator.path.y) };
    this.nextDecision = memory.time("nextDecision", this.nextDecision);
    this.planned = memory.number("planned", this.planned);
    this.mayJump = memory.flag("mayJump", this.mayJump);
    const acting = memory.text("acting", this.acting.id);
    this.acting = this.clauses.find(({ id }) => id === acting) ?? this.acting;
    for (const { rule, trigger, policy } of this.clauses) {
      const part = memory.optionalPart(`${rule.action.type}:${rule.id}`);
      if (!part) continue;
      trigger.keep(part);
      policy.keep?.(part);
    }
  }

  /** Gives up a restored course that was set by other rules or other series. All governors must have been kept. */
  keepCourse(memory: Memory, time: number): void {
    const asked = this.asked(time);
    const saved = memory.list("asked", asked);
    const terms = this.terms();
    if (
      memory.text("terms", terms) === terms &&
      saved.length === asked.length &&
      asked.every((value, index) => value === saved[index] || Math.abs(value / saved[index] - 1) < TIE)
    )
      return;
    this.nextDecision = time;
    this.mayJump = true;
  }

  private clauseOf(rule: Rule, policy: Policy): Clause {
    const timetable = new Timetable(policy.expressions, this.senses.start);
    return { id: rule.id, rule, policy, timetable, trigger: new Trigger(rule, this.senses, this.drive.interval) };
  }

  private ownClause(): Clause {
    const { x, y } = this.drive.setting;
    const action = { type: "set", of: "setting", value: seriesOf({ x, y }) } as const;
    return this.clauseOf({ id: "", structure: this.structure, action }, bound("", action, this.senses));
  }

  /** The rules and the drive as text. Their tables are left out, since those are cut to the period of a run. */
  private terms(): string {
    const { speed, closingSpeed, interval, most } = this.drive;
    const terms = [speed, closingSpeed, interval, most, ...this.clauses.map(({ rule }) => rule)];
    return JSON.stringify(terms, (key, value) => (key === "x" || key === "y" ? undefined : value));
  }

  /** What the rules ask for now and at the end of the present course, and when their tables next turn. */
  private asked(time: number): number[] {
    const moments = [0, Math.max(0, this.nextDecision - time)]
      .filter(Number.isFinite)
      .map((ahead) => this.momentAt(time, ahead, false));
    return this.heard().flatMap(({ rule, policy, timetable }) => [
      Number(timetable.after(time) < this.nextDecision - SAME_TIME),
      ...(rule.action.type === "hold" ? [] : moments).flatMap((moment) => {
        const { least = 0, most = 0 } = policy.demand(moment) ?? {};
        return [least, most];
      }),
    ]);
  }

  /** A table's step at the end of a course belongs to the next course, and one at its beginning to this. */
  private momentAt(now: number, ahead: number, isStart: boolean): Moment {
    const nudge = ahead > 0 ? -SAME_TIME / 2 : SAME_TIME / 2;
    const setting = this.settingAt(now);
    return {
      time: now + ahead + nudge,
      ahead,
      setting,
      discharge: this.discharge(now),
      passed: this.passing(setting),
      isStart,
    };
  }

  private resolve(moment: Moment): { setting: number; acting: Clause } {
    const { setting, acting = this.clauses[this.clauses.length - 1] } = this.hearing.resolve(this.heard(), moment);
    return { setting, acting };
  }

  private noteLack(time: number): void {
    const moment = this.momentAt(time, 0, false);
    const isFullyOpen = moment.setting >= (1 - TIE) * this.drive.most;
    const lacking = isFullyOpen ? this.hearing.owed(this.heard(), moment) - Math.max(0, moment.passed) : 0;
    this.lack.note(time, lacking > TIE * Math.abs(moment.passed) ? lacking : 0);
  }
}
