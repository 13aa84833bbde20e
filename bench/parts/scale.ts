// Generated networks of ever more sections, to show how time and memory grow.
import { generateNetwork, type NetworkPlan } from "../networks.js";
import type { Settings } from "../part.js";
import { type Result, weigh } from "../rounds.js";
import { count, digits, printTable } from "../table.js";
import type { Target } from "../targets.js";
import { modelFolder, thalweg } from "../thalweg.js";

const [SMALL, MIDDLE, LARGE] = [10_000, 100_000, 1_000_000];
const KINDS = ["tree", "braided"] as const;
const PLANS: readonly NetworkPlan[] = [
  ...KINDS.flatMap((kind) => [SMALL, MIDDLE, LARGE].map((sections) => ({ kind, sections }))),
  { kind: "tree", sections: MIDDLE, perReach: 100 },
  { kind: "chain", sections: MIDDLE },
  ...[...KINDS, "chain" as const].map((kind) => ({ kind, sections: MIDDLE, isCompound: true })),
];

function nameOf({ kind, sections, isCompound, perReach }: NetworkPlan): string {
  return `${kind}${isCompound ? ", compound" : ""}${perReach ? `, ${perReach} to a reach` : ""}, ${count(sections)}`;
}

export function benchScale({ scratch, rounds, mostSections }: Settings): Target[] {
  const plans = PLANS.filter(({ sections }) => sections <= mostSections);
  const runOf = (plan: NetworkPlan) =>
    thalweg(nameOf(plan), ["run", modelFolder(generateNetwork(plan), scratch), "--no-report"], scratch);
  // The largest take so long that one run of each evens out the machine's noise.
  const results = [
    ...weigh(plans.filter(({ sections }) => sections < LARGE).map(runOf), rounds),
    ...weigh(plans.filter(({ sections }) => sections === LARGE).map(runOf), 1),
  ];
  const resultOf = (plan: NetworkPlan): Result | undefined => results.find(({ name }) => name === nameOf(plan));
  const kilobytes = (plan: NetworkPlan): number => (1000 * (resultOf(plan)?.megabytes ?? Number.NaN)) / plan.sections;
  const sectionStep = (plan: NetworkPlan): number => resultOf(plan)?.sectionStep ?? Number.NaN;

  printTable(
    "Generated networks: a flood of one day. The memory is that of the whole process, with Node's own",
    plans.flatMap((plan) => {
      const result = resultOf(plan);
      if (!result) return [];
      return {
        "network, sections": result.name,
        "process, s": result.spread("processSeconds"),
        "tables and start, s": digits(result.median("setupSeconds")),
        "solver, s": result.spread("solveSeconds"),
        steps: count(result.median("steps")),
        "ns a section-step": digits(result.sectionStep),
        "peak MB": digits(result.megabytes),
        "KB a section": digits(kilobytes(plan)),
      };
    }),
  );
  return KINDS.flatMap((kind) => [
    {
      name: `A section-step, ${kind}: ${count(LARGE)} sections against ${count(SMALL)}`,
      measured: sectionStep({ kind, sections: LARGE }) / sectionStep({ kind, sections: SMALL }),
      most: 1.5,
    },
    { name: `KB a section, ${kind} of ${count(LARGE)}`, measured: kilobytes({ kind, sections: LARGE }), most: 3 },
  ]);
}
