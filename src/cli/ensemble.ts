import { join, resolve } from "node:path";
import { refusal } from "../formats/refusal.js";
import type { DraftFolder } from "../formats/results/draft-folder.js";
import { quote } from "../model/input/wording.js";
import { describe } from "../model/units.js";
import { FAN } from "../report/study-data.js";
import { draftTables, ENSEMBLE_FILES, ENSEMBLE_SUMMARY, ensembleFacts } from "../studies/ensemble/files.js";
import { type Ensemble, type EnsembleOptions, prepareEnsemble } from "../studies/ensemble/prepare.js";
import { gatherShards, markShard, type Shard, shardFile, shareOf } from "../studies/ensemble/shards.js";
import { Summary } from "../studies/ensemble/summary.js";
import type { Job } from "../studies/plan.js";
import { ExitStatus, type OutputOptions } from "./options.js";
import { publish, type StudyOptions, studyFolder, type Workplace, withQueue, withStudy } from "./study.js";
import { counted, showRows, showWarnings } from "./terminal.js";
import { answer, answerInJson, complain, say, Tone } from "./voice.js";

/** The terminal names this many failed members. */
const MOST_FAILURES = 5;

export interface EnsembleCommand extends EnsembleOptions, StudyOptions {
  readonly shard?: Shard;
}

export function ensemble(path: string, options: EnsembleCommand): Promise<ExitStatus> {
  const { out, shard, threads } = options;
  return withQueue(options, async (queue) => {
    const prepared = await prepareEnsemble(path, options);
    if (!shard && options.members !== undefined && resolve(options.members) === resolve(out, "members.csv"))
      throw refusal(
        { file: options.members },
        "output-file",
        "The results would replace this table.",
        "Name another folder with --out.",
      );
    const folder = studyFolder(out, shard ? new Map() : ENSEMBLE_FILES);
    const journalName = shard ? shardFile(shard) : "ensemble.journal";
    return withStudy(prepared.plan, { threads, queue, folder, journalName }, async (workplace) => {
      if (shard) return runShard(prepared, shard, workplace);
      await runMembers(prepared, prepared.jobs, workplace);
      const status = await writeEnsemble(new Summary(prepared.outline, workplace.study.journal), folder, options);
      workplace.finish();
      return status;
    });
  });
}

export async function merge(paths: readonly string[], options: OutputOptions): Promise<ExitStatus> {
  const { outline, results } = gatherShards(paths);
  const folder = studyFolder(options.out, ENSEMBLE_FILES);
  try {
    return await writeEnsemble(new Summary(outline, results), folder, options);
  } finally {
    folder.discard();
  }
}

async function runMembers({ files }: Ensemble, jobs: readonly Job[], { study, progress }: Workplace): Promise<void> {
  const done = jobs.filter((job) => study.journal.has(study.keyOf(job))).length;
  if (done > 0) say(`Going on: ${done} of ${counted(jobs.length, "member")} had been run already.`);
  let first: number | undefined;
  const show = (left: number): void => {
    first ??= left;
    progress.update(1 - left / first, (time) => `${jobs.length - left} of ${jobs.length} members; about ${time} to go`);
  };
  await study.finish(jobs, show, files.orderOf);
  progress.clear();
  answer({ resumed: done });
}

/** A failed member does not fail its shard, so that a scheduler goes on to the merge, which reports it. */
async function runShard(prepared: Ensemble, shard: Shard, workplace: Workplace): Promise<ExitStatus> {
  const { outline, jobs } = prepared;
  const { journal } = workplace.study;
  markShard(journal, outline);
  await runMembers(prepared, shareOf(jobs, shard), workplace);
  const members = shareOf(outline.members, shard);
  const failed = members.filter(({ key }) => journal.note(key).failure !== undefined).length;
  showWarnings(outline.warnings, outline.warnings.length);
  if (failed > 0) complain(`${counted(failed, "member")} failed. The merged results will say why.`, Tone.Warning);
  say(
    `Shard ${shard.number}/${shard.of}: ${members.length} of ${counted(jobs.length, "member")} are in ${journal.file}.`,
  );
  say("Once all shards are done, thalweg merge writes the results.");
  answer({ members: members.length, failed, file: journal.file });
  return ExitStatus.Done;
}

async function writeEnsemble(
  summary: Summary,
  folder: DraftFolder,
  { out, report }: OutputOptions,
): Promise<ExitStatus> {
  const { outline, failures } = summary;
  const data = draftTables(summary, folder);
  const facts = await publish(folder, ENSEMBLE_SUMMARY, ensembleFacts(summary), report ? data : undefined);

  say(`${outline.name}: ${summary.finished.length} of ${counted(outline.members.length, "member")} finished.`);
  const level = (stage: number): string => (Number.isFinite(stage) ? describe(stage, "length", outline.units) : "-");
  const percent = (share: number): string => (Number.isFinite(share) ? `${Number((100 * share).toFixed(1))}%` : "-");
  const shown = [5, 50, 95] as const;
  showRows(
    ["Peak stage", ...shown.map((each) => `${each}%`)],
    data.sites.map(({ id, stage }) => [id, ...shown.map((each) => level(stage.peaks[FAN.indexOf(each)]))]),
    ENSEMBLE_SUMMARY,
  );
  showRows(
    ["Warning level", "Stage", "Chance"],
    data.sites.flatMap(({ id, levels }) =>
      levels.map(({ name, stage, chance }) => [`${id}, ${name}`, level(stage), percent(chance)]),
    ),
    ENSEMBLE_SUMMARY,
  );
  showWarnings(summary.warnings, undefined, ENSEMBLE_SUMMARY);
  for (const [{ name }, message] of [...failures].slice(0, MOST_FAILURES))
    complain(`Member ${quote(name)} failed. ${message}`);
  if (failures.size > 0) {
    const list = `${join(out, "members.csv")} lists them`;
    complain(
      `${failures.size} of ${counted(outline.members.length, "member")} failed; ${list}. Quantiles and chances are of the others only.`,
      Tone.Error,
    );
  }
  say(`Results are in ${out}.`);
  answerInJson(facts);
  return failures.size > 0 ? ExitStatus.Failed : ExitStatus.Done;
}
