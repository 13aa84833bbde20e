import { KERNELS_BASE64, MEMORY_FLAGS_AT } from "./binary.generated.js";

/** The functions of `assembly/index.ts`. `reach` is the address of a block, and `end` that of one of its ends. */
export interface KernelFunctions {
  runPhase(job: number, blocks: number, first: number, end: number): void;
  takeShare(crew: number): boolean;

  probe(reach: number, section: number, stage: number): void;
  stepUpReach(reach: number, ...sectionsAndWay: number[]): number;
  recordExtremes(reach: number, time: number): void;
  forgetExtremes(reach: number): void;
  hardestSection(reach: number): number;
  noteCut(reach: number): void;
  startBoxes(reach: number): void;
  setUpStaggered(reach: number): void;
  startStaggered(reach: number): void;

  halveLengths(reach: number): void;
  shareLaterals(reach: number): void;
  startCells(reach: number): void;
  measureAllCells(reach: number): void;
  coverDebts(reach: number, column: number): number;
  longestCellStep(reach: number, length: number, previousLength: number, leastCourant: number): number;
  interpolateDischarges(reach: number): void;
  chokedDischarge(reach: number, section: number, energy: number, discharge: number): number;
  solveWaves(reach: number): number;
  advanceCells(reach: number, length: number): void;

  resetEnd(end: number): void;
  measureEnd(end: number, stage: number): void;
  criticalFlow(end: number, discharge: number): number;
  arrivalSpeed(end: number, inflow: number, stage: number): number;
  approach(end: number, outflow: number): void;
  beginHead(end: number, stepLength: number): void;
  headAt(end: number, outflow: number): number;
  followHead(end: number, stage: number, outflow: number, arrivalSpeed: number, isStart: boolean): void;
}

const PAGE_BYTES = 65_536;
/** The most that a 32-bit WebAssembly memory can hold, after its first page. */
export const MOST_BYTES = 65_535 * PAGE_BYTES;
/** In the description of a memory, the bit which says that threads share it. */
const IS_SHARED = 2;

function compile(isShared: boolean): WebAssembly.Module {
  const text = atob(KERNELS_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  if (isShared) bytes[MEMORY_FLAGS_AT] |= IS_SHARED;
  return new WebAssembly.Module(bytes);
}

const compiled = compile(false);

/** The kernels with a memory of their own. It is sized once, since growing it would detach every view; what is never touched costs nothing. */
export class Kernels {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly run: KernelFunctions;
  readonly buffer: ArrayBuffer;
  /** The whole memory, by address ÷ 8 and ÷ 4. */
  readonly numbers: Float64Array;
  readonly words: Uint32Array;
  /** Fills in the ratings of the end at an address. */
  rateEnd: ((end: number) => void) | undefined;
  /** The first page is left to the kernels' constants. */
  private used = PAGE_BYTES;

  constructor(bytes: number, isShared = false) {
    const pages = 1 + Math.ceil(bytes / PAGE_BYTES);
    this.module = isShared ? compile(true) : compiled;
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: isShared });
    const env = { memory: this.memory, rateEnd: (end: number): void => this.rateEnd?.(end >>> 0) };
    this.run = new WebAssembly.Instance(this.module, { env }).exports as unknown as KernelFunctions;
    this.buffer = this.memory.buffer;
    this.numbers = new Float64Array(this.buffer);
    this.words = new Uint32Array(this.buffer);
  }

  /** How many bytes are left. */
  get room(): number {
    return this.buffer.byteLength - this.used;
  }

  /** The address of `bytes` zeros. */
  allocate(bytes: number): number {
    if (aligned(bytes) > this.room) throw new RangeError("The kernels' memory was sized too small.");
    const address = this.used;
    this.used += aligned(bytes);
    return address;
  }

  /** Copies numbers in, and returns their address. */
  store(values: ArrayLike<number>): number {
    const address = this.allocate(8 * values.length);
    this.numbers.set(values, address / 8);
    return address;
  }

  storeWords(values: ArrayLike<number>): number {
    const address = this.allocate(4 * values.length);
    this.words.set(values, address / 4);
    return address;
  }
}

/** What `allocate` takes for so many bytes: whole pairs of numbers. */
export function aligned(bytes: number): number {
  return 16 * Math.ceil(bytes / 16);
}
