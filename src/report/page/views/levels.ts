import type { WarningLevel } from "../../../network/level-watch.js";
import type { GaugeData } from "../../data.js";
import type { Mark, Picture, Trace } from "../charts/picture.js";
import type { Span } from "../charts/span.js";
import { DASHED, LEVEL_COLOURS } from "../colours.js";
import type { Context, Match } from "../context.js";
import { element } from "../dom.js";
import { duration, MISSING, type Show, signed } from "../show.js";
import { type Column, runColumn, table } from "../table.js";

/** The table spells out this many of a level's spells, and a chart marks as many as the report holds. */
const LISTED_SPELLS = 3;

interface Row extends Match<GaugeData> {
  readonly level: WarningLevel;
}

function spellsOf({ show }: Context, { run, site, level: { spells, count, stage, highest } }: Row): string[] {
  if (!Number.isFinite(highest)) return ["No stage here"];
  if (count === 0) return ["Not passed"];
  if (!run.period) return [run.frames.flatMap(({ name }, at) => (site.peaks[at].stage > stage ? name : [])).join(", ")];
  const when = (time: number): string => show.time(time + run.shift);
  const listed = spells.slice(0, LISTED_SPELLS).map(({ from, to }) => {
    return `${from === run.period?.from ? "The start" : when(from)} to ${to === undefined ? "the end" : when(to)}`;
  });
  return count > listed.length ? [...listed, `and ${count - listed.length} more times`] : listed;
}

export function levelsTable(context: Context): HTMLElement | undefined {
  const { show } = context;
  const matches = [
    ...context.matched(({ gauges }) => gauges.filter(({ levels }) => levels.length > 0)).values(),
  ].flat();
  const rows = matches.flatMap((match) => match.site.levels.map((level): Row => ({ ...match, level })));
  const excess = ({ level }: Row): number =>
    Number.isFinite(level.highest) ? level.highest - level.stage : Number.NaN;
  const columns: Column<Row>[] = [
    { heading: "Gauge", cell: ({ site }) => context.linkTo({ kind: "gauge", id: site.id }), isText: true },
    ...runColumn(context),
    { heading: "Level", cell: ({ level }) => element(level.count > 0 ? "b.passed" : "span", level.name), isText: true },
    { heading: show.heading("Stage", "length"), cell: ({ level }) => show.number(level.stage, "length") },
    { heading: show.heading("Peak over it", "length"), cell: (row) => signed(show.number(excess(row), "length")) },
    {
      heading: "Above it",
      cell: (row) => element("div", ...spellsOf(context, row).map((text) => element("div", text))),
      isText: true,
    },
    { heading: "In all", cell: ({ level }) => (level.duration > 0 ? duration(level.duration) : MISSING) },
  ];
  const passedFirst = rows.toSorted((one, other) => Math.sign(other.level.count) - Math.sign(one.level.count));
  return table("Warning levels", columns, passedFirst, ({ site, level }) => `${site.id} ${level.name}`);
}

function colourOf(index: number, count: number): string {
  return LEVEL_COLOURS[Math.max(0, LEVEL_COLOURS.length - count + index)];
}

export function levelLines(
  levels: readonly Pick<WarningLevel, "name" | "stage">[],
  show: Show,
  { least, most }: Span,
): Trace[] {
  return levels.map(({ name, stage }, index) => {
    const [label, colour] = [`${name} (${show.distance(stage)})`, colourOf(index, levels.length)];
    return { x: [least, most], y: [stage, stage], label, colour, dash: DASHED, width: 1, isConstant: true };
  });
}

/** A line at each of a gauge's levels, and a dot wherever its stage crosses one. */
export function levelsPicture(context: Context, matches: readonly Match<GaugeData>[]): Required<Picture> {
  const { show, time, isComparison } = context;
  const rows = matches.flatMap(({ run, site: { levels } }) =>
    levels.map((level, index) => ({ run, level, colour: colourOf(index, levels.length) })),
  );
  const traces = matches.flatMap(({ site }) => levelLines(site.levels, show, time));
  const marks = rows.flatMap(({ run, level: { spells, stage }, colour }) =>
    spells
      .flatMap(({ from, to }) => [from, to])
      .filter((at): at is number => at !== undefined && at > (run.period?.from ?? Infinity))
      .map((at, index): Mark => {
        const text = index === 0 && !isComparison ? show.time(at + run.shift) : undefined;
        return { x: at + run.shift, y: stage, colour: isComparison ? run.colour : colour, text };
      }),
  );
  return { traces, marks };
}
