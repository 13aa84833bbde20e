import type { Part } from "../kernels/shared/outline.js";
import { flowShare } from "../kernels/shared/water.js";

const BLENDED = [
  "area",
  "topWidth",
  "moment",
  "conveyance",
  "alpha",
  "beta",
  "channelStorage",
  "floodplainStorage",
] as const;

/** One record is filled again and again, to spare allocation. */
export class Wetted implements Shared.Water {
  area = 0;
  topWidth = 0;
  moment = 0;
  conveyance = 0;
  alpha = 1;
  beta = 1;
  channelStorage = 0;
  floodplainStorage = 0;
  readonly partArea = [0, 0, 0];
  readonly partConveyance = [0, 0, 0];
  readonly partPerimeter = [0, 0, 0];
  readonly partResistance = [0, 0, 0];

  /** The share of the discharge that one part carries [-]. */
  share(part: Part): number {
    return flowShare(this, part);
  }

  /** Goes a share of the way to another's values, but for the perimeters and resistances. */
  moveTowards(other: Wetted, share: number): void {
    for (const key of BLENDED) this[key] += share * (other[key] - this[key]);
    for (let part = 0; part < 3; part++) {
      this.partArea[part] += share * (other.partArea[part] - this.partArea[part]);
      this.partConveyance[part] += share * (other.partConveyance[part] - this.partConveyance[part]);
    }
  }
}
