import { refusal } from "../../formats/refusal.js";
import type { Target } from "../../formats/target.js";
import { quote } from "../../model/input/wording.js";
import type { Place } from "../../model/problems.js";
import type { Model, Warning } from "../../model/types.js";
import { placeOfVary } from "../assignment.js";
import { checkVariant, Faults, newWarnings } from "../checks.js";
import { areAlike, refuseNoEffect } from "../effects.js";
import type { StudyEvent } from "../event.js";
import type { Value } from "../plan.js";
import type { MemberFiles } from "./member-files.js";

export interface Draft {
  readonly name: string;
  readonly values: readonly Value[];
  /** Of its row, if it has one. */
  readonly place?: Place;
}

/** Reads the model as each member has it. */
export class Checker {
  /** The first of each kind that the model as it is does not give. */
  readonly warnings = new Map<string, Warning>();

  /** @param fromTable how many of the targets are the table's columns */
  constructor(
    private readonly event: StudyEvent,
    private readonly targets: readonly Target[],
    private readonly files: MemberFiles,
    private readonly fromTable: number,
  ) {}

  async check(member: Draft): Promise<void> {
    const negative = this.targets.find(
      ({ operation }, column) => column >= this.fromTable && operation === "*" && Number(member.values[column]) < 0,
    );
    if (negative) {
      const message = `Member ${quote(member.name)} draws a multiplier below 0.`;
      throw refusal(
        placeOfVary(negative.name),
        "bad-range",
        message,
        "Use lognormal(MEDIAN, SD), or bounds: normal(MEAN, SD, LOW, HIGH).",
      );
    }
    const model = await this.modelOf(member);
    checkVariant(model, this.event, member.place ?? { file: `member ${member.name}` });
    for (const warning of newWarnings(model, this.event))
      if (!this.warnings.has(warning.code)) this.warnings.set(warning.code, warning);
  }

  /** Throws an `InputError` for a column whose numbers differ, but make no difference. */
  async checkEffects(members: readonly Draft[], placeOf: (target: Target) => Place): Promise<void> {
    for (const [column, target] of this.targets.entries()) {
      // In one member, another value may hide this one, as a multiplier of 0 does.
      const isIdle =
        (await this.isIdle(column, members[0], members)) &&
        (await this.isIdle(column, members[members.length - 1], members));
      if (isIdle) throw refuseNoEffect(target, this.event, placeOf(target));
    }
  }

  private async isIdle(column: number, member: Draft, members: readonly Draft[]): Promise<boolean> {
    const value = members.find(({ values }) => values[column] !== member.values[column])?.values[column];
    if (typeof value !== "number") return false;
    // A mixture of two members need not be a sound model, but then it does differ.
    const mixed = await new Faults().of(() => this.modelOf({ ...member, values: member.values.with(column, value) }));
    return mixed !== undefined && areAlike(mixed, await this.modelOf(member), this.event);
  }

  private modelOf({ name, values, place }: Draft): Promise<Model> {
    const placeOf = (target: Target): Place =>
      place && this.targets.indexOf(target) < this.fromTable
        ? place
        : { file: `${placeOfVary(target.name).file}, member ${quote(name)}` };
    return this.event.variants.with(this.targets, values, { placeOf, bytesOf: this.files.bytesOf });
  }
}
