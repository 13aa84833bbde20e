import { describeDuration } from "../model/units.js";
import type { Trouble } from "./link.js";

/** The computation could not go on. */
export class RunError extends Error {
  override readonly name = "RunError";
  readonly place: string;

  /** @param time [s] since the start of the run */
  constructor(
    { place, cause, remedy }: Trouble,
    readonly time: number,
  ) {
    super(`${time > 0 ? `At ${describeDuration(time)}` : "At the start"}, ${place}: ${cause} ${remedy}`);
    this.place = place;
  }
}
