import type { Measured } from "../../model/types.js";
import { curveOf, trackOf } from "../../report/gather/study-tracks.js";
import { type EnsembleData, FAN, type FanSite } from "../../report/study-data.js";
import type { Outline } from "./outline.js";
import type { ByQuantity, SitePeaks, Statistics, Summary } from "./summary.js";

/** The report lists this many failed members; `members.csv` has them all. */
const MOST_FAILURES = 1000;

export function fanSite(outline: Outline, peaks: SitePeaks, series: ByQuantity<readonly Statistics[]>): FanSite {
  const { times, sites, isSteady } = outline;
  const { gauge, profile, observed } = peaks.site;
  const fanOf = (measured: Measured): FanSite[Measured] => {
    const columns = FAN.map((percent, at) => [percent, series[measured].map(({ fan }) => fan[at])] as const);
    const sharers = 2 * sites.length;
    const table = observed?.[measured];
    return {
      peaks: peaks[measured].fan,
      track: isSteady ? undefined : trackOf(times, Object.fromEntries(columns), measured, sharers),
      observed: table && curveOf(table, [times[0], times[times.length - 1]], measured, sharers),
    };
  };
  return {
    id: profile === undefined ? gauge : `${gauge}, ${profile}`,
    stage: fanOf("stage"),
    discharge: fanOf("discharge"),
    levels: peaks.levels,
  };
}

export function ensembleData({ outline, failures, warnings }: Summary, sites: readonly FanSite[]): EnsembleData {
  const { name, units, start, times, isSteady, members, paths, seed } = outline;
  return {
    kind: "ensemble",
    name,
    units,
    period: isSteady ? undefined : { start, from: times[0], to: times[times.length - 1] },
    paths,
    seed,
    members: members.length,
    failed: failures.size,
    failures: [...failures].slice(0, MOST_FAILURES).map(([member, message]) => ({ member: member.name, message })),
    sites,
    warnings,
  };
}
