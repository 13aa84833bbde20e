import { dirname } from "node:path";
import { isFileName } from "../../formats/arithmetic.js";
import { refusal } from "../../formats/refusal.js";
import { type Target, targetOf } from "../../formats/target.js";
import { quote } from "../../model/input/wording.js";
import { InputError, type Place } from "../../model/problems.js";
import type { Model, Warning } from "../../model/types.js";
import { assignmentOf, placeOfVary } from "../assignment.js";
import { areAlike, checkApart, checkVariant, Faults, portable, refuseNoEffect, targetWarnings } from "../checks.js";
import { type EventOptions, openEvent, type StudyEvent } from "../event.js";
import type { ListOptions } from "../lists.js";
import type { Job, Value } from "../plan.js";
import { type SealedPlan, seal } from "../runs/runner.js";
import { keyOf } from "../runs/study.js";
import { isOwnFile } from "../variant.js";
import { MemberFiles } from "./member-files.js";
import { readMembers } from "./members-table.js";
import { frameOf, type Outline } from "./outline.js";
import { distributionOf, sample } from "./sampling.js";

const DEFAULT_COUNT = 100;
const DEFAULT_SEED = 1;
/** Checking stops at this many faulty members, since the rest are likely to have the same fault. */
const MOST_FAULTS = 10;

export interface EnsembleOptions extends EventOptions, ListOptions {
  readonly members?: string;
  /** Each as `PATH=DISTRIBUTION`. */
  readonly vary?: readonly string[];
  readonly count?: number;
  readonly seed?: number;
  /** [%] */
  readonly quantiles: readonly number[];
}

export interface Ensemble {
  readonly outline: Outline;
  readonly plan: SealedPlan;
  /** One for each member. */
  readonly jobs: readonly Job[];
  readonly files: MemberFiles;
}

interface Draft {
  readonly name: string;
  readonly values: readonly Value[];
  /** Of its row, if it has one. */
  readonly place?: Place;
}

/** Reads the model and the members, and checks that it takes each of them. Throws an `InputError` if not. */
export async function prepareEnsemble(path: string, options: EnsembleOptions): Promise<Ensemble> {
  const { members: tableFile, vary = [], seed = DEFAULT_SEED } = options;
  checkOptions(options);
  const faults = new Faults();
  const sampled = [];
  for (const written of vary) sampled.push(await faults.of(() => sampledBy(written)));
  const table = tableFile === undefined ? undefined : await faults.of(() => readMembers(tableFile, options));
  const event = await faults.of(() => openEvent(path, options));
  if (!event) throw new InputError(faults.problems);
  const { document, file } = event.source;
  if (event.model.gauges.length === 0)
    throw refusal(
      { file },
      "missing-key",
      "The model has no gauges, so an ensemble has nothing to show.",
      'Add "gauges".',
    );

  const distributions = sampled.filter((each) => each !== undefined);
  const headings = [
    ...(table?.value.headings ?? []).map((name) => ({ name, place: table?.value.top ?? {} })),
    ...distributions,
  ];
  const targets: Target[] = [];
  for (const { name, place } of headings) await faults.of(() => targets.push(targetOf(name, document, place)));
  faults.throwIfAny();
  const placeOf = (target: Target): Place => headings[targets.indexOf(target)].place;
  checkApart(targets, placeOf);

  const files = new MemberFiles([dirname(tableFile ?? file), dirname(file)]);
  const count = table?.value.rows.length ?? options.count ?? DEFAULT_COUNT;
  const drawn = sample(
    distributions.map(({ quantile }) => quantile),
    count,
    seed,
  );
  const checker = new Checker(event, targets, files, table?.value.headings.length ?? 0);
  const members: Draft[] = [];
  for (let index = 0; index < count && faults.problems.length < MOST_FAULTS; index++) {
    await faults.of(async () => {
      const { name = String(index + 1), cells = [], place } = table?.value.rows[index] ?? {};
      const own = cells.map((cell) => (isFileName(cell) ? files.find(cell, place ?? {}) : cell));
      members.push({ name, values: [...own, ...drawn[index]], place });
      await checker.check(members[members.length - 1]);
    });
  }
  faults.throwIfAny();
  await checker.checkEffects(members, placeOf);

  const plan = seal({ events: [event.planned(targets)] });
  const jobs = members.map(({ values }): Job => ({ event: 0, values, reads: "gauges" }));
  const warnings = [
    ...portable(event.model.warnings, file),
    ...portable(table?.warnings ?? [], tableFile ?? file),
    ...targets.flatMap((target, column) =>
      targetWarnings(document, target, typeof members[0].values[column] === "number"),
    ),
    ...portable(portable([...checker.warnings.values()], tableFile ?? file), file),
  ];
  const outline: Outline = {
    ...frameOf(event),
    paths: targets.map(({ name }) => name),
    members: members.map(({ name, values }, index) => ({
      name,
      values: values.map((value) => (isOwnFile(value) ? value.name : value)),
      key: keyOf(plan, jobs[index]),
    })),
    quantiles: options.quantiles,
    seed: vary.length > 0 ? seed : undefined,
    warnings,
  };
  return { outline, plan, jobs, files };
}

function sampledBy(written: string): { name: string; place: Place; quantile: (share: number) => number } {
  const assignment = assignmentOf(written);
  return { ...assignment, quantile: distributionOf(assignment) };
}

function checkOptions({ members, vary, count, seed }: EnsembleOptions): void {
  if (members === undefined && vary === undefined) {
    const remedy = "Give --members FILE.csv, or --vary PATH=LOW..HIGH with --count.";
    throw refusal({}, "bad-option", "The ensemble has no members.", remedy);
  }
  if (members !== undefined && count !== undefined)
    throw refusal({ file: "--count" }, "bad-option", "The table's rows are the members.", "Leave it out.");
  if (vary === undefined && seed !== undefined)
    throw refusal({ file: "--seed" }, "bad-option", "Nothing is sampled.", "Leave it out, or add --vary.");
}

/** Reads the model as each member has it. */
class Checker {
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
    const { model: base } = this.event;
    const model = await this.modelOf(member);
    checkVariant(model, this.event, member.place ?? { file: `member ${member.name}` });
    for (const warning of model.warnings) {
      const isNew =
        !this.warnings.has(warning.code) && !base.warnings.some(({ message }) => message === warning.message);
      if (isNew) this.warnings.set(warning.code, warning);
    }
  }

  /** Throws an `InputError` for a column whose numbers differ, but make no difference. */
  async checkEffects([first, ...others]: readonly Draft[], placeOf: (target: Target) => Place): Promise<void> {
    const reference = await this.modelOf(first);
    for (const [column, target] of this.targets.entries()) {
      const value = others.map(({ values }) => values[column]).find((each) => each !== first.values[column]);
      if (typeof value !== "number") continue;
      // A mixture of two members need not be a sound model, but then it does differ.
      const mixed = await new Faults().of(() => this.modelOf({ ...first, values: first.values.with(column, value) }));
      if (mixed && areAlike(mixed, reference)) throw refuseNoEffect(target, placeOf(target));
    }
  }

  private modelOf({ name, values, place }: Draft): Promise<Model> {
    const placeOf = (target: Target): Place =>
      place && this.targets.indexOf(target) < this.fromTable
        ? place
        : { file: `${placeOfVary(target.name).file}, member ${quote(name)}` };
    return this.event.variants.with(this.targets, values, { placeOf, bytesOf: this.files.bytesOf });
  }
}
