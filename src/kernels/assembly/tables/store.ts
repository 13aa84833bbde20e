import { ROW_LENGTH } from "../../layout";
import { SLOT_BYTES, SPAN_BYTES, STORE_BYTES } from "../../shared/table-layout";
import { PAIRS_IN_ROW, Row } from "./row";
import { WETTED_BYTES, Wetted } from "./wetted";

const SAMPLE_BYTES: usize = 16 * PAIRS_IN_ROW;
const SCRATCH_BYTES: usize = SAMPLE_BYTES + 8 * ROW_LENGTH + WETTED_BYTES;

/** What is remembered of a row when its cubics are not: enough to fit them again at once, and to floor its neighbours. */
@unmanaged
export class Span {
  bottom: f64;
  top: f64;
  /** Critical factors [m⁵]: the least in the row, that at its top, and one that no row above falls short of. */
  leastFactor: f64;
  topFactor: f64;
  assuredFactor: f64;
  /** The nearest spans of the same section that are known. They need not touch this one. */
  below: Span;
  above: Span;
  /** Its cubics, while they are kept. */
  row: Row;
  /** A `Fit`. */
  fit: i32;
}

/**
 * The spans and rows of one reach, and the scratch memory in which they are worked out. Reaches share nothing, so each
 * can have a thread of its own. When the slots are full, the oldest row makes way. When the spans are, all are forgotten.
 */
@unmanaged
export class Store {
  // The `StoreWord`s.
  spans: usize;
  spansEnd: usize;
  slots: usize;
  slotsEnd: usize;

  /** How often the spans have been forgotten. */
  era: u32;
  private spanBytes: usize;
  private nextSlot: usize;
  private isFull: bool;
  private lastAsked: Row;
  private askedBefore: Row;

  /** The rest of the header, for whatever is being worked out. A fit divides it into the next three. */
  get scratch(): usize {
    return changetype<usize>(this) + STORE_BYTES - SCRATCH_BYTES;
  }

  /** The four pairs of properties at one stage. */
  get sample(): usize {
    return this.scratch;
  }

  get trialRow(): Row {
    return changetype<Row>(this.scratch + SAMPLE_BYTES);
  }

  get wetted(): Wetted {
    return changetype<Wetted>(this.scratch + SAMPLE_BYTES + 8 * ROW_LENGTH);
  }

  /** A span without neighbours or a row. If `era` has changed, no earlier span is valid. */
  takeSpan(): Span {
    if (this.spans + this.spanBytes === this.spansEnd) this.forgetSpans();
    const span = this.spans + this.spanBytes;
    this.spanBytes += SPAN_BYTES;
    store<u64>(span, 0, offsetof<Span>("below"));
    store<usize>(span, 0, offsetof<Span>("row"));
    return changetype<Span>(span);
  }

  /** The memory of the oldest row that is not one of the last two asked for. */
  takeSlot(): Row {
    // Reading memory that is still untouched would cost a page fault more.
    const isReused = this.isFull;
    let row: Row;
    do {
      row = changetype<Row>(this.slots + this.nextSlot);
      this.nextSlot += SLOT_BYTES;
      if (this.slots + this.nextSlot === this.slotsEnd) {
        this.nextSlot = 0;
        this.isFull = true;
      }
    } while (row === this.lastAsked || row === this.askedBefore);
    if (!isReused) return row;
    // The span may since have been forgotten, and its memory taken by another.
    const owner = load<Span>(changetype<usize>(row), 8 * ROW_LENGTH);
    if (owner && owner.row === row) owner.row = changetype<Row>(0);
    return row;
  }

  assign(row: Row, owner: Span): void {
    owner.row = row;
    store<Span>(changetype<usize>(row), owner, 8 * ROW_LENGTH);
  }

  noteAsked(row: Row): void {
    this.askedBefore = this.lastAsked;
    this.lastAsked = row;
  }

  private forgetSpans(): void {
    this.spanBytes = 0;
    this.era++;
  }
}
