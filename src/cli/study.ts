// What a calibration and an ensemble share: where their runs are made, their journal, and their folder.
import { rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { DraftFolder } from "../formats/results/draft-folder.js";
import { InputError } from "../model/problems.js";
import type { StudyData } from "../report/study-data.js";
import { Journal } from "../studies/runs/journal.js";
import { lock } from "../studies/runs/lock.js";
import { type Contact, contact } from "../studies/runs/redis.js";
import type { Runner, SealedPlan } from "../studies/runs/runner.js";
import { Study } from "../studies/runs/study.js";
import { onInterrupt } from "./interrupts.js";
import type { OutputOptions } from "./options.js";
import { Progress } from "./progress.js";
import { writeReport } from "./report-file.js";
import { complain, Tone } from "./voice.js";

const GO_ON = "The finished runs are kept: the same command goes on from there.";

export interface StudyOptions extends OutputOptions {
  readonly threads?: number;
  readonly queue?: string;
}

export interface Workplace {
  readonly study: Study;
  readonly folder: DraftFolder;
  readonly progress: Progress;
  /** Has the journal removed at the end, once the results are published. */
  finish(): void;
}

/** Throws an `InputError` if the folder cannot be written, or holds a file of the user's that a result would replace. */
export function studyFolder(out: string, files: ReadonlyMap<string, RegExp>): DraftFolder {
  const folder = new DraftFolder(out, files);
  for (const name of files.keys()) folder.checkFree(name);
  return folder;
}

/** Reaches the queue first, if there is one, so that a fault there does not wait for the models to be read. */
export async function withQueue<T>(
  { queue, threads }: StudyOptions,
  work: (queue: Contact | undefined) => Promise<T>,
): Promise<T> {
  const reached = queue === undefined ? undefined : await contact(queue);
  if (reached && threads !== undefined)
    complain("Warning: with --queue, each worker has its own --threads.", Tone.Warning);
  try {
    return await work(reached);
  } finally {
    reached?.redis.disconnect();
  }
}

/** @param journalName of the file in which finished runs are kept */
export async function withStudy<T>(
  plan: SealedPlan,
  {
    threads,
    queue,
    folder,
    journalName,
  }: { threads?: number; queue?: Contact; folder: DraftFolder; journalName: string },
  work: (workplace: Workplace) => Promise<T>,
): Promise<T> {
  const file = join(folder.path, journalName);
  const unlock = folder.writing(() => lock(file));
  const progress = new Progress();
  const tidy = (): void => {
    progress.clear();
    folder.discard();
    unlock();
  };
  const stopListening = onInterrupt(tidy, GO_ON);
  let [journal, runner, isFinished]: [Journal?, Runner?, boolean?] = [];
  try {
    journal = folder.writing(() => new Journal(file, "add"));
    runner = await runnerOf(plan, queue, threads, progress);
    const finish = (): void => {
      isFinished = true;
    };
    return await work({ study: new Study(plan, journal, runner), folder, progress, finish });
  } catch (error) {
    if (error instanceof InputError || !(error instanceof Error) || !journal?.keys.length) throw error;
    throw new Error(`${error.message}\n${GO_ON}`, { cause: error });
  } finally {
    await runner?.close();
    journal?.close();
    if (isFinished || journal?.keys.length === 0) rmSync(file);
    tidy();
    stopListening();
  }
}

async function runnerOf(
  plan: SealedPlan,
  queue: Contact | undefined,
  threads: number | undefined,
  progress: Progress,
): Promise<Runner> {
  if (!queue)
    return new (await import("../studies/runs/threads.js")).ThreadRunner(plan, threads ?? availableParallelism());
  return new (await import("../studies/runs/queue.js")).QueueRunner(plan, queue, (news) => {
    progress.clear();
    complain(news, Tone.Warning);
  });
}

/** Drafts the report and the summary, and publishes the folder. Returns the summary's text. */
export async function publish(
  folder: DraftFolder,
  name: string,
  facts: object,
  data: StudyData | undefined,
): Promise<string> {
  if (data) {
    const page = folder.add("report.html");
    await writeReport([], (text) => page.write(text), data);
  }
  const text = `${JSON.stringify(facts, undefined, 2)}\n`;
  folder.publish(folder.add(name, text));
  return text;
}
