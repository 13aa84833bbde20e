// The records of a reach's two ends, which the kernels work on.
import type { Memory } from "../coupling/memory.js";
import type { Block } from "../kernels/block.js";
import type { Kernels } from "../kernels/kernels.js";
import { Across, AtEnd, EndWord, Rating } from "../kernels/records.js";
import { InputError } from "../model/problems.js";
import type { Channel } from "../sections/channel.js";
import { tabulateOutfall } from "../sections/outfall.js";

/** Enough for the three ratings of one end [bytes]: the widest river has under 250 rows in each. */
export const RATING_BYTES = 3 * 16 * 256;

const HEAD = {
  isChoking: AtEnd.IsChoking,
  byInflow: AtEnd.HeadByInflow,
  old: AtEnd.OldHead,
  oldOutflow: AtEnd.OldOutflow,
  wanted: AtEnd.WantedHead,
  trend: AtEnd.HeadTrend,
  most: AtEnd.MostHead,
  relaxation: AtEnd.Relaxation,
  sloshingTime: AtEnd.SloshingTime,
};
const CROSSING = { velocity: Across.Velocity, froude: Across.Froude, surge: Across.Surge };

/** The names of the two ends in a saved state. */
export const SIDES = ["entering", "leaving"] as const;

/** @param node the address of its record on the board; `crossing` likewise */
export function layEnd(block: Block, { sections }: Channel, side: number, node: number, crossing: number): void {
  const { words, numbers } = block.kernels;
  const address = block.endAddress(side);
  const section = side * (sections.length - 1);
  const [own, inner] = [sections[section], sections[side === 0 ? 1 : section - 1]];
  words[address / 4 + EndWord.Reach] = block.address;
  words[address / 4 + EndWord.Node] = node;
  words[address / 4 + EndWord.Crossing] = crossing;
  words[address / 4 + EndWord.Section] = section;
  numbers[address / 8 + AtEnd.Outward] = side === 0 ? -1 : 1;
  numbers[address / 8 + AtEnd.Sill] = own.sill;
  numbers[address / 8 + AtEnd.IntervalLength] = Math.abs(own.chainage - inner.chainage);
  numbers[address / 8 + AtEnd.IsTrapezoid] = Number(own.source.shape.type === "trapezoid");
  numbers[address / 8 + AtEnd.Direction] = 1;
  numbers[address / 8 + AtEnd.Farthest] = Number.NEGATIVE_INFINITY;
}

/** Tabulates the ratings of the end at an address, unless it has them. */
export function rateEnd(kernels: Kernels, address: number, { sections, reach }: Channel, gravity: number): void {
  const { words } = kernels;
  const ratings = address / 4 + EndWord.Ratings;
  if (words[ratings] !== 0) return;
  const section = words[address / 4 + EndWord.Section];
  const [own, inner] = [sections[section], sections[section === 0 ? 1 : section - 1]];
  const slope = (inner.sill - own.sill) / Math.abs(inner.chainage - own.chainage);
  const { critical, byEnergy, brink } = tabulateOutfall(own, slope, gravity);
  // A helper thread goes on as soon as it sees the first address, so that one is given last.
  for (const [rating, { x, y }] of [
    [Rating.Brink, brink],
    [Rating.ByEnergy, byEnergy],
    [Rating.Critical, critical],
  ] as const) {
    if (kernels.room < 16 * (x.length + 1)) {
      const message = "With this reach, too many ends have come near critical flow for the memory.";
      throw new InputError([{ code: "limit", path: ["reaches", reach.id], message, remedy: "Split the model." }]);
    }
    Atomics.store(words, ratings + rating, kernels.store([x.length, ...x, ...y]));
  }
}

/** Saves or restores the velocity head of a finite-volume reach's end. */
export function keepHead(memory: Memory, block: Block, side: number): void {
  memory.part("head").record(block.kernels.numbers, block.endAddress(side) / 8, HEAD);
}

/** Saves or restores how the water came up to both ends. */
export function keepCrossings(memory: Memory, block: Block): void {
  SIDES.forEach((name, side) => {
    memory.part(name).record(block.kernels.numbers, crossingAt(block, side), CROSSING);
  });
}

/** Where an end's `Across` record begins in the kernels' `numbers`. That of the first begins the reach's `OfLink`. */
export function crossingAt(block: Block, side: number): number {
  return block.kernels.words[block.endAddress(side) / 4 + EndWord.Crossing] / 8;
}
