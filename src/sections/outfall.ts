import type { Table } from "../model/types.js";
import { type CrossSection, GREATEST_DEPTH } from "./cross-section.js";
import { criticalStages, normalStage, velocityHead } from "./depths.js";
import { Wetted } from "./wetted.js";

/** The first discharge of the tables [m³/s], and the ratio of each to the last: they are then good to 0.1%. */
const LEAST_DISCHARGE = 1e-7;
const DISCHARGE_RATIO = 1.2;
/** Rows are at least this far apart [m], so that no slope is infinite. */
const LEAST_RISE = 1e-9;

/** The discharge that passes a section when nothing holds it back. */
export interface Outfall {
  /** Critical flow, against the stage. */
  readonly critical: Table;
  /** Critical flow, against the energy level. */
  readonly byEnergy: Table;
  /** Against the stage at the brink: critical flow, or uniform flow if the bed that leads there is steep. */
  readonly brink: Table;
}

/** @param slope of the bed towards the section [-] */
export function tabulateOutfall(section: CrossSection, slope: number, gravity: number): Outfall {
  const discharges = [0];
  const [critical, energy, brink] = [[section.sill], [section.sill], [section.sill]];
  const append = (levels: number[], level: number): unknown =>
    levels.push(Math.max(level, levels[levels.length - 1] + LEAST_RISE));
  const wetted = new Wetted();
  for (let discharge = LEAST_DISCHARGE, stage = section.sill; stage < section.sill + GREATEST_DEPTH / 4; ) {
    stage = criticalStages(section, discharge, gravity, wetted).control;
    discharges.push(discharge);
    append(critical, stage);
    append(energy, stage + velocityHead(section.at(stage, wetted), discharge, gravity));
    const isSteep = slope > 0 && wetted.conveyance * Math.sqrt(slope) > discharge;
    append(brink, isSteep ? normalStage(section, discharge, slope) : stage);
    discharge *= DISCHARGE_RATIO;
  }
  return {
    critical: { x: critical, y: discharges },
    byEnergy: { x: energy, y: discharges },
    brink: { x: brink, y: discharges },
  };
}
