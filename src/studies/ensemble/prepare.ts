import { dirname } from "node:path";
import { isFileName } from "../../formats/arithmetic.js";
import { refusal } from "../../formats/refusal.js";
import { type Target, targetOf } from "../../formats/target.js";
import { InputError, type Place } from "../../model/problems.js";
import { assignmentOf } from "../assignment.js";
import { checkApart, Faults, portable, targetWarnings } from "../checks.js";
import { type EventOptions, openEvent } from "../event.js";
import type { ListOptions } from "../lists.js";
import type { Job } from "../plan.js";
import { type SealedPlan, seal } from "../runs/runner.js";
import { keyOf } from "../runs/study.js";
import { isOwnFile } from "../variant.js";
import { Checker, type Draft } from "./checker.js";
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
  // A misspelt key is the heading's fault, and the same in every row.
  const hasEnough = (): boolean =>
    faults.problems.length >= MOST_FAULTS || faults.problems.some(({ code }) => code === "unknown-key");
  for (let index = 0; index < count && !hasEnough(); index++) {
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
      targetWarnings(
        document,
        target,
        members.some(({ values }) => typeof values[column] === "number"),
      ),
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
