// What the members come to together.
import { quote } from "../../model/input/wording.js";
import type { Measured, Warning } from "../../model/types.js";
import { FAN, type LevelChance } from "../../report/study-data.js";
import { PEAK_NUMBERS } from "../readings.js";
import type { Results } from "../runs/journal.js";
import type { EnsembleSite, Member, Outline } from "./outline.js";
import { type Spread, Spreads } from "./statistics.js";

const NO_SPREAD = "The members differ, but their results do not: what is varied has no effect at any gauge.";

export interface Statistics {
  readonly mean: number;
  /** At the outline's quantiles, and at those of the report's fan. */
  readonly quantiles: readonly number[];
  readonly fan: readonly number[];
  /** Of a stage: how many members are above each warning level. */
  readonly above: readonly number[];
}

export type ByQuantity<T> = Readonly<Record<Measured, T>>;

export interface SitePeaks extends ByQuantity<Statistics> {
  readonly site: EnsembleSite;
  readonly levels: readonly LevelChance[];
}

export class Summary {
  readonly finished: readonly Member[];
  /** Why each member that failed did so. */
  readonly failures = new Map<Member, string>();
  readonly warnings: readonly Warning[];
  readonly peaks: readonly SitePeaks[];
  private readonly spreads: Spreads;

  constructor(
    readonly outline: Outline,
    readonly results: Results,
  ) {
    const { members, sites, times } = outline;
    const doubts = new Map<string, { message: string; first: Member; count: number }>();
    for (const member of members) {
      const { failure, warnings } = results.note(member.key);
      if (failure !== undefined) this.failures.set(member, failure);
      for (const { code, message } of warnings) {
        const known = doubts.get(code) ?? { message, first: member, count: 0 };
        doubts.set(code, { ...known, count: known.count + 1 });
      }
    }
    this.finished = members.filter((member) => !this.failures.has(member));
    const keys = this.finished.map(({ key }) => key);
    this.warnings = [
      ...outline.warnings,
      ...(haveNoSpread(keys, results) ? [{ code: "no-spread", message: NO_SPREAD }] : []),
      ...[...doubts].map(([code, { message, first, count }]) => ({
        code,
        message: `In ${count} of ${members.length} members, such as ${quote(first.name)}: ${message}`,
      })),
    ];
    this.spreads = new Spreads(results, keys, sites.length * (PEAK_NUMBERS.length + 2 * times.length));
    this.peaks = sites.map((site) => {
      const [stage, , discharge] = PEAK_NUMBERS.map(() => this.statistics(this.spreads.next(), site));
      return { site, stage, discharge, levels: site.levels.map((level, at) => this.chanceOf(level, stage.above[at])) };
    });
  }

  /** Each site with its statistics at every time. It can be gone through only once. */
  *throughTime(): Generator<[EnsembleSite, ByQuantity<Statistics[]>]> {
    const { sites, times } = this.outline;
    for (const site of sites) {
      const [stage, discharge] = [0, 1].map(() => times.map(() => this.statistics(this.spreads.next(), site)));
      yield [site, { stage, discharge }];
    }
  }

  /** The failed members may all have stayed below the level, or all have passed it. */
  chanceOf(level: EnsembleSite["levels"][number], above: number): LevelChance {
    const passed = this.finished.length > 0 ? above : 0;
    const all = this.outline.members.length;
    return {
      ...level,
      passed,
      chance: passed / this.finished.length,
      least: passed / all,
      most: (passed + this.failures.size) / all,
    };
  }

  private statistics(spread: Spread, { levels }: EnsembleSite): Statistics {
    return {
      mean: spread.mean,
      quantiles: this.outline.quantiles.map((percent) => spread.quantile(percent)),
      fan: FAN.map((percent) => spread.quantile(percent)),
      above: levels.map(({ stage }) => spread.countAbove(stage)),
    };
  }
}

function haveNoSpread(keys: readonly string[], results: Results): boolean {
  const [first, ...others] = new Set(keys);
  if (others.length === 0) return false;
  const numbers = results.numbers(first);
  return others.every((key) => results.numbers(key).every((value, at) => Object.is(value, numbers[at])));
}
