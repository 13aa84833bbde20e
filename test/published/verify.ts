// Reruns the papers' tests, and writes them as a page of the docs.
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { count, digits, markdownTable } from "../../bench/table.js";
import { isSound } from "./check.js";
import { PAPERS } from "./papers.js";

const PAGE = "docs/verification.md";
const OPENING = `# The papers' tests

\`npm run verify\` reruns them and writes this page; with \`-- --only TEXT\` it prints those whose paper or title has the text. Each
runs through the whole engine, with the [published schemes](published-schemes.md). An expected value is _printed_ in the paper,
_exact_, or _recomputed_ from the paper's equations by another program. Cost is in section-steps: sections times the scheme's own
steps. A figure that is **missed** has its reason under the table.`;

const { values } = parseArgs({ options: { only: { type: "string" } } });
const figure = (value) =>
  value !== 0 && Math.abs(value) < 0.01 ? value.toExponential(2) : `${Number(value.toPrecision(6))}`;
const nameOf = (scheme) =>
  typeof scheme === "string"
    ? scheme
    : Object.entries(scheme)
        .map(([key, value]) => (key === "type" ? value : `${key} ${value}`))
        .join(", ");

function tableOf(rows) {
  const reasons = [...new Set(rows.flatMap(({ why }) => why ?? []))];
  const lines = rows.map(({ what, scheme, expected, from, ours, bound, cost, isMet, why }) => ({
    Quantity: what,
    Scheme: nameOf(scheme),
    Expected: `${figure(expected)}, ${from}`,
    Bound: bound,
    Ours: figure(Number(ours.toPrecision(Math.max(3, `${expected}`.replace(/^[-0.]*|\./g, "").length)))),
    Cost: count(cost),
    Result: isMet ? "met" : `**missed** (${reasons.indexOf(why) + 1})`,
  }));
  return [markdownTable(lines, 2), reasons.map((why, index) => `${index + 1}. ${why}`).join("\n")];
}

const parts = [];
const all = [];
for (const { paper, checks, cannotBeRun } of PAPERS) {
  const chosen = checks.filter(({ title }) =>
    `${paper} ${title}`.toLowerCase().includes(values.only?.toLowerCase() ?? ""),
  );
  if (chosen.length > 0) parts.push(`## ${paper}`);
  for (const { title, setting, run, table } of chosen) {
    const began = performance.now();
    const rows = run?.() ?? [];
    parts.push(`### ${title}`, setting, ...(table ? [markdownTable(table())] : tableOf(rows)));
    all.push(...rows.map((row) => ({ ...row, title })));
    console.error(`${paper}: ${title}, ${digits((performance.now() - began) / 1000)} s`);
  }
  if (chosen.length > 0 && cannotBeRun) parts.push(`Not run: ${cannotBeRun}`);
}

const tally = `Of ${all.length} figures, ${all.filter(({ isMet }) => isMet).length} are met.`;
if (values.only === undefined) writeFileSync(PAGE, `${[OPENING, tally, ...parts].filter(Boolean).join("\n\n")}\n`);
else console.log(parts.filter(Boolean).join("\n\n"));
console.error(tally);
for (const { title, what, scheme, isMet } of all.filter((row) => !isSound(row))) {
  console.error(
    `${title}, ${what}, ${nameOf(scheme)}: ${isMet ? "met, but said to be missed" : "missed, without a reason"}`,
  );
  process.exitCode = 1;
}
