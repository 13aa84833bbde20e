import { CrossSection } from "../../src/sections/cross-section.js";
import { normalStage } from "../../src/sections/depths.js";
import { LEFT_BANK, RIGHT_BANK, type River, type SyntheticSection } from "./river.js";

/** A value against the hours since the start. */
export type Series = (hour: number) => number;

/** The runoff of one storm. */
export interface Storm {
  /** The hours at which it begins and peaks. */
  readonly begins: number;
  readonly peaks: number;
  /** Its peak above the base flow [m³/s]. */
  readonly discharge: number;
}

/** The exponent m below. At 3, a wave takes about twice as long to fall as to rise. */
const PEAKEDNESS = 3;

/** A base flow [m³/s] plus a gamma curve for each storm: Q = Qp·(τ·e^(1−τ))^m, where τ is 1 at the peak. */
export function flood(base: number, storms: readonly Storm[]): Series {
  return (hour) =>
    storms.reduce((sum, { begins, peaks, discharge }) => {
      const age = Math.max(0, (hour - begins) / (peaks - begins));
      return sum + discharge * (age * Math.exp(1 - age)) ** PEAKEDNESS;
    }, base);
}

/** The stage of uniform flow at a river's first section, on the mean slope below it. */
export function stageAtHead(
  discharge: Series,
  { forms: [head, next] }: River,
  [{ chainage, points }]: readonly SyntheticSection[],
  manning: number,
): Series {
  const stations = points.map(([station]) => station);
  const shape = {
    type: "survey",
    stations,
    elevations: points.map(([, elevation]) => elevation),
    banks: [stations[LEFT_BANK], stations[RIGHT_BANK]],
    roughness: [{ station: 0, manning }],
    ineffective: [],
    obstructions: [],
  } as const;
  const section = new CrossSection({ name: "gauge", chainage, shape, contraction: 0, expansion: 0 }, "panels");
  const slope = (head.bed - next.bed) / (next.chainage - head.chainage);
  return (hour) => normalStage(section, discharge(hour), slope);
}
