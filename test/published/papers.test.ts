// The quick ones of the papers' tests. `npm run verify` runs them all.
import { expect, test } from "vitest";
import { isSound } from "./check.js";
import { PAPERS } from "./papers.js";

const quick = PAPERS.flatMap(({ paper, checks }) =>
  checks.filter(({ isQuick }) => isQuick).map(({ title, run }) => [paper, title, run]),
);

test.each(quick)("%s: %s", (_paper, _title, run) => {
  const rows = run();
  expect(rows.length).toBeGreaterThan(0);
  expect(rows.filter((row) => !isSound(row))).toEqual([]);
});
