import { FOOT } from "../model/units.js";
import { type CrossSection, GREATEST_DEPTH } from "./cross-section.js";

/** What a property table holds, in the order in which the kernels read it: two at a time. */
export enum Property {
  /** Area that conveys [m²]. */
  Area,
  Conveyance,
  /** All the water above the sill [m²]. */
  ChannelStorage,
  FloodplainStorage,
  Beta,
  /** The weight of the floodplain's length in the length over which friction acts [-]. */
  FloodplainShare,
  Alpha,
  /** No A³/T at or above this stage is less [m⁵]. It is derived from the fitted table. */
  CriticalFloor,
}

/** What a reach's tables are fitted to. */
export interface Tabulated {
  /** The exact geometry, or HEC-RAS's view of it: straight between the `linearLevels`. */
  readonly tables: "fitted" | "linear";
  readonly beta: "panels" | "two-part";
}

/** HEC-RAS's table levels where a section states none: from half a foot above the bed, foot by foot. */
const DEFAULT_START = 0.5 * FOOT;
const DEFAULT_STEP = FOOT;
/** The range of the number of default levels, which otherwise just cover the section. */
const FEWEST_LEVELS = 20;
const MOST_LEVELS = 500;

/** The stages of a section's linear table, the sill first. */
export function linearLevels({ source, bed, sill, highestEnd, crown }: CrossSection): number[] {
  const covering = Math.ceil((highestEnd - bed - DEFAULT_START) / DEFAULT_STEP) + 1;
  const { start, step, count } = source.tableLevels ?? {
    start: bed + DEFAULT_START,
    step: DEFAULT_STEP,
    count: Math.min(MOST_LEVELS, Math.max(FEWEST_LEVELS, covering)),
  };
  const levels = Array.from({ length: count }, (_, level) => start + level * step);
  const usable = levels.filter((level) => level > sill + step / 1000 && level < sill + GREATEST_DEPTH);
  // Above the last level, the table must go on as a full conduit does.
  if (Number.isFinite(crown))
    return [
      sill,
      ...usable.filter((level) => level < crown - step / 10),
      crown,
      crown + step,
      ...usable.filter((level) => level > crown + 1.1 * step),
    ];
  return [sill, ...(usable.length > 0 ? usable : [sill + step])];
}
