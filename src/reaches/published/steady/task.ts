import type { CrossSection } from "../../../sections/cross-section.js";

/** One reach's steady flow, as a scheme is asked for it. Section 0 is upstream, and every discharge is positive. */
export interface SteadyTask {
  readonly gravity: number;
  readonly sections: readonly CrossSection[];
  readonly discharges: Float64Array;
  /** By section: what has joined above it at the river's own velocity, less what has left so [m³/s]. */
  readonly carried: Float64Array;
  readonly criticalStages: Float64Array;
  /** Stages from which an iteration may start. */
  readonly guess: Float64Array;
  /** Of supercritical inflow. Without it, the first section is subcritical or at critical depth. */
  readonly inletStage: number | undefined;
  /** Of the tailwater. Without it, the last section is supercritical or at critical depth. */
  readonly outletStage: number | undefined;
}

export interface SteadySolution {
  readonly stages: Float64Array;
  /** If the iteration did not converge: the section that was furthest from balance. */
  readonly unsettled: number | undefined;
  /** Of the last solve over the reach's own sections. */
  readonly iterations: number;
  /** Sections times iterations, on all grids and windows. */
  readonly sectionSteps: number;
}

/** The distance between two sections [m], whichever way the reach is drawn. */
export function distance({ sections }: SteadyTask, upper: number, lower: number): number {
  return Math.abs(sections[lower].chainage - sections[upper].chainage);
}
