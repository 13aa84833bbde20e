import { digits, printTable } from "./table.js";

export type Target = {
  readonly name: string;
  /** NaN if a peer or a size that it needs was left out. */
  readonly measured: number;
} & ({ readonly least: number } | { readonly most: number });

function verdictOf(target: Target): string {
  if (Number.isNaN(target.measured)) return "not measured";
  return ("least" in target ? target.measured >= target.least : target.measured <= target.most) ? "met" : "MISSED";
}

export function printTargets(targets: readonly Target[]): void {
  printTable(
    "Targets",
    targets.map((target) => ({
      measure: target.name,
      measured: digits(target.measured),
      target: "least" in target ? `at least ${target.least}` : `at most ${target.most}`,
      verdict: verdictOf(target),
    })),
  );
}
