import { Board, boardBytes } from "../coupling/board.js";
import type { NetworkNode } from "../coupling/node.js";
import { Kernels, MOST_BYTES } from "../kernels/kernels.js";
import { helpersFor, Phases, phaseBytes, type Threads } from "../kernels/phases.js";
import { EndWord, OfLink } from "../kernels/records.js";
import { Shelves } from "../kernels/shelves.js";
import { InputError } from "../model/problems.js";
import { layEnd, RATING_BYTES, rateEnd } from "../reaches/ends.js";
import type { ReachLink } from "../reaches/reach-link.js";
import { ReachState } from "../reaches/reach-state.js";
import { schemeEntry } from "../reaches/registry.js";
import { SectionTables } from "../reaches/section-tables.js";
import type { Layout } from "./layout.js";

/** A network's reaches, in one memory of the kernels. */
export interface Reaches {
  readonly reaches: readonly ReachLink[];
  readonly board: Board;
  readonly phases: Phases;
}

export function createReaches(layout: Layout, nodes: readonly NetworkNode[], threads: Threads | undefined): Reaches {
  const { gravity, units } = layout.model;
  const links = layout.reaches.length + layout.passages.length;
  const shelves = new Shelves(
    layout.reaches.map(({ channel }) => ({
      sections: channel.sections.length,
      columns: schemeEntry(channel.reach.scheme).columns,
    })),
  );
  let bytes = boardBytes(nodes.length, links) + phaseBytes(layout.reaches.length) + shelves.bytes;
  const tables = layout.reaches.map(({ channel }) => {
    const own = new SectionTables(channel, layout.sectionCount);
    bytes += own.bytes;
    if (bytes > MOST_BYTES) throw tooLarge(channel.reach.id);
    return own;
  });
  const helpers = helpersFor(
    layout.reaches.map(({ channel }) => channel.sections.length),
    threads,
  );
  const kernels = kernelsWith(Math.min(MOST_BYTES, bytes + 2 * RATING_BYTES * layout.reaches.length), helpers > 0);
  const board = new Board(kernels, nodes.length, links);
  kernels.rateEnd = (end): void => {
    const crossing = kernels.words[end / 4 + EndWord.Crossing];
    const index = Math.floor((crossing - board.links.byteOffset) / (8 * OfLink.Count));
    rateEnd(kernels, end, layout.reaches[index].channel, gravity);
  };

  // The tables lie apart, so that what every step reads is one unbroken run of memory.
  const cursors = tables.map((own) => own.lay(kernels));
  const blocks = shelves.lay(kernels);
  let run = { isHandedOver: false };
  const reaches = layout.reaches.map(({ channel, from, to }, index) => {
    const runsOn = [layout.isTap(from), layout.isTap(to)] as const;
    if (!runsOn[0]) run = { isHandedOver: false };
    const scheme = schemeEntry(channel.reach.scheme);
    const state = new ReachState(channel, blocks[index], cursors[index], gravity);
    layEnd(state.block, channel, 0, board.nodeAddress(from), board.crossingAddress(index, 0));
    layEnd(state.block, channel, 1, board.nodeAddress(to), board.crossingAddress(index, 1));
    return scheme.create({ state, from: nodes[from], to: nodes[to], units, run, runsOn });
  });
  return { reaches, board, phases: new Phases(kernels, blocks, helpers, threads) };
}

/** Each WebAssembly memory reserves gigabytes of addresses, so a process can hold only so many, however small. */
function kernelsWith(bytes: number, isShared: boolean): Kernels {
  try {
    return new Kernels(bytes, isShared);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const message = "There is no memory for another simulation.";
    const remedy = "Let go of some that are held: keep their results or their saved states instead.";
    throw new InputError([{ code: "limit", message, remedy }]);
  }
}

function tooLarge(reach: string): InputError {
  const message = "With this reach, the property tables pass the limit of 4 GB of memory.";
  const remedy = "Use fewer sections or fewer points in them, or split the model.";
  return new InputError([{ code: "limit", path: ["reaches", reach], message, remedy }]);
}
