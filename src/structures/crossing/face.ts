import { countUpTo } from "../../model/table.js";
import { risingRoot } from "../../numerics/roots.js";
import { type CrossSection, GREATEST_DEPTH } from "../../sections/cross-section.js";
import { Wetted } from "../../sections/wetted.js";

/** Besides its bends, a section is tabulated from this depth [m] on, at depths that grow by this factor. */
const LEAST_DEPTH = 1e-4;
const DEPTH_GROWTH = 1.03;
/** Stages are found to this [m]: far below any loss that counts. */
const PRECISION = 1e-7;
/** A flow whose velocity head is under this share of its depth is far from critical. */
const CALM = 0.04;

/** Critical stages are remembered for this many discharges: several times the columns of a rating. */
const MOST_KNOWN = 1000;

enum Column {
  Area,
  Conveyance,
  Alpha,
  Beta,
  Moment,
  TopWidth,
  LeftShare,
  RightShare,
  Count,
}

/** A discharge at a section and a stage. */
export interface State {
  readonly discharge: number;
  readonly stage: number;
  readonly depth: number;
  readonly energy: number;
  readonly velocityHead: number;
  readonly area: number;
  readonly conveyance: number;
  readonly topWidth: number;
  /** The first moment of the area about the surface [m³]. */
  readonly moment: number;
  /** That, plus β·Q²/(g·A) [m³]. */
  readonly force: number;
  /** Of the discharge, on the two banks [-]. */
  readonly leftShare: number;
  readonly rightShare: number;
}

/** A search moves one state from stage to stage, to spare allocation. */
class MovingState implements State {
  stage = Number.NaN;
  depth = Number.NaN;
  energy = Number.NaN;
  velocityHead = Number.NaN;
  area = Number.NaN;
  conveyance = Number.NaN;
  topWidth = Number.NaN;
  moment = Number.NaN;
  force = Number.NaN;
  leftShare = Number.NaN;
  rightShare = Number.NaN;

  constructor(readonly discharge: number) {}
}

/** A share of the way from an entry of the rows to the one above it. */
function between(rows: Float64Array, entry: number, share: number): number {
  return rows[entry] + share * (rows[entry + Column.Count] - rows[entry]);
}

/** One of the four sections of a crossing, tabulated, since its rating needs many thousands of profiles. */
export class Face {
  readonly sill: number;
  private readonly levels: Float64Array;
  /** Each is measured when it is first read. */
  private readonly rows: Float64Array;
  private readonly isMeasured: Uint8Array;
  private readonly wetted = new Wetted();
  /** By discharge. */
  private readonly criticals = new Map<number, number>();

  constructor(
    private readonly section: CrossSection,
    private readonly gravity: number,
  ) {
    this.sill = section.sill;
    const levels = [...section.sampleStages];
    for (let depth = LEAST_DEPTH; depth < GREATEST_DEPTH; depth *= DEPTH_GROWTH) levels.push(this.sill + depth);
    this.levels = Float64Array.from(new Set(levels)).sort();
    this.rows = new Float64Array(Column.Count * this.levels.length);
    this.isMeasured = new Uint8Array(this.levels.length);
  }

  at(discharge: number, stage: number): State {
    return this.move(new MovingState(discharge), stage);
  }

  /** Where a row begins in `rows`. */
  private measured(row: number): number {
    const start = row * Column.Count;
    if (this.isMeasured[row]) return start;
    const wetted = this.section.eased(this.levels[row], this.wetted);
    const { area, conveyance, alpha, beta, moment, topWidth } = wetted;
    this.rows.set([area, conveyance, alpha, beta, moment, topWidth, wetted.share(0), wetted.share(2)], start);
    this.isMeasured[row] = 1;
    return start;
  }

  private move(state: MovingState, stage: number): State {
    const { levels, rows, gravity } = this;
    const { discharge } = state;
    const row = Math.min(levels.length - 1, Math.max(1, countUpTo(levels, stage)));
    const share = Math.max(0, Math.min(1, (stage - levels[row - 1]) / (levels[row] - levels[row - 1])));
    const lower = this.measured(row - 1);
    this.measured(row);
    const area = between(rows, lower + Column.Area, share);
    state.stage = stage;
    state.depth = stage - this.sill;
    state.velocityHead = (between(rows, lower + Column.Alpha, share) * (discharge / area) ** 2) / (2 * gravity);
    state.energy = stage + state.velocityHead;
    state.area = area;
    state.conveyance = between(rows, lower + Column.Conveyance, share);
    state.topWidth = between(rows, lower + Column.TopWidth, share);
    state.moment = between(rows, lower + Column.Moment, share);
    state.force = state.moment + (between(rows, lower + Column.Beta, share) * discharge ** 2) / (gravity * area);
    state.leftShare = between(rows, lower + Column.LeftShare, share);
    state.rightShare = between(rows, lower + Column.RightShare, share);
    return state;
  }

  /** The stage of least energy. */
  critical(discharge: number): number {
    const known = this.criticals.get(discharge);
    if (known !== undefined) return known;
    const { levels, rows } = this;
    let [best, least] = [0, Number.POSITIVE_INFINITY];
    for (let row = 0; row < levels.length && levels[row] < least; row++) {
      const start = this.measured(row);
      const energy = levels[row] + (rows[start + Column.Alpha] * (discharge / rows[start]) ** 2) / (2 * this.gravity);
      if (!(energy < least)) continue;
      best = row;
      least = energy;
    }
    if (this.criticals.size > MOST_KNOWN) this.criticals.clear();
    this.criticals.set(discharge, levels[best]);
    return levels[best];
  }

  /** The subcritical state nearest to a stage at which `surplus` rises through 0; or else the critical one. */
  subcritical(discharge: number, guess: number, surplus: (state: State) => number): State {
    const state = new MovingState(discharge);
    const rootAbove = (lowest: number): State | undefined => {
      const stride = 0.01 * (Math.max(guess, lowest) - this.sill) + PRECISION;
      const search = { guess, stride, lowest, highest: this.sill + GREATEST_DEPTH, tolerance: PRECISION };
      const stage = risingRoot((trial) => surplus(this.move(state, trial)), search);
      return stage === undefined ? undefined : this.move(state, stage);
    };
    const isCalm = ({ velocityHead, depth }: State): boolean => velocityHead < CALM * depth;
    const near = isCalm(this.move(state, guess)) ? rootAbove((this.sill + 2 * guess) / 3) : undefined;
    if (near && isCalm(near)) return near;
    const critical = this.at(discharge, this.critical(discharge));
    return (
      rootAbove(critical.stage) ?? (surplus(critical) > 0 ? critical : this.at(discharge, this.sill + GREATEST_DEPTH))
    );
  }

  /** The supercritical state at which `surplus` is 0, if there is one. */
  supercritical(discharge: number, surplus: (state: State) => number): State | undefined {
    const highest = this.critical(discharge);
    const stride = 0.02 * (highest - this.sill);
    const search = { guess: highest, stride, lowest: this.levels[0], highest, tolerance: PRECISION };
    const stage = risingRoot((trial) => -surplus(this.at(discharge, trial)), search);
    return stage === undefined ? undefined : this.at(discharge, stage);
  }
}
