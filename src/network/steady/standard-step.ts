import { FRICTION_DEPTH_SHARE } from "../../kernels/layout.js";
import { Friction, headLoss } from "../../kernels/shared/head-loss.js";
import { isPlainlySubcritical, plainStep, STRIDE } from "../../kernels/shared/plain-step.js";
import type { FrictionAverage } from "../../model/types.js";
import { risingRoot } from "../../numerics/roots.js";
import type { Interval } from "../../sections/channel.js";
import { type CrossSection, GREATEST_DEPTH, OVERTOPPING_BAND } from "../../sections/cross-section.js";
import { criticalStages, LEAST_DEPTH, STAGE_PRECISION, velocityHead } from "../../sections/depths.js";
import { Wetted } from "../../sections/wetted.js";

/** A section that needs no more than this [m] above the energy at hand is no control: the next of equal crests, for one. */
const SAME_ENERGY = 1e-10;
/** A search needs no critical depth if it ends above this share of the depth guessed, and the flow is plainly subcritical there. */
const NEARBY = 0.92;

/** A discharge at a section, and what it does at some stage. The discharge is positive along the profile. */
export class Point implements Shared.Station {
  stage = 0;
  velocityHead = 0;
  /** Whether no stage balanced the energy, so that the section was set to critical depth. */
  isCritical = false;
  readonly wetted = new Wetted();

  constructor(
    readonly section: CrossSection,
    readonly discharge: number,
    private readonly gravity: number,
  ) {}

  get outline(): readonly number[] {
    return this.section.outline;
  }

  get energy(): number {
    return this.stage + this.velocityHead;
  }

  get depth(): number {
    return this.stage - this.section.sill;
  }

  get bearableLoss(): number {
    const { section } = this;
    const usual = FRICTION_DEPTH_SHARE * this.depth;
    const jump = section.jumpBelow(this.stage);
    if (jump === undefined) return usual;
    const gain = section.at(jump + OVERTOPPING_BAND).conveyance - section.at(jump).conveyance;
    return Math.min(usual, (this.wetted.conveyance * OVERTOPPING_BAND) / (2 * Math.abs(gain)));
  }

  /** β·Q²/(g·A) + A·z̄ [m³], which is the same on both sides of a jump (Chow 1959, ch. 3). */
  get specificForce(): number {
    const { beta, area, moment } = this.wetted;
    return (beta * this.discharge ** 2) / (this.gravity * area) + moment;
  }

  at(stage: number): this {
    this.stage = stage;
    this.velocityHead = velocityHead(this.section.eased(stage, this.wetted), this.discharge, this.gravity);
    return this;
  }

  /**
   * Settles at the subcritical stage nearest to `guess` at which `surplus` is 0, or else at critical depth.
   * @param surplus the point's energy less what it should be [m]
   */
  settleSubcritical(surplus: () => number, guess: number): this {
    const { section } = this;
    const f = (stage: number): number => this.at(stage) && surplus();
    const highest = section.sill + GREATEST_DEPTH;
    const nearby = section.sill + NEARBY * (guess - section.sill);
    if (nearby > section.sill && isPlainlySubcritical(this, nearby, this.gravity)) {
      const stride = STRIDE * (guess - section.sill);
      const root = risingRoot(f, { guess, stride, lowest: nearby, highest, tolerance: STAGE_PRECISION });
      this.isCritical = false;
      if (root !== undefined) return this.at(root);
    }

    const { lowest, control } = criticalStages(section, this.discharge, this.gravity, this.wetted);
    // HEC-RAS never goes below the stage of least energy. Otherwise any stage above the lowest minimum will do.
    const floor = !section.followsHec && lowest < control && f(lowest) < 0 ? lowest : control;
    const stride = STRIDE * Math.max(guess - section.sill, floor - section.sill, LEAST_DEPTH);
    // Energy can fall again above a bank, so a stride over one would miss the stage below it.
    const stops = section.followsHec ? undefined : section.bends;
    const root = risingRoot(f, { guess, stride, lowest: floor, highest, stops, tolerance: STAGE_PRECISION });
    const atFloor = root === undefined ? f(floor) : 0;
    this.isCritical = atFloor > SAME_ENERGY;
    return this.at(root ?? (this.isCritical ? control : atFloor > 0 ? floor : highest));
  }

  /** As `settleSubcritical`, on the supercritical branch. Returns whether there is such a stage. */
  settleSupercritical(surplus: () => number, guess: number): boolean {
    const { sill } = this.section;
    const highest = criticalStages(this.section, this.discharge, this.gravity, this.wetted).control;
    const search = {
      guess,
      stride: STRIDE * (highest - sill),
      lowest: sill + LEAST_DEPTH,
      highest,
      tolerance: STAGE_PRECISION,
    };
    const root = highest > search.lowest ? risingRoot((stage) => this.at(stage) && -surplus(), search) : undefined;
    if (root !== undefined) this.at(root);
    return root !== undefined;
  }
}

export interface Losses {
  readonly friction: FrictionAverage;
  readonly gravity: number;
  /** Whether a growth in discharge is lateral inflow, which has to be brought up to speed. */
  readonly mixing: boolean;
}

const FRICTIONS: Readonly<Record<FrictionAverage, Friction>> = {
  adaptive: Friction.Adaptive,
  "mean-slope": Friction.MeanSlope,
  "mean-conveyance": Friction.MeanConveyance,
  "geometric-mean": Friction.GeometricMean,
  "harmonic-mean": Friction.HarmonicMean,
  "by-profile": Friction.ByProfile,
};

export function wayAlong(
  { lengths, contraction, expansion }: Interval,
  { friction, gravity, mixing }: Losses,
): Shared.Way {
  return {
    friction: FRICTIONS[friction],
    mixing,
    gravity,
    leftLength: lengths[0],
    length: lengths[1],
    rightLength: lengths[2],
    contraction,
    expansion,
  };
}

/** The standard step against the flow (Szymkiewicz 2010, eq. 4.15): settles `upper` on the subcritical branch. */
export function stepUpstream(upper: Point, lower: Point, interval: Interval, losses: Losses): Point {
  const way = wayAlong(interval, losses);
  const stage = plainStep(upper, lower, way);
  if (!Number.isNaN(stage)) return upper.at(stage);
  const surplus = (): number => upper.energy - headLoss(upper, lower, lower, way) - lower.energy;
  return upper.settleSubcritical(surplus, Math.max(lower.stage, upper.section.sill + lower.depth));
}

/** The standard step with the flow: settles `lower` on the supercritical branch, if there is a stage there. */
export function stepDownstream(upper: Point, lower: Point, interval: Interval, losses: Losses): boolean {
  const way = wayAlong(interval, losses);
  const surplus = (): number => lower.energy + headLoss(upper, lower, upper, way) - upper.energy;
  return lower.settleSupercritical(surplus, lower.section.sill + upper.depth);
}
