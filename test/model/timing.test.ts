import { expect, test } from "vitest";
import { type Fields, has, parse, refusals, river } from "./documents.js";

const timing = (time: Fields) => parse(river({}, { time })).time;
const fed = (discharge: unknown, time?: Fields): Fields =>
  river({}, { time }, { source: { type: "inflow", discharge } });

test.each([
  [90, 90],
  ["90", 90],
  ["15 min", 900],
  ["1.5h", 5400],
  ["4 d", 345_600],
  ["2 Hours", 7200],
  ["1e3 s", 1000],
])("a duration of %s is %d s", (duration, seconds) => expect(timing({ duration })?.duration).toBe(seconds));

test("an end is placed by its offset, and 24:00 ends the day", () => {
  expect(timing({ start: "1999-07-31T00:00+09:00", end: "1999-07-31T00:00Z" })).toMatchObject({
    start: { clock: Date.UTC(1999, 6, 31), offset: 540 },
    duration: 9 * 3600,
  });
  expect(timing({ start: "2020-02-28 24:00", end: "2020-03-01" })).toMatchObject({
    start: { clock: Date.UTC(2020, 1, 29) },
    duration: 86_400,
  });
  expect(timing({ start: "2020-01-01T00:00-03:30", duration: 1 })?.start?.offset).toBe(-210);
});

test.each<[Fields, string]>([
  [{}, '"duration" or "end" is missing.'],
  [{ duration: "3 fortnights" }, "is not a duration"],
  [{ duration: 0 }, "Give a duration above 0."],
  [{ start: "2021-02-29", end: "2021-03-05" }, '"2021-02-29" is not a valid date.'],
  [{ start: "2021-02-28T24:01", duration: 1 }, "is not a valid date"],
  [{ end: "2021-03-05" }, "there is no time.start"],
  [{ start: "2021-03-05", end: "2021-03-06T00:00Z" }, "has an offset from UTC, but time.start has none"],
  [{ start: "2021-03-05", end: "2021-03-04" }, "does not end after it starts"],
  [{ duration: 1, control: "fixed" }, 'A fixed step needs "step".'],
  [{ duration: "10 d", output: 0.001 }, "864,000,001 output rows; the limit is 50,000,000"],
  [{ duration: "10 d", step: 0.001 }, "864,000,000 steps; the limit is 200,000,000"],
  [{ duration: "1e9 d" }, "limit"],
  [{ duration: 1e300 }, "limit"],
])("time %j is refused", (time, message) => {
  expect(refusals(river({}, { time }))).toEqual([has(message)]);
});

test("only a run needs a time", () => {
  const timeless = river({}, { time: undefined });
  expect(refusals(timeless, {}, { purpose: "run" })).toEqual([has('A run needs "time".')]);
  expect(parse(timeless, {}, { purpose: "steady" }).time).toBeUndefined();
});

test("a series must cover a run, but only the start of a steady profile", () => {
  const short = fed(
    [
      [0, 1],
      ["1 h", 2],
    ],
    { duration: "2 h" },
  );
  expect(refusals(short)).toEqual([
    has("discharge[1]: The series runs from 0 s to 1 h, and does not cover the run, from 0 s to 2 h."),
  ]);
  expect(refusals(short, {}, { purpose: "steady" })).toEqual([]);
  expect(refusals(fed([[0, 1]], { duration: 5 }))).toEqual([has("does not cover the run")]);
  expect(
    refusals(
      fed([
        [5, 1],
        [9, 1],
      ]),
      {},
      { purpose: "steady" },
    ),
  ).toEqual([has("does not cover the start")]);
});
