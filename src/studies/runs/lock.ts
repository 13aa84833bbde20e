import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { refusal } from "../../formats/refusal.js";
import { isRunning } from "../../formats/results/draft-folder.js";

/** The owner touches its lock this often [ms]. One that has not been touched for much longer has no owner. */
const TOUCH_INTERVAL = 5000;
const ABANDONED_AFTER = 60_000;

/** Keeps two studies from writing one journal. Returns what lets it go; throws an `InputError` if it is held. */
export function lock(journal: string): () => void {
  const file = `${journal}.lock`;
  const owner = ownerOf(file);
  if (owner !== undefined) {
    const remedy = `Wait for it, or name another folder with --out. If it has ended, remove ${file}.`;
    throw refusal({ file: journal }, "busy", `Another study is writing this: ${owner}.`, remedy);
  }
  rmSync(file, { force: true });
  writeFileSync(file, `${process.pid} ${hostname()}`, { flag: "wx" });
  const timer = setInterval(() => {
    try {
      utimesSync(file, new Date(), new Date());
    } catch {
      // The user has removed it, which is no reason to stop.
    }
  }, TOUCH_INTERVAL).unref();
  return () => {
    clearInterval(timer);
    rmSync(file, { force: true });
  };
}

function ownerOf(file: string): string | undefined {
  const touched = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (touched === undefined || Date.now() - touched > ABANDONED_AFTER) return undefined;
  const [, pid, host] = /^(\d+) (.*)$/.exec(readFileSync(file, "utf8")) ?? [];
  const isGone = pid === undefined || (host === hostname() && (Number(pid) === process.pid || !isRunning(Number(pid))));
  return isGone ? undefined : `process ${pid} on ${host}`;
}
