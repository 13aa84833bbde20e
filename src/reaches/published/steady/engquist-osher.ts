// MacDonald's (1996) scalar scheme with Engquist and Osher's flux, solved by Newton's method on doubling grids.
import type { PublishedOptions } from "../../../model/published.js";
import { valueAt } from "../../../model/table.js";
import { risingRoot } from "../../../numerics/roots.js";
import { GREATEST_DEPTH } from "../../../sections/cross-section.js";
import { LEAST_DEPTH, STAGE_PRECISION } from "../../../sections/depths.js";
import { ScalarGrid, Terms, type Variant } from "./scalar-grid.js";
import { ScalarNewton } from "./scalar-newton.js";
import { distance, type SteadySolution, type SteadyTask } from "./task.js";

/** The coarsest grid has at least this many intervals, as in the thesis. */
const COARSEST = 10;
/** Areas and discharges that differ by less than this share are those of one prism: inputs are rounded. */
const SAME_PRISM = 1e-6;
/** A jump or a control that is merely smeared puts at most so many sections in the other regime than the guess has. */
const MOST_STRAYS = 4;

const FIRST_ORDER: Variant = { stagger: 0.5, sharpness: 0 };
/** E-O-2, with the values of p that the thesis uses. Where the shape changes, it is of second order in one regime only. */
const SECOND_ORDER = {
  prismatic: { stagger: 0.5, sharpness: 1 },
  subcritical: { stagger: 1, sharpness: 0.1 },
  supercritical: { stagger: 0, sharpness: 0.1 },
} satisfies Record<string, Variant>;

export function engquistOsher(task: SteadyTask, { order = 1 }: PublishedOptions): SteadySolution {
  const variant = order === 1 ? FIRST_ORDER : SECOND_ORDER[kindOf(task)];
  const { guess, criticalStages } = task;
  const last = guess.length - 1;
  const start = guess
    .with(0, task.inletStage ?? criticalStages[0])
    .with(last, task.outletStage ?? criticalStages[last]);
  const doubled = byDoubling(task, variant, start);
  const isSolved = doubled.unsettled === undefined;
  const strays = doubled.stages.filter((stage, at) => stage < criticalStages[at] !== guess[at] < criticalStages[at]);
  if (isSolved && strays.length <= MOST_STRAYS) return doubled;

  // Newton's method has failed. Or the bed rises somewhere, so that there may be several solutions, and it may have
  // found one with its jump elsewhere, or an unstable one. Steps in pseudo-time find the one that the guess leads to.
  const grid = gridOf(task, variant, 1);
  const depths = start.map((stage, node) => grid.depthOf(node, stage));
  const newton = new ScalarNewton(grid, depths);
  const marched = solutionOf(newton, newton.march(), doubled.sectionSteps);
  return isSolved && marched.unsettled !== undefined ? doubled : marched;
}

/** From a straight line between the end depths on the coarsest grid, and from each grid's solution on the next. */
function byDoubling(task: SteadyTask, variant: Variant, start: Float64Array): SteadySolution {
  const last = start.length - 1;
  let known = { x: [0, distance(task, 0, last)], y: [0, last].map((end) => start[end] - task.sections[end].sill) };
  let sectionSteps = 0;
  for (let stride = 2 ** Math.max(0, Math.floor(Math.log2(last / COARSEST))); ; stride /= 2) {
    const grid = gridOf(task, variant, stride);
    const places = grid.nodes.map((section) => distance(task, 0, section));
    const depths = Float64Array.from(places, (place) => valueAt(known, place));
    const newton = new ScalarNewton(grid, depths);
    const isSolved = newton.solve();
    if (stride === 1 || !isSolved) return solutionOf(newton, isSolved, sectionSteps);
    sectionSteps += newton.iterations * depths.length;
    known = { x: places, y: [...depths] };
  }
}

function gridOf(task: SteadyTask, variant: Variant, stride: number): ScalarGrid {
  const last = task.sections.length - 1;
  const nodes = [...task.sections.keys()].filter((section) => section % stride === 0 || section === last);
  return new ScalarGrid(task, nodes, variant);
}

function solutionOf(
  { grid, depths, iterations, worst }: ScalarNewton,
  isSolved: boolean,
  spent: number,
): SteadySolution {
  return {
    stages: isSolved ? stagesOf(grid, depths) : grid.task.guess,
    unsettled: isSolved ? undefined : grid.nodes[worst],
    iterations,
    sectionSteps: spent + iterations * depths.length,
  };
}

function kindOf({ sections, discharges, guess, criticalStages }: SteadyTask): keyof typeof SECOND_ORDER {
  const isSame = (one: number, other: number): boolean => Math.abs(one / other - 1) < SAME_PRISM;
  const isPrismatic = sections.every((section, index) => {
    const firstArea = sections[0].at(sections[0].sill + guess[index] - section.sill).area;
    return isSame(discharges[index], discharges[0]) && isSame(section.at(guess[index]).area, firstArea);
  });
  if (isPrismatic) return "prismatic";
  const fast = guess.filter((stage, index) => stage < criticalStages[index]);
  return 2 * fast.length > sections.length ? "supercritical" : "subcritical";
}

/** An end that is not held is a dummy in the scheme. It gets its depth from the one-sided form, as the thesis proposes. */
function stagesOf(grid: ScalarGrid, depths: Float64Array): Float64Array {
  const { task, last } = grid;
  const stages = depths.map((depth, node) => task.sections[node].sill + depth);
  stages[last] = task.outletStage ?? extrapolate(grid, last, last - 1, depths[last - 1]);
  stages[0] = task.inletStage ?? extrapolate(grid, 0, 1, grid.depthOf(1, stages[1]));
  return stages;
}

/** The stage at an end: subcritical at the inlet and supercritical at the outlet, or else critical. */
function extrapolate(grid: ScalarGrid, end: number, inner: number, innerDepth: number): number {
  const { criticalStages, sections } = grid.task;
  const isInlet = end === 0;
  const terms = grid.terms(inner, innerDepth, new Terms());
  const share = isInlet ? terms.upwardShare : terms.downwardShare;
  const sent = share * terms.source;
  const acting = (isInlet ? Math.max : Math.min)(innerDepth, grid.depthOf(inner, criticalStages[inner]));
  const force = grid.force(inner, acting);
  const gap = grid.gaps[Math.min(end, inner)];
  const surplus = (depth: number): number =>
    (inner - end) * (grid.force(end, depth) - force) +
    gap * ((1 - share) * grid.terms(end, depth, terms).source + sent);
  const critical = grid.depthOf(end, criticalStages[end]);
  const [lowest, highest] = isInlet ? [critical, GREATEST_DEPTH] : [LEAST_DEPTH, critical];
  const depth = risingRoot(surplus, {
    guess: acting,
    stride: acting / 20,
    lowest,
    highest,
    tolerance: STAGE_PRECISION,
  });
  return depth === undefined ? criticalStages[end] : sections[end].sill + depth;
}
