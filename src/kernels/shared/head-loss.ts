import { Part } from "./outline";
import { flowShare } from "./water";

/** A reach's `FrictionAverage`. */
export enum Friction {
  Adaptive,
  MeanSlope,
  MeanConveyance,
  GeometricMean,
  HarmonicMean,
  ByProfile,
}

/**
 * The head lost between two sections [m]: friction over the flow-weighted length, contraction or expansion, and
 * v·ΔQ/(g·A) for lateral inflow that brings no momentum (Szymkiewicz 2010, eq. 4.9).
 * @param known the one of the two from which the profile is being continued
 */
export function headLoss<At extends Shared.Station, Along extends Shared.Way>(
  upper: At,
  lower: At,
  known: At,
  way: Along,
): number {
  const upperFlow = Math.abs(upper.discharge);
  const lowerFlow = Math.abs(lower.discharge);
  if (upperFlow + lowerFlow === 0) return 0;
  let length = way.length;
  if (way.leftLength !== length || way.rightLength !== length) {
    const left =
      upperFlow * flowShare(upper.wetted, Part.LeftBank) + lowerFlow * flowShare(lower.wetted, Part.LeftBank);
    const right =
      upperFlow * flowShare(upper.wetted, Part.RightBank) + lowerFlow * flowShare(lower.wetted, Part.RightBank);
    length += ((way.leftLength - length) * left + (way.rightLength - length) * right) / (upperFlow + lowerFlow);
  }

  const speedingUp = lower.velocityHead - upper.velocityHead;
  let loss = speedingUp > 0 ? way.contraction * speedingUp : -way.expansion * speedingUp;
  const gained = lower.discharge - upper.discharge;
  if (way.mixing && gained > 0) {
    const area = upper.wetted.area + lower.wetted.area;
    loss += (2 * (upper.discharge + lower.discharge) * gained) / (way.gravity * area * area);
  }
  return loss + length * meanFrictionSlope(upper, lower, known, length, way.friction);
}

/** Sf = Q·|Q| / K² [-]. */
function frictionSlope(discharge: number, conveyance: number): number {
  return discharge === 0 ? 0 : (discharge * Math.abs(discharge)) / (conveyance * conveyance);
}

function meanFrictionSlope<At extends Shared.Station>(
  upper: At,
  lower: At,
  known: At,
  length: number,
  method: i32,
): number {
  if (method === Friction.MeanConveyance) {
    return frictionSlope(upper.discharge + lower.discharge, upper.wetted.conveyance + lower.wetted.conveyance);
  }
  const sought = known === upper ? lower : upper;
  const atKnown = frictionSlope(known.discharge, known.wetted.conveyance);
  const atSought = frictionSlope(sought.discharge, sought.wetted.conveyance);
  let mean = method;
  if (method === Friction.ByProfile && !(Math.abs(atSought) > Math.abs(atKnown))) {
    mean = known === upper ? Friction.GeometricMean : Friction.HarmonicMean;
  }
  const product = atKnown * atSought;
  if (mean === Friction.GeometricMean && product > 0) return Math.sign(atKnown) * Math.sqrt(product);
  if (mean === Friction.HarmonicMean && product > 0) return (2 * product) / (atKnown + atSought);
  // A larger weight on the known section would carry the profile past normal depth, and make it zigzag.
  const largestWeight = method === Friction.Adaptive ? known.bearableLoss / Math.abs(length * atKnown) : 0.5;
  const weight = largestWeight < 0.5 ? largestWeight : 0.5;
  return weight * atKnown + (1 - weight) * atSought;
}
