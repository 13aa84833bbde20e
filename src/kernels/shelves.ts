import { Block, columnBytes, rowBytes } from "./block.js";
import type { Kernels } from "./kernels.js";
import { BLOCK_HEAD_BYTES, CACHE_LINE_BYTES } from "./layout.js";

/** A shelf takes reaches until its columns are this long: several pages, so that the processor reads ahead in each. */
const SHELF_COLUMN_BYTES = 2 ** 15;

export interface BlockSize {
  readonly sections: number;
  readonly columns: number;
}

interface Shelf {
  /** The number of sections of each reach on it. */
  readonly reaches: number[];
  readonly columns: number;
  columnBytes: number;
}

/** An odd number of cache lines, so that the columns do not compete for the same cache sets. */
function strideOf(shelf: Shelf): number {
  return (Math.ceil(shelf.columnBytes / CACHE_LINE_BYTES) | 1) * CACHE_LINE_BYTES;
}

function allRowBytes({ reaches }: Shelf): number {
  return reaches.reduce((sum, sections) => sum + rowBytes(sections), 0);
}

/**
 * Where the blocks lie. Short reaches share a shelf, on which each column runs on from one reach into the next. A phase
 * of a step then reads only the columns that it needs, from end to end, as it does in one long reach.
 */
export class Shelves {
  /** What `lay` will take of the kernels' memory. */
  readonly bytes: number = 0;
  private readonly shelves: Shelf[] = [];

  constructor(sizes: readonly BlockSize[]) {
    for (const { sections, columns } of sizes) {
      const last = this.shelves.at(-1);
      if (last?.columns === columns && last.columnBytes < SHELF_COLUMN_BYTES) {
        last.reaches.push(sections);
        last.columnBytes += columnBytes(sections);
      } else {
        this.shelves.push({ reaches: [sections], columns, columnBytes: columnBytes(sections) });
      }
    }
    for (const shelf of this.shelves)
      this.bytes += shelf.reaches.length * BLOCK_HEAD_BYTES + shelf.columns * strideOf(shelf) + allRowBytes(shelf);
  }

  /** The blocks, in the order of their sizes. */
  lay(kernels: Kernels): Block[] {
    return this.shelves.flatMap((shelf) => {
      const { reaches, columns } = shelf;
      const stride = strideOf(shelf);
      let head = kernels.allocate(reaches.length * BLOCK_HEAD_BYTES);
      let firstColumn = kernels.allocate(columns * stride);
      let rows = kernels.allocate(allRowBytes(shelf));
      return reaches.map((sections) => {
        const block = new Block(kernels, sections, { head, firstColumn, stride, columns, rows });
        head += BLOCK_HEAD_BYTES;
        firstColumn += columnBytes(sections);
        rows += rowBytes(sections);
        return block;
      });
    });
  }
}
