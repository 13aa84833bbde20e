import { Presenter, rounded } from "../../formats/results/cells.js";
import { type Draft, type DraftFolder, OWN_REPORT } from "../../formats/results/draft-folder.js";
import type { EnsembleData, FanSite } from "../../report/study-data.js";
import { ensembleData, fanSite } from "./report.js";
import type { Statistics, Summary } from "./summary.js";
import { EnsembleTables, quantileName } from "./tables.js";

export const ENSEMBLE_SUMMARY = "ensemble.json";
export const ENSEMBLE_FILES = new Map([
  ["members.csv", /^member,status,/],
  ["peaks.csv", /^member,gauge,(profile,)?status,peak_stage/],
  ["quantiles.csv", /^gauge,(profile,)?time,elapsed_s,members,failed,/],
  ["warning-levels.csv", /^gauge,(profile,)?level,stage_\w+,members,failed,/],
  ["exceedance.csv", /^gauge,level,time,elapsed_s,members,failed,/],
  ["report.html", OWN_REPORT],
  [ENSEMBLE_SUMMARY, /^\{\s*"format": \d+,\s*"study": "ensemble"/],
]);

/** Drafts the CSV files, and returns what the report shows. */
export function draftTables(summary: Summary, folder: DraftFolder): EnsembleData {
  const { outline } = summary;
  const tables = new EnsembleTables(summary);
  const hasLevels = outline.sites.some(({ levels }) => levels.length > 0);
  fill(folder.add("members.csv"), tables.members());
  fill(folder.add("peaks.csv"), tables.peaks());
  if (hasLevels) fill(folder.add("warning-levels.csv"), tables.warningLevels());
  const quantiles = folder.add("quantiles.csv", tables.quantilesHeading());
  const exceedance = hasLevels && !outline.isSteady && folder.add("exceedance.csv", tables.exceedanceHeading());
  const sites: FanSite[] = [];
  for (const [site, series] of summary.throughTime()) {
    fill(quantiles, tables.quantiles(site, series));
    if (exceedance) fill(exceedance, tables.exceedance(site, series.stage));
    sites.push(fanSite(outline, summary.peaks[sites.length], series));
  }
  return ensembleData(summary, sites);
}

function fill(draft: Draft, lines: Iterable<string>): void {
  for (const line of lines) draft.write(line);
}

/** What `ensemble.json` holds. */
export function ensembleFacts({ outline, finished, failures, warnings, peaks }: Summary): object {
  const show = new Presenter(outline.units);
  const shown = ({ quantiles, mean }: Statistics, quantity: "length" | "discharge"): object => ({
    ...Object.fromEntries(
      outline.quantiles.map((percent, at) => [quantileName(percent), show.number(quantiles[at], quantity)]),
    ),
    mean: show.number(mean, quantity),
  });
  return {
    format: 1,
    study: "ensemble",
    status: failures.size > 0 ? "incomplete" : "complete",
    model: outline.name,
    units: outline.units,
    seed: outline.seed,
    paths: outline.paths,
    members: outline.members.length,
    finished: finished.length,
    failed: failures.size,
    failures: [...failures].map(([{ name }, message]) => ({ member: name, message })),
    gauges: peaks.map(({ site, stage, discharge, levels }) => ({
      gauge: site.gauge,
      profile: site.profile,
      [show.name("peakStage", "length")]: shown(stage, "length"),
      [show.name("peakDischarge", "discharge")]: shown(discharge, "discharge"),
      warningLevels: levels.map(({ name, stage: level, passed, chance, least, most }) => ({
        name,
        [show.name("stage", "length")]: show.number(level, "length"),
        passed,
        chance: rounded(chance),
        chanceLeast: rounded(least),
        chanceMost: rounded(most),
      })),
    })),
    warnings,
  };
}
