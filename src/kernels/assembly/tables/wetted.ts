import { Column } from "../block";

const PART_BYTES: usize = 3 * 8;
export const WETTED_BYTES: usize = 8 * 8 + 4 * PART_BYTES;

/** The `Water` of `shared/types.d.ts`, in the kernels' memory. */
@unmanaged
export class Wetted {
  area: f64;
  topWidth: f64;
  moment: f64;
  conveyance: f64;
  alpha: f64;
  beta: f64;
  channelStorage: f64;
  floodplainStorage: f64;

  get partArea(): Column {
    return this.byPart(0);
  }

  get partConveyance(): Column {
    return this.byPart(1);
  }

  get partPerimeter(): Column {
    return this.byPart(2);
  }

  get partResistance(): Column {
    return this.byPart(3);
  }

  private byPart(list: usize): Column {
    return changetype<Column>(changetype<usize>(this) + offsetof<Wetted>() + list * PART_BYTES);
  }
}
