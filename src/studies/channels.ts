import { isSame } from "../formats/native/values.js";
import type { Reach } from "../model/types.js";
import type { ChannelMaker } from "../network/division.js";
import { Channel } from "../sections/channel.js";

/** Builds the sections of each piece of a reach once, and again only if a run changes their shape or roughness. */
export function reusingChannels(): ChannelMaker {
  const latest: Channel[] = [];
  const geometryOf = ({ sections, spacing, conveyance, ice }: Reach): unknown => [sections, spacing, conveyance, ice];
  return (reach, piece) => {
    const last = latest.at(piece);
    const isUnchanged = last && isSame(geometryOf(last.reach), geometryOf(reach));
    latest[piece] = new Channel(reach, isUnchanged ? last.sections : undefined);
    return latest[piece];
  };
}
