/** The plain steps of the energy profile from which a run starts. They take the outlines that the tables are fitted to. */
import { FRICTION_DEPTH_SHARE } from "../../layout";
import { Outline } from "../../shared/outline";
import { place, plainStep } from "../../shared/plain-step";
import { Block, Column } from "../block";
import { cursorOf } from "../look-up";
import { tableOf } from "./rows";
import { WETTED_BYTES, Wetted } from "./wetted";

/** As in `shared/types.d.ts`. Its `Wetted` follows it. */
@unmanaged
class Station {
  outline: Column;
  discharge: f64;
  stage: f64;
  velocityHead: f64;

  get wetted(): Wetted {
    return changetype<Wetted>(changetype<usize>(this) + offsetof<Station>());
  }

  get bearableLoss(): f64 {
    return FRICTION_DEPTH_SHARE * (this.stage - this.outline[Outline.Sill]);
  }
}

/** As in `shared/types.d.ts`. */
@unmanaged
class Way {
  friction: i32;
  mixing: bool;
  gravity: f64;
  leftLength: f64;
  length: f64;
  rightLength: f64;
  contraction: f64;
  expansion: f64;
}

/** `plainStep` between two sections of a reach. */
export function stepUpReach(
  reach: Block,
  upperSection: i32,
  upperFlow: f64,
  lowerSection: i32,
  lowerFlow: f64,
  lowerStage: f64,
  friction: i32,
  gravity: f64,
  leftLength: f64,
  length: f64,
  rightLength: f64,
  contraction: f64,
  expansion: f64,
): f64 {
  const table = tableOf(cursorOf(reach, upperSection));
  const stationBytes = offsetof<Station>() + WETTED_BYTES;
  const upper = changetype<Station>(table.store.scratch);
  const lower = changetype<Station>(table.store.scratch + stationBytes);
  const way = changetype<Way>(table.store.scratch + 2 * stationBytes);
  upper.outline = table.outline;
  upper.discharge = upperFlow;
  lower.outline = tableOf(cursorOf(reach, lowerSection)).outline;
  lower.discharge = lowerFlow;
  way.friction = friction;
  way.mixing = true;
  way.gravity = gravity;
  way.leftLength = leftLength;
  way.length = length;
  way.rightLength = rightLength;
  way.contraction = contraction;
  way.expansion = expansion;
  return place(lower, lowerStage, gravity) ? plainStep(upper, lower, way) : NaN;
}
