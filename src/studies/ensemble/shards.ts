// An ensemble in parts, for a batch scheduler. Each shard is a journal that also holds the outline of the whole.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { refusal } from "../../formats/refusal.js";
import { listOf } from "../../model/input/wording.js";
import { digestOf } from "../digest.js";
import { encodeResult } from "../result.js";
import { Journal, type Results } from "../runs/journal.js";
import type { Outline } from "./outline.js";

const SHARD_FILE = /^shard-(\d+)-of-(\d+)\.journal$/;
const OUTLINE_KEY = digestOf("outline");

export interface Shard {
  /** From 1. */
  readonly number: number;
  readonly of: number;
}

export function shardFile({ number, of }: Shard): string {
  return `shard-${number}-of-${of}.journal`;
}

/** Members are dealt out in turn, so that the slow ones of a sorted table do not all fall to one shard. */
export function shareOf<T>(members: readonly T[], { number, of }: Shard): T[] {
  return members.filter((_, index) => index % of === number - 1);
}

/** Throws an `InputError` if the journal is a shard of another ensemble. */
export function markShard(journal: Journal, outline: Outline): void {
  journal.add(OUTLINE_KEY, encodeResult(outline));
  if (identityOf(journal.note(OUTLINE_KEY)) === identityOf(outline)) return;
  const message = "This is a shard of another ensemble: the model, the members, the options or Thalweg have changed.";
  throw refusal({ file: journal.file }, "conflict", message, "Remove it, or name another folder with --out.");
}

/** The shards in some folders, as one set of results. Throws an `InputError` unless they hold every member of one ensemble. */
export function gatherShards(paths: readonly string[]): { outline: Outline; results: Results } {
  const journals = paths.flatMap(shardsAt).map((file) => new Journal(file, "read"));
  const marked = journals.filter((journal) => journal.has(OUTLINE_KEY));
  if (marked.length === 0)
    throw refusal({ file: journals[0].file }, "missing-shard", "The shard has not begun.", "Run it again.");
  const outline = marked[0].note<Outline>(OUTLINE_KEY);
  const identity = identityOf(outline);
  const stranger = marked.slice(1).find((journal) => identityOf(journal.note(OUTLINE_KEY)) !== identity);
  if (stranger) {
    const remedy = "Run every shard with the same model, members, options and build of Thalweg.";
    throw refusal(
      { file: stranger.file },
      "conflict",
      `This is not of the same ensemble as ${marked[0].file}.`,
      remedy,
    );
  }
  const holders = new Map(marked.flatMap((journal) => journal.keys.map((key) => [key, journal] as const)));
  const missing = [...outline.members.keys()].filter((index) => !holders.has(outline.members[index].key));
  if (missing.length > 0) {
    const of = Number(/(\d+)\.journal$/.exec(marked[0].file)?.[1]);
    const shards = [...new Set(missing.map((index) => (index % of) + 1))]
      .sort((a, b) => a - b)
      .map((number) => `${number}/${of}`);
    const message = `${missing.length} of ${outline.members.length} members are missing, of shard ${listOf(shards, "and")}.`;
    throw refusal(
      {},
      "missing-shard",
      message,
      "Name that shard's folder too; or run it again, and it goes on where it stopped.",
    );
  }
  const holder = (key: string): Journal => holders.get(key) ?? marked[0];
  return {
    outline,
    results: {
      note: (key) => holder(key).note(key),
      numbers: (key, first, count) => holder(key).numbers(key, first, count),
    },
  };
}

function shardsAt(path: string): string[] {
  if (!existsSync(path))
    throw refusal({ file: path }, "missing-file", "There is no such folder.", "Name the shards' --out.");
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => SHARD_FILE.test(name));
  if (names.length > 0) return names.sort().map((name) => join(path, name));
  throw refusal(
    { file: path },
    "missing-shard",
    "The folder holds no shard.",
    "Name the --out of thalweg ensemble --shard K/N.",
  );
}

/** Warnings may name files, which lie elsewhere on each machine. */
function identityOf(outline: Outline): string {
  return digestOf(JSON.stringify({ ...outline, warnings: [] }));
}
