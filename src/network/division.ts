import { bedOf } from "../model/input/elements/section.js";
import { type Bank, type Device, type End, MOST_SNAP, type Structure } from "../model/structures.js";
import { valueAt } from "../model/table.js";
import type { Model, Reach } from "../model/types.js";
import { Channel } from "../sections/channel.js";
import { DividedReach, type Joint, type Terminal } from "./divided-reach.js";
import { sliceOf, tapReach, tapsAlong } from "./taps.js";

/** A tap takes a section that lies within this share of its reach, in place of a new one. */
const SNAP_SHARE = 0.25;

/** A structure, or the part of a spill that one tap serves. */
export interface Strip {
  readonly structure: Structure;
  readonly device: Device;
  readonly from: Terminal;
  readonly to: Terminal;
}

/** Makes the channel of a piece of a reach. Pieces are counted over the whole model. */
export type ChannelMaker = (reach: Reach, piece: number) => Channel;

/** A model as links between nodes alone: its reaches are cut wherever a structure meets them. */
export class Division {
  readonly pieces: readonly { readonly from: Terminal; readonly to: Terminal; readonly channel: Channel }[];
  readonly joints: readonly Joint[];
  /** In the order of their structures. */
  readonly strips: readonly Strip[];
  private readonly reaches: ReadonlyMap<string, { readonly reach: Reach; readonly divided: DividedReach }>;

  constructor({ reaches, structures }: Model, channelOf: ChannelMaker = (reach) => new Channel(reach)) {
    this.reaches = new Map(reaches.map((reach) => [reach.id, { reach, divided: new DividedReach(reach) }]));
    const inLine = new Map(
      structures.filter(({ isInLine }) => isInLine).map((structure) => [structure, this.cut(structure)]),
    );
    for (const { divided } of this.reaches.values()) divided.space();
    this.strips = structures.flatMap((structure) => inLine.get(structure) ?? this.tap(structure));
    this.pieces = [...this.reaches.values()]
      .flatMap(({ divided }) => divided.pieces())
      .map(({ from, to, reach }, piece) => ({ from, to, channel: channelOf(reach, piece) }));
    this.joints = [...new Set(this.pieces.flatMap(({ from, to }) => [from, to]))].filter(
      (end) => typeof end !== "string",
    );
  }

  private cut(structure: Structure): Strip[] {
    const { id, from, to, device, coupling } = structure;
    if ("node" in from || "node" in to) throw new RangeError(`Structure "${id}" is in line, but not on a reach.`);
    const faces = this.of(from).divided.cut(from.from, to.to, id, coupling);
    return [{ structure, device, from: faces[0], to: faces[1] }];
  }

  /** Each tap serves the crest up to halfway to the next. Where both ends are banks, the one with more taps sets the strips. */
  private tap(structure: Structure): Strip[] {
    const { device } = structure;
    const [from, to] = [structure.from, structure.to].map((end) => this.tapsOf(end, structure));
    const leading = from.length >= to.length ? from : to;
    const nearest = (taps: typeof from, share: number): Terminal =>
      taps.reduce((best, tap) => (Math.abs(tap.share - share) < Math.abs(best.share - share) ? tap : best)).terminal;
    return leading.map(({ share }, index) => {
      const begins = index === 0 ? 0 : (leading[index - 1].share + share) / 2;
      const ends = index === leading.length - 1 ? 1 : (share + leading[index + 1].share) / 2;
      const part =
        device.type === "weir" && leading.length > 1
          ? { ...device, crest: sliceOf(device.crest, begins, ends) }
          : device;
      return { structure, device: part, from: nearest(from, share), to: nearest(to, share) };
    });
  }

  /** The nodes that serve an end, each with how far along the end it lies [-]. */
  private tapsOf(end: End, { id, device, coupling }: Structure): { terminal: Terminal; share: number }[] {
    if ("node" in end) return [{ terminal: end.node, share: 0.5 }];
    const { reach, divided } = this.of(end);
    const length = end.to - end.from;
    const [first, last] = [reach.sections[0], reach.sections[reach.sections.length - 1]];
    const bedSlope = Math.abs(bedOf(first) - bedOf(last)) / (last.chainage - first.chainage);
    const crestFall =
      device.type === "weir" && length > 0
        ? Math.abs(device.crest.y[0] - device.crest.y[device.crest.y.length - 1]) / length
        : 0;
    const distance = tapReach(end, Math.max(bedSlope, crestFall));
    const slack = Math.min(MOST_SNAP, SNAP_SHARE * distance);
    const chainages = length > 0 ? tapsAlong(end, divided.innerChainages, distance) : [end.from];
    const shareAt = (chainage: number): number =>
      end.shares ? valueAt(end.shares, chainage) : (end.isReversed ? end.to - chainage : chainage - end.from) / length;
    const taps = chainages.map((chainage) => ({
      terminal: divided.tap(chainage, slack, id, coupling === "level" ? "level" : "energy"),
      share: length > 0 ? shareAt(chainage) : 0.5,
    }));
    return end.isReversed ? taps.reverse() : taps;
  }

  private of({ reach }: Bank): { reach: Reach; divided: DividedReach } {
    const found = this.reaches.get(reach);
    if (!found) throw new RangeError(`The model has no reach "${reach}".`);
    return found;
  }
}
