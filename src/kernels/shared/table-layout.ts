/** The memory of a reach's property tables, as `reaches/section-tables.ts` lays it out and `assembly/tables` reads it. */

/** A store begins with these 32-bit words. */
export enum StoreWord {
  /** Where its spans and its slots for rows begin and end. */
  Spans,
  SpansEnd,
  Slots,
  SlotsEnd,
}
/** The whole of a store's header, with its scratch memory. */
export const STORE_BYTES = 544;
export const SPAN_BYTES = 56;
/** A row, and the span that it belongs to. */
export const SLOT_BYTES = 288;

/** A section's table begins with these 32-bit words. Its outline follows. */
export enum TableWord {
  Store,
  /** A sum of `TableOption`s. */
  Options,
}
export const TABLE_BYTES = 16;

export enum TableOption {
  /** β is that of the channel and one floodplain, not of all the panels. */
  TwoPartBeta = 1,
  /** The table is straight between levels. Their number and the levels, the sill first, follow the outline. */
  Linear = 2,
}
