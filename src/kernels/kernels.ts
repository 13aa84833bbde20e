import { KERNELS_BASE64 } from "./binary.generated.js";
import { Field, HEADER_BYTES, MOST_COLUMNS, PADDING, ROW_LENGTH } from "./layout.js";

/** The functions of `assembly/index.ts`. `reach` is the address of a block. */
export interface KernelFunctions {
  probe(reach: number, section: number, stage: number): void;
  recordExtremes(reach: number): void;
  startBoxes(reach: number): void;
  predictBoxes(reach: number, ahead: number): void;
  lineariseBoxes(reach: number): void;
  correctBoxes(reach: number, firstStage: number, lastStage: number, firstFlow: number, lastFlow: number): number;
  measureBoxErrors(reach: number, ahead: number): void;
  crossingTime(reach: number): number;
  commitBoxes(reach: number): void;
  chokeStage(reach: number, section: number, energy: number): number;
  chokedDischarge(reach: number, section: number, energy: number, discharge: number): number;
  measureAllCells(reach: number): void;
  fillCells(reach: number): void;
  predictStaggered(reach: number, ahead: number): boolean;
  measureStaggered(reach: number): boolean;
  halveDrift(reach: number): void;
  lineariseMomentum(reach: number, isFrozen: boolean): void;
  condenseStaggered(reach: number): void;
  correctStaggered(reach: number, firstStage: number, lastStage: number, firstFlow: number, lastFlow: number): void;
  cellCrossingTime(reach: number): number;
  longestCellStep(reach: number, ahead: number, errorPerMiss: number, leastCourant: number): number;
  commitStaggered(reach: number): void;
  interpolateDischarges(reach: number): void;
  solveWaves(reach: number): number;
  advanceCells(reach: number, length: number): void;
}

const PAGE_BYTES = 65_536;
/** The most that a 32-bit WebAssembly memory can hold, after its first page. */
export const MOST_BYTES = 65_535 * PAGE_BYTES;
const CACHE_LINE_BYTES = 64;
const FIELD_BYTES = 16 * Math.ceil(Field.Count / 2);

const compiled = new WebAssembly.Module(Uint8Array.from(atob(KERNELS_BASE64), (character) => character.charCodeAt(0)));

/** An odd number of cache lines, so that the columns of a long reach do not compete for the same cache sets. */
function columnBytes(sections: number): number {
  const bytes = 16 * Math.ceil((sections + PADDING) / 2);
  return bytes < 8 * CACHE_LINE_BYTES ? bytes : (Math.ceil(bytes / CACHE_LINE_BYTES) | 1) * CACHE_LINE_BYTES;
}

export function blockBytes(sections: number, columns: number): number {
  return HEADER_BYTES + FIELD_BYTES + columns * columnBytes(sections) + 8 * ROW_LENGTH * (sections + 1);
}

/** The kernels with a memory of their own. It is sized once: growing it would detach every view of it. */
export class Kernels {
  readonly run: KernelFunctions;
  readonly buffer: ArrayBuffer;
  /** The first page is left to the kernels' constants. */
  private used = PAGE_BYTES;

  constructor(bytes: number) {
    const pages = 1 + Math.ceil(bytes / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.run = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as KernelFunctions;
    this.buffer = memory.buffer;
  }

  /** The address of `bytes` zeros. */
  allocate(bytes: number): number {
    this.used += bytes;
    return this.used - bytes;
  }

  /** Copies numbers in, and returns their address. */
  store(values: Float64Array): number {
    const address = this.allocate(values.byteLength);
    new Float64Array(this.buffer, address, values.length).set(values);
    return address;
  }
}

/** One reach's memory, as `layout.ts` describes it. */
export class Block {
  readonly address: number;
  readonly fields: Float64Array;

  constructor(
    private readonly kernels: Kernels,
    readonly sections: number,
    private readonly columns: number,
  ) {
    this.address = kernels.allocate(blockBytes(sections, columns));
    if (columns > MOST_COLUMNS) throw new RangeError("The block's header has no room for so many columns.");
    const addresses = Array.from({ length: columns }, (_, index) => this.columnAddress(index));
    new Uint32Array(kernels.buffer, this.address, 2 + columns).set([
      sections,
      this.columnAddress(columns),
      ...addresses,
    ]);
    this.fields = new Float64Array(kernels.buffer, this.address + HEADER_BYTES, Field.Count);
  }

  /** A live view of a column. */
  column(index: number, length: number = this.sections): Float64Array {
    return new Float64Array(this.kernels.buffer, this.columnAddress(index), length);
  }

  /** Sets this column and all after it to zero. */
  clearFrom(index: number): void {
    new Uint8Array(this.kernels.buffer).fill(0, this.columnAddress(index), this.columnAddress(this.columns));
  }

  setAddresses(index: number, addresses: readonly number[]): void {
    const words = new Uint32Array(this.kernels.buffer, this.columnAddress(index), 2 * addresses.length);
    addresses.forEach((address, entry) => {
      words[2 * entry] = address;
    });
  }

  private columnAddress(index: number): number {
    return this.address + HEADER_BYTES + FIELD_BYTES + index * columnBytes(this.sections);
  }
}
