import { countUpTo, valueAt } from "../../src/model/table.js";
import { mix } from "../../src/sections/blend.js";
import { type Random, wander } from "./random.js";

/** A river's mean form at one chainage [m]. It is linear from one to the next. */
export interface Form {
  readonly chainage: number;
  /** Elevation of the riffle crests. */
  readonly bed: number;
  /** From bank to bank. */
  readonly width: number;
  /** Depth of the pools below `bed`. */
  readonly pool: number;
  /** Rise of the banks above `bed`. */
  readonly bank: number;
  /** Width of both floodplains together. */
  readonly floodplain: number;
  /** Rise of the section's ends above `bed`. */
  readonly valley: number;
}

export interface River {
  readonly forms: readonly Form[];
  /** The share by which the width strays from its mean [-]. */
  readonly irregularity: number;
}

export type Point = readonly [station: number, elevation: number];

export interface SyntheticSection {
  readonly chainage: number;
  readonly points: readonly Point[];
}

/** The positions of the banks among a section's points. */
export const [LEFT_BANK, RIGHT_BANK] = [2, 7];

/** The least and greatest distance from one riffle to the next, in channel widths. */
const RIFFLE_WIDTHS = [4, 8] as const;

/** Where a section lies in the run of pools and riffles. */
interface Bend {
  /** 0 on a riffle's crest, and about 1 at the bottom of a pool. */
  readonly scour: number;
  /** Where the deepest line runs: from −1 at the left bank to 1 at the right. */
  readonly swing: number;
}

/** Compound sections at the given chainages. The river begins and ends on a riffle. */
export function surveyRiver(random: Random, river: River, chainages: readonly number[]): SyntheticSection[] {
  const { forms, irregularity } = river;
  const [first, last] = [forms[0], forms[forms.length - 1]];
  const curve = (widths: number): ((at: number) => number) =>
    wander(random, last.chainage, (widths * (first.width + last.width)) / 2);
  const [gorges, narrows, terraces, meadows] = [curve(9), curve(2), curve(4), curve(5)];
  const bendAt = bends(random, forms);
  return chainages.map((chainage) => {
    const mean = formAt(forms, chainage);
    const bend = bendAt(chainage);
    const widening = irregularity * (0.7 * gorges(chainage) + 0.3 * narrows(chainage)) + 0.12 * (0.5 - bend.scour);
    const form = {
      ...mean,
      width: mean.width * (1 + widening),
      bank: mean.bank * (1 + 0.15 * terraces(chainage)),
      floodplain: mean.floodplain * (1 + 0.6 * meadows(chainage)),
    };
    return { chainage, points: outline(random, form, bend) };
  });
}

/** Chainages from one end of a river to the other, `spacing` [m] apart. */
export function evenChainages({ forms }: River, spacing: number): number[] {
  const [first, last] = [forms[0].chainage, forms[forms.length - 1].chainage];
  return Array.from({ length: (last - first) / spacing + 1 }, (_, index) => first + index * spacing);
}

function formAt(forms: readonly Form[], chainage: number): Form {
  const x = forms.map((form) => form.chainage);
  const at = (key: keyof Form): number => valueAt({ x, y: forms.map((form) => form[key]) }, chainage);
  const [bed, width, pool] = [at("bed"), at("width"), at("pool")];
  return { chainage, bed, width, pool, bank: at("bank"), floodplain: at("floodplain"), valley: at("valley") };
}

/** Pools of uneven length and depth, against the left and the right bank in turn. */
function bends(random: Random, forms: readonly Form[]): (chainage: number) => Bend {
  const [first, last] = [forms[0].chainage, forms[forms.length - 1].chainage];
  const drawn = [first];
  let end = first;
  while (end < last) {
    end += formAt(forms, end).width * random(...RIFFLE_WIDTHS);
    drawn.push(end);
  }
  const riffles = drawn.map((chainage) => mix(first, last, (chainage - first) / (end - first)));
  const depths = riffles.map(() => random(0.5, 1.3));
  return (chainage) => {
    const pool = Math.min(countUpTo(riffles, chainage), riffles.length - 1) - 1;
    const arc = Math.sin((Math.PI * (chainage - riffles[pool])) / (riffles[pool + 1] - riffles[pool]));
    return { scour: depths[pool] * arc * arc, swing: pool % 2 === 0 ? arc : -arc };
  };
}

/** Ten points: valley side, floodplain, bank, toe, two on the bed, and back up. The inside of a bend has the bar. */
function outline(random: Random, form: Form, { scour, swing }: Bend): Point[] {
  const { bed, width, pool, bank, floodplain, valley } = form;
  const lowest = bed - pool * scour;
  const side = (sign: number): Point[] => {
    const inside = (1 - sign * swing) / 2;
    const top = bed + bank * random(0.95, 1.05);
    const edge = width / 2 + floodplain * mix(0.15, 0.85, inside) * random(0.9, 1.1);
    const bar = lowest + (top - lowest) * mix(0.06, 0.4, inside * inside) * random(0.85, 1.15);
    const points: Point[] = [
      [width * (0.2 * sign * swing + random(0.08, 0.14)), lowest + (inside > 0.5 ? 0.05 * bank * random(0.3, 1) : 0)],
      [width * (0.5 - mix(0.04, 0.12, inside) * random(0.8, 1.2)), bar],
      [width / 2, top],
      [edge, top + bank * random(0.1, 0.2)],
      [edge + (valley - bank) * random(1.5, 2.5), bed + valley * random(1, 1.08)],
    ];
    return points.map(([offset, elevation]) => [sign * offset, elevation]);
  };
  const points = [...side(-1).reverse(), ...side(1)];
  return points.map(([offset, elevation]) => [Math.round(offset - points[0][0]), Number(elevation.toFixed(2))]);
}
