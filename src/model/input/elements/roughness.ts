import type { Roughness, Survey } from "../../types.js";
import type { Site } from "../site.js";

/** The roughest floodplains have an n of about 0.2. Above this it is likely a Strickler or Chézy coefficient. */
const HIGHEST_LIKELY_MANNING = 1;
/** Glass has 0.01. Below this, a zero too many is likely. */
const LOWEST_LIKELY_MANNING = 0.005;

type ThreeParts = readonly [left: number, channel: number, right: number];

/** n from each station on. */
export interface Strips {
  readonly strips: readonly Roughness[];
  /** Whether the ground left of the first strip takes the reach's n, rather than that strip's. */
  readonly isPartial: boolean;
}

export type Manning = number | ThreeParts | Strips;
type Ground = Pick<Survey, "stations" | "banks">;

/** Gives each section of a reach its own n, or else the reach's. */
export class ReachRoughness {
  isUsed = false;
  private hasWarned = false;

  /** @param manning the reach's; null if it was refused */
  constructor(
    private readonly manning: Manning | null | undefined,
    private readonly site: Site,
  ) {}

  ofTrapezoid(own: Manning | null | undefined, site: Site): number | undefined {
    const given = own === undefined ? this.fallBack() : own;
    if (given === null) return undefined;
    const manning = typeof given === "number" ? given : "strips" in given ? given.strips[0].manning : given[1];
    this.checkLikely(manning, own === undefined, site);
    return manning;
  }

  ofSurvey(own: Manning | null | undefined, ground: Ground, site: Site): readonly Roughness[] | undefined {
    const isInherited = own === undefined;
    const strips = this.stripsOf(isInherited ? this.fallBack() : own, ground, site);
    if (!strips) return undefined;
    if (strips.length === 1 && strips[0].station === ground.stations[0]) {
      this.checkLikely(strips[0].manning, isInherited, site);
      return strips;
    }
    const [first, last] = [ground.stations[0], ground.stations[ground.stations.length - 1]];
    const kept = strips.filter(({ station }, index) => {
      const start = index === 0 ? first : Math.max(station, first);
      return Math.min(strips[index + 1]?.station ?? last, last) > start;
    });
    for (const { manning } of kept) this.checkLikely(manning, isInherited, site);
    if (kept.every(({ manning }) => manning > 0) || kept.every(({ manning }) => manning === 0)) return kept.slice();
    const remedy = "Give every part an n above 0, or make the whole section frictionless.";
    return (isInherited ? this.site : site.at("manning")).refuse(
      "bad-roughness",
      "n is 0 in only part of a section.",
      remedy,
    );
  }

  private stripsOf(given: Manning | null, ground: Ground, site: Site): readonly Roughness[] | undefined {
    if (given === null) return undefined;
    const station = ground.stations[0];
    if (typeof given === "number") return [{ station, manning: given }];
    if ("strips" in given) {
      const { strips, isPartial } = given;
      if (!isPartial) return strips;
      const left = this.stripsOf(this.fallBack(), ground, site)?.filter((strip) => strip.station < strips[0].station);
      return left && [...left, ...strips];
    }
    const [left, channel, right] = given;
    if (ground.banks) return [station, ...ground.banks].map((at, part) => ({ station: at, manning: given[part] }));
    if (left !== channel || right !== channel) {
      const message = `The section has no banks, so all of it takes the channel's n of ${channel}.`;
      site.warn("no-banks", message, "Mark its banks to use the left and right values.");
    }
    return [{ station, manning: channel }];
  }

  private fallBack(): Manning | null {
    if (this.manning === undefined && !this.isUsed) {
      const remedy = 'Give the reach a "manning", or every section its own. 0 is frictionless.';
      this.site.refuse("missing-key", "Manning's n is missing.", remedy);
    }
    this.isUsed = true;
    return this.manning ?? null;
  }

  private checkLikely(manning: number, isInherited: boolean, site: Site): void {
    if (this.hasWarned || manning === 0 || (manning >= LOWEST_LIKELY_MANNING && manning <= HIGHEST_LIKELY_MANNING))
      return;
    this.hasWarned = true;
    const remedy = "Rivers have 0.02 to 0.2. For a Strickler coefficient k, give 1/k.";
    (isInherited ? this.site : site.at("manning")).warn(
      "unlikely-value",
      `A Manning's n of ${manning} is unlikely.`,
      remedy,
    );
  }
}
