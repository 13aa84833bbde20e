import type { Context, Run, View } from "../context.js";
import { element, note } from "../dom.js";
import { counted, duration, scientific } from "../show.js";
import { swatch } from "../table.js";
import { skippedBanner, tile, warningsTile } from "../tiles.js";
import { levelsTable } from "./levels.js";
import { peaksTable } from "./peaks.js";
import { placesOf } from "./warnings.js";

function banners(context: Context, run: Run): HTMLElement[] {
  const { failure, period, warnings } = run;
  const subject = context.isComparison ? `${run.label}: ` : "";
  const reached = period
    ? `The run stopped after ${duration(period.to)} of ${duration(period.duration)}, and its peaks are only those so far.`
    : "The run failed before it had any results.";
  return [
    failure &&
      element(
        "div.banner",
        element("b", `${subject}Incomplete. `),
        `${reached} ${failure.message}`,
        placesOf(context, failure),
      ),
    skippedBanner(warnings, subject),
  ].filter((banner) => banner instanceof HTMLElement);
}

function peakTile({ show }: Context, { gauges, period, shift, frames }: Run): HTMLElement | undefined {
  const all = gauges.flatMap(({ id, peaks }) => peaks.map((peak, profile) => ({ id, profile, ...peak })));
  if (all.length === 0) return undefined;
  const peak = all.reduce((most, one) => (Math.abs(one.discharge) > Math.abs(most.discharge) ? one : most));
  const when = period ? show.time(peak.dischargeTime + shift) : frames[peak.profile].name;
  return tile("Largest discharge at a gauge", show.measure(peak.discharge, "discharge"), `${peak.id}, ${when}`);
}

function levelsTile({ gauges }: Run): HTMLElement | undefined {
  const watched = gauges.filter(({ levels }) => levels.length > 0);
  if (watched.length === 0) return undefined;
  const passed = watched.filter(({ levels }) => levels.some(({ count }) => count > 0)).length;
  const all = counted(watched.length, "gauge");
  const blind = watched.filter(({ levels }) => !Number.isFinite(levels[0].highest)).length;
  if (passed === 0 && blind > 0) return tile("Warning levels", "Not known", `no stage at ${blind} of ${all}`, "doubt");
  return passed > 0
    ? tile("Warning levels", "Passed", `at ${passed} of ${all}`, "bad")
    : tile("Warning levels", "Not passed", `at ${all}`, "good");
}

function balanceTile({ volume, warnings }: Run): HTMLElement | undefined {
  if (!volume) return undefined;
  const isOut = warnings.some(({ code }) => code === "volume-balance");
  const detail = `relative error ${scientific(volume.relativeError)}`;
  return tile("Volume balance", isOut ? "Does not close" : "Closes", detail, isOut ? "bad" : "good");
}

/** What a reader of a comparison must know, to be misled by none of it. */
function differences(context: Context): string[] {
  const { runs, isComparison, timeNote } = context;
  if (!isComparison) return [];
  const gauges = [...context.matched((run) => run.gauges).values()];
  const partial = gauges.filter(({ length }) => length < runs.length).length;
  const moved = gauges.filter((all) => new Set(all.map(({ site }) => context.describe(site.spot))).size > 1).length;
  return [
    `Gauges, reservoirs and reaches are matched by name. The network and the ground are those of ${runs[0].label}.`,
    runs.some(({ units }) => units !== runs[0].units) &&
      `The runs' units differ. All are shown in those of ${runs[0].label}, except in the warnings.`,
    timeNote,
    partial > 0 && `${counted(partial, "gauge is", "gauges are")} not in every run.`,
    moved > 0 && `${counted(moved, "gauge has", "gauges have")} the same name in different places.`,
    new Set(runs.map(({ period }) => !period)).size > 1 && "Steady results have no hydrographs.",
  ].filter((text) => typeof text === "string");
}

function inheritedPeaks({ show, isComparison }: Context, { period, gauges, reservoirs, shift, label }: Run): string[] {
  const peaks = [...gauges, ...reservoirs].flatMap((site) => site.peaks);
  if (!period || !peaks.some(({ stageTime, dischargeTime }) => Math.min(stageTime, dischargeTime) < period.from))
    return [];
  return [
    `${isComparison ? label : "This run"} goes on from a saved state at ${show.time(period.from + shift)}. Its peaks and volumes include the run before that; its warning levels and fits do not.`,
  ];
}

export function verdictView(context: Context): View {
  const tiles = context.runs.flatMap((run) => [
    context.isComparison && element("h3", swatch(run)),
    element("dl.tiles", peakTile(context, run), levelsTile(run), balanceTile(run), warningsTile(run.warnings)),
  ]);
  const notes = [...differences(context), ...context.runs.flatMap((run) => inheritedPeaks(context, run))];
  return {
    id: "summary",
    title: "Summary",
    content: [
      ...context.runs.flatMap((run) => banners(context, run)),
      notes.length > 0 && note(notes.join(" ")),
      ...tiles,
      peaksTable(context, "gauge"),
      levelsTable(context),
      peaksTable(context, "reservoir"),
    ],
  };
}
