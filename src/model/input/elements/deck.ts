import type { Deck } from "../../types.js";
import type { Infer } from "../schema/forms.js";
import type * as schema from "../schema/values.js";
import type { Site } from "../site.js";

/** A bridge's deck or a section's lid, from its points of [station, top, underside]. */
export function readDeck(points: Infer<typeof schema.deck>, site: Site): Deck | undefined {
  const fall = points.findIndex(([station], point) => point > 0 && station < points[point - 1][0]);
  if (fall > 0) {
    const message = `Stations must not fall, but ${points[fall][0]} follows ${points[fall - 1][0]}.`;
    return site.at(fall).refuse("station-order", message, "List the points from left to right.");
  }
  const upturned = points.findIndex(([, top, underside]) => typeof underside === "number" && underside > top);
  if (upturned >= 0)
    return site
      .at(upturned)
      .refuse("out-of-range", "The underside is above the top.", "Give [station, top, underside].");
  return {
    stations: points.map(([station]) => site.si(station)),
    tops: points.map(([, top]) => site.si(top)),
    undersides: points.map(([, , underside]) => site.optional(underside) ?? Number.NEGATIVE_INFINITY),
  };
}
