import { Part } from "./outline";
import { onFloodplains, unitVelocity } from "./water";

/** Above this ratio of the hydraulic radii, the floodplain's drag on the channel is fully grown. */
const FULL_INTERACTION: number = 0.3;

/**
 * Couples the channel (c) to the two floodplains as one (f) by the Debord formula (Nicollet and Uan 1979), with
 * Strickler's k = 1/n:
 *
 *   K  = a·k_c·A_c·R_c^(2/3) + k_f·√(A_f² + A_c·A_f·(1 − a²))·R_f^(2/3)
 *   a₀ = 0.9·(k_f/k_c)^(1/6);  a = a₀ for r = R_f/R_c above 0.3, else (1 + a₀)/2 + (1 − a₀)/2·cos(π·r/0.3)
 *
 * α and β are those of the two parts. Where n varies within a part, it is weighted along the perimeter by n^1.5.
 */
export function coupleByDebord<Wet extends Shared.Water>(water: Wet): void {
  if (water.area === 0) return;
  const channelArea = water.partArea[Part.Channel];
  const plainArea = onFloodplains(water.partArea);
  const channelSpeed = channelArea > 0 ? unitVelocity(channelArea, water.partResistance[Part.Channel]) : 0.0;
  const plainSpeed = plainArea > 0 ? unitVelocity(plainArea, onFloodplains(water.partResistance)) : 0.0;
  let slowing = 1.0;
  if (channelArea > 0 && plainArea > 0) {
    const ratio = plainArea / onFloodplains(water.partPerimeter) / (channelArea / water.partPerimeter[Part.Channel]);
    // A floodplain that is smoother than the channel does not speed it up.
    const full = Math.min(1, 0.9 * Math.sqrt(Math.cbrt(plainSpeed / channelSpeed / Math.cbrt(ratio * ratio))));
    slowing =
      ratio > FULL_INTERACTION ? full : (1 + full + (1 - full) * cosineOfHalfTurns(ratio / FULL_INTERACTION)) / 2;
  }
  const channel = slowing * channelSpeed * channelArea;
  const plain = plainSpeed * Math.sqrt(plainArea * plainArea + channelArea * plainArea * (1 - slowing * slowing));
  const summed = onFloodplains(water.partConveyance);
  const scale = summed > 0 ? plain / summed : 0.0;
  water.partConveyance[Part.LeftBank] = scale * water.partConveyance[Part.LeftBank];
  water.partConveyance[Part.RightBank] = scale * water.partConveyance[Part.RightBank];
  water.partConveyance[Part.Channel] = channel;

  const conveyance = channel + plain;
  const inChannel = channelArea > 0 ? (channel / channelArea) * (water.area / conveyance) : 0.0;
  const onPlain = plainArea > 0 ? (plain / plainArea) * (water.area / conveyance) : 0.0;
  water.conveyance = conveyance;
  water.beta = (channel * inChannel + plain * onPlain) / conveyance;
  water.alpha = (channel * inChannel * inChannel + plain * onPlain * onPlain) / conveyance;
}

/**
 * cos(π·x) for x from 0 to 1, to round-off, by the series of sin(π·(½ − x)). AssemblyScript's own cosine works in
 * global variables, and brings tables for arguments that never occur here.
 */
function cosineOfHalfTurns(x: number): number {
  const angle = Math.PI * (0.5 - x);
  let sum = 1.0;
  for (let power = 21.0; power > 1; power -= 2) sum = 1 - (sum * angle * angle) / (power * (power - 1));
  return angle * sum;
}
