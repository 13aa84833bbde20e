import type { Kernels } from "../kernels/kernels.js";
import type { Channel } from "../sections/channel.js";
import { fitTable } from "../sections/property-table.js";
import { schemeEntry } from "./registry.js";

/** The property tables of one reach, on their way into the kernels' memory. */
export class SectionTables {
  /** What `lay` will take of that memory. */
  readonly bytes: number;
  private readonly tables: readonly Float64Array[];

  constructor(channel: Channel) {
    const scheme = schemeEntry(channel.reach.scheme);
    this.tables = channel.sections.map((section) => fitTable(scheme.tabulated(section)));
    this.bytes = this.tables.reduce((sum, table) => sum + table.byteLength, 0);
  }

  /** Returns the first word of each section's cursor. */
  lay(kernels: Kernels): number[] {
    return this.tables.map((table) => kernels.store(table));
  }
}
