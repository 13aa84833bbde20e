import { ColumnStore, type Scratch } from "../../formats/results/column-store.js";
import type { Track } from "../data.js";
import type { Packed } from "../packed.js";
import { Thinner } from "./thinner.js";

type Row<Key extends string> = Readonly<Record<Key, number | undefined>>;

/** The readings of all the sites of one kind at every output time. They wait on disk, and are thinned site by site. */
export class Tracks<Key extends string> {
  private readonly keys: readonly Key[];
  private store?: ColumnStore;

  /** @param capacities for each site, the most rows of its track */
  constructor(
    private readonly packers: Readonly<Record<Key, (values: readonly number[]) => Packed>>,
    private readonly capacities: readonly number[],
    private readonly newScratch: () => Scratch,
  ) {
    this.keys = Object.keys(packers) as Key[];
  }

  add(time: number, sites: readonly Row<Key>[]): void {
    if (sites.length === 0) return;
    this.store ??= new ColumnStore(1 + this.keys.length * sites.length, this.newScratch());
    let column = 0;
    this.store.set(column++, time);
    for (const site of sites) for (const key of this.keys) this.store.set(column++, site[key] ?? Number.NaN);
    this.store.endRow();
  }

  track(site: number): Track<Key> {
    const { store, keys } = this;
    const thinner = new Thinner(this.packers, this.capacities[site]);
    if (!store) return thinner.track();
    const times = store.blocks(0, 1);
    const row = {} as Record<Key, number>;
    for (const columns of store.blocks(1 + keys.length * site, keys.length)) {
      const [moments]: Float64Array[] = times.next().value;
      for (let at = 0; at < moments.length; at++) {
        for (let column = 0; column < keys.length; column++) row[keys[column]] = columns[column][at];
        thinner.add(moments[at], row);
      }
    }
    return thinner.track();
  }
}
