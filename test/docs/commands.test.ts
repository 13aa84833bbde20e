import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { thalweg } from "../support/command.js";
import { desk } from "./desk.js";
import { commandsOf, PAGES, textOf, wordsOf } from "./pages.js";

/** These have tests of their own, which also make the edits that they describe or run their programs. */
const TESTED_ELSEWHERE = ["gis/README.md", "examples/README.md"];
const { scripts } = JSON.parse(readFileSync("package.json", "utf8"));

/** What must have been run before a command's examples. */
const EARLIER = {
  report: ["before", "after"].map((out) => `thalweg run model.yaml --out ${out}`),
  merge: ["1/2", "2/2"].map(
    (shard) => `thalweg ensemble model.yaml --members members.csv --shard ${shard} --out shards`,
  ),
};

function expectToRun(commands) {
  const folder = desk();
  for (const [program, ...args] of commands) {
    if (program === "npm") {
      // The tests cannot run themselves, and `npm run validate` installs the package.
      const script = args[0] === "run" ? args[1] : args[0];
      expect([...Object.keys(scripts), "install", "link", "pack"]).toContain(script);
      continue;
    }
    expect(program).toBe("thalweg");
    const { status, stderr } = thalweg(folder, ...args);
    expect([args.join(" "), status], stderr).toEqual([args.join(" "), 0]);
  }
}

test.each(PAGES.filter((page) => !TESTED_ELSEWHERE.includes(page) && commandsOf(page).length > 0))(
  "the commands of %s run, in order",
  (page) => expectToRun(commandsOf(page)),
);

test("each command has examples in its help, which run", () => {
  const help = (...args) => thalweg(".", ...args, "--help").stdout;
  const names = [...help().matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  expect(names).toEqual(expect.arrayContaining(["init", "run", "report", "export"]));
  for (const page of [help(), ...names.map((name) => help(name))]) {
    const examples = page.split("Examples:\n")[1].trim().split("\n").map(wordsOf);
    // A worker needs a server and never ends. The queue's own tests start it.
    if (examples[0][1] !== "worker") expectToRun([...(EARLIER[examples[0][1]] ?? []).map(wordsOf), ...examples]);
  }
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const anchorsOf = (file) =>
    [...textOf(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} -]/gu, "")
        .replaceAll(" ", "-"),
    );
  const prose = textOf(page).replace(/```.*?```|`[^`\n]*`/gs, "");
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
