import type { Kernels } from "../kernels/kernels.js";
import { isTrapezoid, Surveyed } from "../kernels/shared/outline.js";
import {
  SLOT_BYTES,
  SPAN_BYTES,
  STORE_BYTES,
  StoreWord,
  TABLE_BYTES,
  TableOption,
  TableWord,
} from "../kernels/shared/table-layout.js";
import type { Channel } from "../sections/channel.js";
import { linearLevels } from "../sections/tabulated.js";
import { schemeEntry } from "./registry.js";

/** A whole table has about this many rows, and this many more for each bend. */
const ROWS_IN_TABLE = 20;
const ROWS_FOR_BEND = 3;
/** A model has room for whole tables until those of trapezoids would take this much. Only the rows that are used cost memory. */
const AMPLE_BYTES = 2 ** 23;
/** However large the model, there is room for this share of every table's spans: those that a flood goes through. */
const LEAST_SPAN_SHARE = { trapezoid: 0.2, survey: 0.5 };
/** The same for its rows. Each section's present row has a copy beside the scheme's columns, so few are needed here. */
const LEAST_SLOT_SHARE = 0.02;
/** Every reach has room for the rows at which its two ends are probed. */
const LEAST_SLOTS = 6;

/**
 * The property tables of one reach, on their way into the kernels' memory: the outlines, and room for the rows that
 * `kernels/assembly/tables` fits to them. Less room costs time, but changes no result.
 */
export class SectionTables {
  /** What `lay` will take of that memory. */
  readonly bytes: number;
  private readonly options: number;
  private readonly levels: readonly (readonly number[])[] | undefined;
  private readonly spans: number;
  private readonly slots: number;

  /** @param sectionsInModel among which the room is shared */
  constructor(
    private readonly channel: Channel,
    sectionsInModel: number = channel.sections.length,
  ) {
    const { sections, reach } = channel;
    const { tables, beta } = schemeEntry(reach.scheme).tabulated;
    this.options = (tables === "linear" ? TableOption.Linear : 0) + (beta === "two-part" ? TableOption.TwoPartBeta : 0);
    this.levels = tables === "linear" ? sections.map(linearLevels) : undefined;

    const share = AMPLE_BYTES / (sectionsInModel * ROWS_IN_TABLE * (SPAN_BYTES + SLOT_BYTES));
    let [numbers, rows, leastSpans] = [0, 0, 0];
    for (let section = 0; section < sections.length; section++) {
      const { outline } = sections[section];
      const levels = this.levels?.[section].length;
      const bends = levels ?? (isTrapezoid(outline) ? 0 : outline[Surveyed.Jumps] - outline[Surveyed.Bends]);
      const whole = ROWS_IN_TABLE + ROWS_FOR_BEND * bends;
      numbers += outline.length + (levels === undefined ? 0 : 1 + levels);
      rows += whole;
      leastSpans += whole * (bends > 0 ? LEAST_SPAN_SHARE.survey : LEAST_SPAN_SHARE.trapezoid);
    }
    this.spans = Math.ceil(Math.max(leastSpans, Math.min(1, share) * rows));
    this.slots = Math.max(LEAST_SLOTS, Math.ceil(Math.max(LEAST_SLOT_SHARE, Math.min(1, share)) * rows));
    const bytes =
      STORE_BYTES + this.slots * SLOT_BYTES + this.spans * SPAN_BYTES + sections.length * TABLE_BYTES + 8 * numbers;
    this.bytes = 16 * Math.ceil(bytes / 16);
  }

  /** Returns the first word of each section's cursor. */
  lay(kernels: Kernels): number[] {
    const store = kernels.allocate(this.bytes);
    const { words, numbers } = kernels;
    const spans = store + STORE_BYTES + this.slots * SLOT_BYTES;
    let used = spans + this.spans * SPAN_BYTES;
    words[store / 4 + StoreWord.Slots] = store + STORE_BYTES;
    words[store / 4 + StoreWord.SlotsEnd] = words[store / 4 + StoreWord.Spans] = spans;
    words[store / 4 + StoreWord.SpansEnd] = used;

    return this.channel.sections.map(({ outline }, section) => {
      const table = used;
      const levels = this.levels?.[section];
      const list = levels ? outline.concat(levels.length, levels) : outline;
      words[table / 4 + TableWord.Store] = store;
      words[table / 4 + TableWord.Options] = this.options;
      numbers.set(list, (table + TABLE_BYTES) / 8);
      used += TABLE_BYTES + 8 * list.length;
      return table;
    });
  }
}
