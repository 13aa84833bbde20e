import { NEGLIGIBLE_DISCHARGE } from "../../kernels/tolerances.js";
import { sentence } from "../../model/input/wording.js";
import type { Routing } from "../../model/routing.js";
import type { UnitSystem, Warning } from "../../model/types.js";
import { describe, describeDuration } from "../../model/units.js";
import { RoutedLink } from "../../reaches/hydrologic/routed-link.js";
import { UniformChannel } from "../../reaches/hydrologic/uniform-channel.js";
import type { Elements } from "../elements.js";
import type { Layout } from "../layout.js";

/** Where a wave spreads by more than this share of its reach, D/(c·L), what lies below shapes it too. */
const MOST_SPREADING = 0.15;
/** An inflow that varies by less than this share of its peak is no wave. */
const SLIGHT_WAVE = 0.05;

/** Of the hydrologic reaches. */
export function routingWarnings({ model, passages: placed }: Layout, { passages }: Elements): Warning[] {
  return passages.flatMap((link, index) => {
    const { routing } = placed[index];
    if (!(link instanceof RoutedLink && routing)) return [];
    return [...negativeFlow(link, model.units), ...tooFlat(link, routing)];
  });
}

function negativeFlow(link: RoutedLink, units: UnitSystem): Warning[] {
  if (link.leastOutflow > -NEGLIGIBLE_DISCHARGE) return [];
  const message = `${sentence(link.options.place)}: the routed outflow turned negative, down to ${describe(link.leastOutflow, "discharge", units)} at ${describeDuration(link.timeOfLeast)}. No river does that: use a smaller x, more subreaches, or the szymkiewicz kernel.`;
  return [{ code: "negative-flow", message }];
}

function tooFlat({ leastInflow, mostInflow, options }: RoutedLink, routing: Routing): Warning[] {
  if (routing.type !== "muskingum-cunge" && routing.type !== "kinematic") return [];
  const spreading = new UniformChannel(routing).diffusion(mostInflow) / routing.subreaches;
  if (spreading <= MOST_SPREADING || leastInflow > (1 - SLIGHT_WAVE) * mostInflow) return [];
  const message = `${sentence(options.place)} is too flat or too short for ${routing.type} routing: at the peak, D/(c·L) is ${spreading.toFixed(2)}. The peak may be out by 10% or more, and come early. Use diffusive routing, or sections.`;
  return [{ code: "flat-channel", message }];
}
