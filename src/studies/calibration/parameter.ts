import { refusal } from "../../formats/refusal.js";
import { rounded } from "../../formats/results/cells.js";
import { quote } from "../../model/input/wording.js";
import type { Place } from "../../model/problems.js";
import { assignmentOf, rangeOf } from "../assignment.js";

/** Differences span this share of a value, or of the range: well above the noise that the choice of time steps makes. */
const STEP_SHARE = 0.01;
/** But of a narrow range no more than this. */
const WIDEST_STEP = 0.1;

/** A number that is searched for. The search sees its range as 0 to 1, by ratios if all of it is above 0. */
export class Parameter {
  readonly name: string;
  readonly place: Place;
  readonly low: number;
  readonly high: number;

  /** Throws an `InputError` unless it is written as `PATH=LOW..HIGH`. */
  constructor(written: string) {
    const assignment = assignmentOf(written);
    const range = rangeOf(assignment);
    ({ name: this.name, place: this.place } = assignment);
    if (!range)
      throw refusal(
        this.place,
        "bad-range",
        `${quote(assignment.text)} is not a range.`,
        "Write LOW..HIGH, as in 0.02..0.06.",
      );
    [this.low, this.high] = range;
  }

  get step(): number {
    return this.low > 0 ? Math.min(WIDEST_STEP, STEP_SHARE / Math.log(this.high / this.low)) : STEP_SHARE;
  }

  /** Rounded as it will be written, so that the written value gives the same run. */
  valueAt(share: number): number {
    const { low, high } = this;
    return Math.min(high, Math.max(low, rounded(low > 0 ? low * (high / low) ** share : low + share * (high - low))));
  }

  /** The change of the value for a change of the share. */
  rateAt(share: number): number {
    return this.low > 0 ? this.valueAt(share) * Math.log(this.high / this.low) : this.high - this.low;
  }

  /** Where the search starts: at the model's own value if that is in the range, and else in the middle. */
  startFrom(value: number | undefined): number {
    const { low, high } = this;
    if (value === undefined || value < low || value > high) return 0.5;
    return low > 0 ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  }
}
