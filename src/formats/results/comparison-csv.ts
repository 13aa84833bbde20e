import type { UnitSystem } from "../../model/types.js";
import { Presenter, textCell } from "./cells.js";

type Measures = { readonly peak: number; readonly peakChange: number; readonly largest: number; readonly rms: number };

/** One gauge under one scheme, against the first scheme. What is not known is `NaN`. */
export interface ComparisonRow {
  readonly gauge: string;
  /** The name of a steady profile. */
  readonly profile: string | undefined;
  readonly scheme: string;
  readonly isComplete: boolean;
  readonly stage: Measures;
  readonly discharge: Measures;
}

export const COMPARISON_BEGINS = /^gauge,scheme,/;

const QUANTITIES = [
  ["stage", "length"],
  ["discharge", "discharge"],
] as const;

export function comparisonCsv(rows: readonly ComparisonRow[], units: UnitSystem): string {
  const show = new Presenter(units);
  const hasProfiles = rows.some(({ profile }) => profile !== undefined);
  const header = QUANTITIES.flatMap(([name, quantity]) =>
    [`peak_${name}`, `peak_${name}_change`, `largest_${name}_difference`, `rms_${name}_difference`].map((stem) =>
      show.name(stem, quantity),
    ),
  );
  const lines = rows.map((row) => [
    textCell(row.gauge),
    row.scheme,
    ...(hasProfiles ? [textCell(row.profile ?? "")] : []),
    row.isComplete ? "complete" : "incomplete",
    ...QUANTITIES.flatMap(([name, quantity]) => {
      const { peak, peakChange, largest, rms } = row[name];
      return [peak, peakChange, largest, rms].map((value) => show.cell(value, quantity));
    }),
  ]);
  const first = ["gauge", "scheme", ...(hasProfiles ? ["profile"] : []), "status", ...header];
  return [first, ...lines].map((cells) => `${cells.join()}\n`).join("");
}
