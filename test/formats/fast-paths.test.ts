import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { RowCursor } from "../../src/formats/csv/row-cursor.js";
import { parseSheet } from "../../src/formats/csv/sheet.js";
import { rounded } from "../../src/formats/results/cells.js";
import { jsonPieces } from "../../src/formats/results/json-pieces.js";
import { ResultFolder } from "../../src/formats/results/result-folder.js";
import { LetterPattern } from "../../src/model/input/letters.js";
import { Repeats } from "../../src/model/input/tables/repeats.js";
import { parseModel } from "../../src/model/parse.js";
import { CHANNEL, linesOf, parse, refusals, river } from "../model/documents.js";
import { modelFolder } from "../support/command.js";

const HEADINGS = [
  "section",
  "chainage_ft",
  "station_ft",
  "elevation_ft",
  "manning",
  "marker",
  "left_length",
  "right_length",
];
const MARKERS = ["", "", "left-bank", "", "right-bank", ""];
const SURVEY = [0, 1, 2].flatMap((section) =>
  [9.5, 5.25, 3, 0.125, 3, 9].map((level, point) => [
    `s${section}`,
    `${100 * section}.5`,
    String(10 * point),
    String(level),
    point < 4 ? "0.04" : "",
    MARKERS[point],
    point === 0 ? "90" : "",
    "110",
  ]),
);
const ODD_CELLS = [
  "",
  " ",
  "#",
  " # 1",
  "-",
  "-0",
  "-999",
  "1.",
  ".5",
  "1.250",
  "1,250",
  "1e1",
  "0x1",
  " 7 ",
  "1.2.3",
  "1-2",
  "0.5",
  "100.5",
  "12345678901234567",
  "s0",
  "s1",
  "Total",
  "left-bank",
  "Left Levee",
  "right-ineffective",
  "๕",
];

function outcomeOf(readSheet) {
  try {
    return parseModel(river({ sections: "s.csv" }), { readSheet });
  } catch (error) {
    return linesOf(error);
  }
}

test("a survey's plain rows give the same model and the same faults by the shortcut as cell by cell", () => {
  const edit = fc.tuple(fc.nat(SURVEY.length - 1), fc.nat(HEADINGS.length - 1), fc.constantFrom(...ODD_CELLS));
  let taken = 0;
  fc.assert(
    fc.property(
      fc.array(fc.noBias(edit), { maxLength: 3 }),
      fc.constantFrom(",", ";", "\t"),
      fc.boolean(),
      (edits, separator, isStated) => {
        const rows = structuredClone(SURVEY);
        for (const [row, column, cell] of edits) rows[row][column] = cell;
        const text = [HEADINGS, ...rows].map((cells) => cells.join(separator)).join("\n");
        const readerWith = (wrap) => (name) => {
          const sheet = parseSheet(text, name, { decimal: isStated ? "." : undefined });
          return {
            ...sheet,
            forEachRow: (visit, onFault, shortcut) => sheet.forEachRow(visit, onFault, shortcut && wrap(shortcut)),
          };
        };
        const counting = (shortcut) => (row) => shortcut(row) && ++taken > 0;
        expect(outcomeOf(readerWith(counting))).toStrictEqual(outcomeOf(readerWith(() => undefined)));
      },
    ),
    { numRuns: 1500 },
  );
  expect(taken).toBeGreaterThan(5000);
});

test("text without quotes is split as it is with them", () => {
  const rowsOf = (text) => {
    const rows = [];
    parseSheet(text, "t.csv").forEachRow(
      (cells, line) => rows.push([cells, line]),
      (fault) => rows.push(fault),
    );
    return rows;
  };
  const piece = fc.constantFrom(",", ",", "\n", "\r\n", " ", "\t", "\u00a0", "1", "2.5", "a", "#");
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      const body = `,flow\n${"1,2\n".repeat(40)}${pieces.join("")}`;
      expect(rowsOf(`time${body}`)).toEqual(rowsOf(`"time"${body}`));
    }),
    { numRuns: 500 },
  );
});

test("the cursor reads a plain number to the last bit, and nothing else", () => {
  const cell = fc.oneof(fc.stringMatching(/^-?\d{1,9}\.?\d{0,9}$/), fc.stringMatching(/^[-+.\de ]{0,5}$/));
  fc.assert(
    fc.property(cell, (text) => {
      const cursor = new RowCursor(`a,${text}`, ",", 2);
      const isPlain = /^-?\d+\.?\d*$/.test(text) && text.replace(/\D/g, "").length <= 15;
      expect([cursor.read(0, 1), cursor.text(1), cursor.numbers[1]]).toEqual([
        true,
        text,
        isPlain ? Number(text) : Number.NaN,
      ]);
    }),
    { numRuns: 3000 },
  );
});

test("a result is rounded as toPrecision rounds it, also at ties and at powers of ten", () => {
  const tie = fc
    .tuple(fc.integer({ min: 1e8, max: 1e9 - 1 }), fc.integer({ min: -26, max: 3 }))
    .map(([digits, power]) => Number(`${digits}5e${power}`));
  const decade = fc
    .tuple(fc.integer({ min: -16, max: 11 }), fc.integer({ min: -60, max: 60 }), fc.constantFrom(1e-16, 1e-10))
    .map(([power, steps, step]) => 10 ** power * (1 + steps * step));
  const usual = fc.noBias(fc.integer()).map((whole) => whole / 700_001);
  const values = fc.sample(fc.oneof(fc.double(), usual, tie, decade), 50_000).flatMap((value) => [value, -value]);
  expect([0, -0, ...values].filter((value) => !Object.is(rounded(value), Number(value.toPrecision(9))))).toEqual([]);
});

test.each(["L", "Ll", "Lu", "M", "N", "Nd", "sc=Latin", "sc=Cyrillic", "sc=Han", "sc=Hangul", "sc=Thai", "P"])(
  "the class %s finds the same in ASCII as Unicode's own",
  (name) => {
    const [source, ascii] = [`[\\p{${name}}]`, String.fromCharCode(...Array(128).keys())];
    const pattern = new LetterPattern(source, "g");
    for (const text of [ascii, `${ascii}é한ж๕`])
      expect(text.match(pattern.for(text))).toEqual(text.match(new RegExp(source, "gu")));
  },
);

test("what is asked for once is let go, and what is asked for twice is kept", () => {
  const repeats = new Repeats();
  for (const key of ["a", "b", "a", "c"]) repeats.set(key, key);
  expect(["c", "b", "a"].map((key) => repeats.get(key))).toEqual(["c", undefined, "a"]);
});

function fedBy(discharges) {
  const names = discharges.map((_, index) => `n${index}`);
  return {
    time: { duration: 100 },
    nodes: {
      ...Object.fromEntries(names.map((name, index) => [name, { type: "inflow", discharge: discharges[index] }])),
      mouth: { type: "free" },
    },
    reaches: Object.fromEntries(names.map((from) => [from, { from, to: "mouth", manning: 0.03, sections: CHANNEL }])),
  };
}

test("nodes that name one file share its numbers, but not their factors", () => {
  const { nodes } = parse(fedBy(["q.csv", { file: "q.csv", factor: 2 }, "q.csv"]), {
    "q.csv": "time,flow\n0,1\n100,3",
  });
  expect(nodes.slice(0, 3).map(({ discharge }) => discharge.y)).toEqual([
    [1, 3],
    [2, 6],
    [1, 3],
  ]);
  expect(nodes[2].discharge.y).toBe(nodes[0].discharge.y);
});

test("a shared file's warnings are counted, and its faults placed, as if each node had read it", () => {
  const nodes = Array(14).fill("q.csv");
  const { warnings } = parse(fedBy(nodes), { "q.csv": "A title\ntime,flow\n0,1\n100,3" });
  expect(warnings.at(-1).message).toBe('Further "title-skipped" warnings are not listed: 4.');
  const late = fedBy(["q.csv"]);
  late.reaches.n0.laterals = [{ at: 1, discharge: "q.csv" }];
  const files = { "q.csv": "time,flow\n0,1\n50,3" };
  const locate = () => ({ file: "q.csv" });
  expect(refusals(late, files, { locate }).map((line) => /^q\.csv:3\W+([\w.[\]]+)/.exec(line)?.[1])).toEqual([
    "reaches.n0.laterals[0].discharge",
    "nodes.n0.discharge",
  ]);
});

test("JSON in pieces is the text of JSON.stringify", () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.integer({ min: 1, max: 4 }), (value, depth) => {
      const whole = { absent: undefined, list: [undefined, Number.NaN, value], long: "x".repeat(70_000), value };
      expect([...jsonPieces(whole, depth)].join("")).toBe(JSON.stringify(whole));
    }),
  );
});

test("a draft keeps text of any length and bytes in their order, and holds back only a buffer's worth", () => {
  const folder = new ResultFolder(modelFolder());
  const parts = ["a", "한".repeat(21_845), "b".repeat(70_000), Buffer.from("c"), ...Array(9000).fill("강,🌊,1.5\n")];
  for (const part of parts) folder.gauges.write(part);
  const whole = parts.join("");
  expect(Buffer.byteLength(whole) - statSync(folder.gauges.path).size).toBeLessThanOrEqual(65_536);
  folder.publish();
  expect(readFileSync(join(folder.path, "gauges.csv"), "utf8")).toBe(whole);
});
