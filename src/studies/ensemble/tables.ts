// An ensemble's CSV files, row by row.
import { clockTime, elapsed, Presenter, rounded, textCell } from "../../formats/results/cells.js";
import type { LevelChance } from "../../report/study-data.js";
import { PEAK_NUMBERS } from "../readings.js";
import type { EnsembleSite, Outline } from "./outline.js";
import type { ByQuantity, Statistics, Summary } from "./summary.js";

const QUANTITIES = [
  ["stage", "length"],
  ["discharge", "discharge"],
] as const;
const CHANCE_HEADINGS = ["members", "failed", "passed", "chance", "chance_least", "chance_most"];

const line = (cells: readonly (string | number)[]): string => `${cells.join()}\n`;
const plain = (value: number): string => (Number.isFinite(value) ? String(rounded(value)) : "");

/** `p05`, `p97.5` */
export function quantileName(percent: number): string {
  return `p${percent < 10 ? "0" : ""}${percent}`;
}

export class EnsembleTables {
  private readonly outline: Outline;
  private readonly show: Presenter;
  private readonly siteHeadings: readonly string[];
  private readonly counts: readonly number[];

  constructor(private readonly summary: Summary) {
    this.outline = summary.outline;
    this.show = new Presenter(this.outline.units);
    this.siteHeadings = this.outline.sites[0].profile === undefined ? ["gauge"] : ["gauge", "profile"];
    this.counts = [summary.finished.length, summary.failures.size];
  }

  *members(): Generator<string> {
    const { paths, members } = this.outline;
    yield line(["member", "status", ...paths.map(textCell), "message"]);
    for (const member of members) {
      const failure = this.summary.failures.get(member);
      const values = member.values.map((value) => (typeof value === "number" ? value : textCell(value)));
      yield line([
        textCell(member.name),
        failure === undefined ? "complete" : "failed",
        ...values,
        textCell(failure ?? ""),
      ]);
    }
  }

  *peaks(): Generator<string> {
    const { outline, show, summary } = this;
    const headings = QUANTITIES.flatMap(([name, quantity]) => [
      show.name(`peak_${name}`, quantity),
      `${name}_time`,
      `${name}_elapsed_s`,
    ]);
    yield line(["member", ...this.siteHeadings, "status", ...headings]);
    for (const member of outline.members) {
      const hasFailed = summary.failures.has(member);
      const numbers = summary.results.numbers(member.key, 0, PEAK_NUMBERS.length * outline.sites.length);
      for (const [index, site] of outline.sites.entries()) {
        const cells = QUANTITIES.flatMap(([, quantity], pair) => {
          const [value, time] = numbers.subarray(PEAK_NUMBERS.length * index + 2 * pair);
          return Number.isFinite(value) ? [show.cell(value, quantity), ...this.timeCells(time)] : ["", "", ""];
        });
        yield line([textCell(member.name), ...siteCells(site), hasFailed ? "failed" : "complete", ...cells]);
      }
    }
  }

  quantilesHeading(): string {
    const names = [...this.outline.quantiles.map(quantileName), "mean"];
    const headings = QUANTITIES.flatMap(([name, quantity]) =>
      names.map((each) => this.show.name(`${name}_${each}`, quantity)),
    );
    return line([...this.siteHeadings, "time", "elapsed_s", "members", "failed", ...headings]);
  }

  *quantiles(site: EnsembleSite, series: ByQuantity<readonly Statistics[]>): Generator<string> {
    for (const [row, time] of this.outline.times.entries()) {
      const cells = QUANTITIES.flatMap(([name, quantity]) => {
        const { quantiles, mean } = series[name][row];
        return [...quantiles, mean].map((value) => this.show.cell(value, quantity));
      });
      yield line([...siteCells(site), ...this.timeCells(time), ...this.counts, ...cells]);
    }
  }

  *warningLevels(): Generator<string> {
    yield line([...this.siteHeadings, "level", this.show.name("stage", "length"), ...CHANCE_HEADINGS]);
    for (const { site, levels } of this.summary.peaks) {
      for (const level of levels)
        yield line([
          ...siteCells(site),
          textCell(level.name),
          this.show.cell(level.stage, "length"),
          ...this.chanceCells(level),
        ]);
    }
  }

  exceedanceHeading(): string {
    return line(["gauge", "level", "time", "elapsed_s", ...CHANCE_HEADINGS]);
  }

  *exceedance(site: EnsembleSite, stages: readonly Statistics[]): Generator<string> {
    for (const [index, level] of site.levels.entries()) {
      for (const [row, time] of this.outline.times.entries()) {
        const chance = this.summary.chanceOf(level, stages[row].above[index]);
        yield line([textCell(site.gauge), textCell(level.name), ...this.timeCells(time), ...this.chanceCells(chance)]);
      }
    }
  }

  private timeCells(time: number): (string | number)[] {
    return [clockTime(this.outline.start, time), elapsed(time)];
  }

  private chanceCells({ passed, chance, least, most }: LevelChance): (string | number)[] {
    return [...this.counts, ...[passed, chance, least, most].map(plain)];
  }
}

function siteCells({ gauge, profile }: EnsembleSite): string[] {
  return (profile === undefined ? [gauge] : [gauge, profile]).map(textCell);
}
