/**
 * Time stepping of the implicit finite-volume scheme: BDF2 in flux form. What crosses a face in a step is
 * Δt·(γ·Q + (1 − γ)·F), where F is the mean discharge of the step before. γ = 1 is the backward Euler step.
 */
import { Cell, Common, Field, Staggered } from "../../layout";
import { Block } from "../block";
import { interpolateDischarges } from "../cells";
import { depth } from "../intervals";
import { add, between, both, greater, isBelow, lesser, neg, onlyIf, size, sub, times, within } from "../lanes";

/** A first guess changes no depth or discharge by more than this share. */
const MOST_EXTRAPOLATION = 0.3;
/** A volume [m³] that is round-off. */
const SLIGHT_VOLUME = 1e-9;

function boundedChange(change: v128, value: v128): v128 {
  const most = times(MOST_EXTRAPOLATION, size(value));
  return greater(neg(most), lesser(most, change));
}

/**
 * Sets V* and the first guess, which carries the last step's rates on for `ahead` seconds.
 * Returns false if the old flows alone would take over half of some cell's water, so that γ has to be 1.
 */
export function predictCells(reach: Block, ahead: f64): bool {
  const oldTime = (1 - reach[Field.Theta]) * reach[Field.Step];
  const count = reach.sections;
  const hasLaterals = reach.is(Field.HasLaterals);
  let isOverdrawn = both(0);
  for (let cell = 0; cell < count; cell += 2) {
    const volume = reach.at(Cell.Volume, cell);
    const gain = times(oldTime, sub(reach.at(Staggered.OldFlux, cell), reach.below(Staggered.OldFlux, cell)));
    let target = add(volume, gain);
    if (hasLaterals) target = add(target, greater(both(0), reach.at(Cell.Side, cell)));
    reach.put(Staggered.Target, cell, target);
    const isShort = isBelow(add(target, both(SLIGHT_VOLUME)), times(0.5, volume));
    isOverdrawn = v128.or(isOverdrawn, v128.and(within(cell, count), isShort));
    const rise = boundedChange(times(ahead, reach.at(Common.StageRate, cell)), depth(reach, Common.OldStage, cell));
    const isCalm = isBelow(size(reach.at(Staggered.OldFlow, cell)), reach.at(Staggered.CalmFlow, cell));
    reach.put(Common.Stage, cell, add(reach.at(Common.OldStage, cell), onlyIf(isCalm, rise)));
  }
  for (let face = 0; face <= count; face += 2) {
    const flow = reach.at(Staggered.OldFlow, face);
    reach.put(Cell.Flow, face, add(flow, boundedChange(times(ahead, reach.at(Staggered.FlowRate, face)), flow)));
  }
  return !v128.any_true(isOverdrawn);
}

/** Accepts the solved step: each cell keeps exactly what its faces left in it. */
export function commitCells(reach: Block): void {
  const count = reach.sections;
  const gamma = both(reach[Field.Theta]);
  const perStep = 1 / reach[Field.Step];
  const hasLaterals = reach.is(Field.HasLaterals);
  let shortfall = both(0);
  for (let cell = 0; cell < count; cell += 2) {
    const stage = greater(reach.at(Common.Sill, cell), reach.at(Common.Stage, cell));
    reach.put(Common.Stage, cell, stage);
    reach.put(Common.StageRate, cell, times(perStep, sub(stage, reach.at(Common.OldStage, cell))));
    reach.put(Common.OldStage, cell, stage);
    if (hasLaterals)
      shortfall = add(
        shortfall,
        sub(greater(both(0), neg(reach.at(Cell.Side, cell))), reach.at(Staggered.Withdrawn, cell)),
      );
  }
  reach[Field.Shortfall] = f64x2.extract_lane(shortfall, 0) + f64x2.extract_lane(shortfall, 1);
  for (let face = 0; face <= count; face += 2) {
    const flow = reach.at(Cell.Flow, face);
    reach.put(Staggered.OldFlux, face, between(reach.at(Staggered.OldFlux, face), flow, gamma));
    reach.put(Staggered.FlowRate, face, times(perStep, sub(flow, reach.at(Staggered.OldFlow, face))));
    reach.put(Staggered.OldFlow, face, flow);
  }
  reach.copy(Staggered.Held, Cell.Volume);
  interpolateDischarges(reach);
}
