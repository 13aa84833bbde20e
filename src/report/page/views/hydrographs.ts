import type { GaugeData } from "../../data.js";
import type { Chart } from "../charts/chart.js";
import type { Trace } from "../charts/picture.js";
import { COLOUR } from "../colours.js";
import type { Context, Match, View } from "../context.js";
import { element } from "../dom.js";
import { type Card, Gallery } from "../gallery.js";
import { caveats, curveOf, lineOf, peakMarks, timeChart, tracesOf } from "../series.js";
import { fitTable } from "./fit.js";
import { levelsPicture } from "./levels.js";

/** Runs that share their observations share their dots. */
function observations(context: Context, matches: readonly Match<GaugeData>[], key: "stage" | "discharge"): Trace[] {
  const all = matches.flatMap(({ run, site }) => {
    const curve = site.observed?.[key];
    return curve ? { run, ...curveOf(run, curve) } : [];
  });
  const isShared = new Set(all.map(({ x, y }) => `${x} ${y}`)).size === 1;
  return all.slice(0, isShared ? 1 : undefined).map(({ run, x, y }) => ({
    x,
    y,
    kind: "dots",
    ...(isShared
      ? { label: "Observed", colour: COLOUR.ink }
      : { label: context.label(run, "Observed"), colour: run.colour }),
  }));
}

/** Each run less the first, where both have every value at the same times. */
function differenceCharts(context: Context, [base, ...others]: readonly Match<GaugeData>[]): Chart[] {
  const baseTrack = base.site.track;
  if (!baseTrack || baseTrack.isThinned) return [];
  return (["stage", "discharge"] as const).flatMap((key) => {
    const first = lineOf(base.run, baseTrack, key);
    const traces = others.flatMap(({ run, site: { track } }): Trace[] => {
      if (!track || track.isThinned) return [];
      const line = lineOf(run, track, key);
      const x = line.x.slice(0, first.x.length);
      if (x.some((time, row) => time !== first.x[row])) return [];
      return [{ x, y: x.map((_, row) => line.y[row] - first.y[row]), label: run.label, colour: run.colour }];
    });
    const name = `${key === "stage" ? "Stage" : "Discharge"} less that of ${base.run.label}`;
    return traces.length > 0 ? timeChart(context, name, key === "stage" ? "length" : key, { traces }) : [];
  });
}

function cardOf(context: Context, matches: readonly Match<GaugeData>[]): Card {
  const pictureOf = (key: "stage" | "discharge") => ({
    traces: [
      ...observations(context, matches, key),
      ...tracesOf(context, matches, key, { label: "Computed", colour: COLOUR[key] }),
    ],
    marks: peakMarks(context, matches, key),
  });
  const [stage, levels] = [pictureOf("stage"), levelsPicture(context, matches)];
  return {
    subtitle: [...new Set(matches.map(({ site }) => `${site.spot.kind} ${context.describe(site.spot)}`))].join("; "),
    charts: [
      timeChart(context, "Stage", "length", {
        traces: [...stage.traces, ...levels.traces],
        marks: [...stage.marks, ...levels.marks],
      }),
      timeChart(context, "Discharge", "discharge", pictureOf("discharge")),
      ...(matches[0].run.cost ? differenceCharts(context, matches) : []),
    ],
    below: [fitTable(context, matches), caveats(context, matches)],
  };
}

export function hydrographsView(context: Context): View | undefined {
  const gauges = context.matched((run) => (run.period ? run.gauges : []));
  if (gauges.size === 0) return undefined;
  const isNotable = ({ site }: Match<GaugeData>): boolean => site.observed !== undefined || site.levels.length > 0;
  const favoured = [...gauges].filter(([, matches]) => matches.some(isNotable)).map(([id]) => id);
  const gallery = new Gallery("gauge", gauges.keys(), (id) => cardOf(context, gauges.get(id) ?? []), {
    span: context.time,
    favoured,
  });
  const hint = "Drag across a chart to zoom, and double-click to see all. Or use the arrow keys, +, − and 0.";
  return {
    id: "hydrographs",
    title: "Hydrographs",
    content: [element("p.note.hint", hint), gallery.root],
    visit: ({ kind, id }) => kind === "gauge" && gallery.visit(id),
  };
}
