import { measure, measureUnheld } from "../kernels/shared/measure.js";
import {
  GREATEST_DEPTH,
  isTrapezoid,
  jumpUnder,
  Outline,
  OVERTOPPING_BAND,
  Surveyed,
} from "../kernels/shared/outline.js";
import type { ConveyanceMethod, Ice, Section } from "../model/types.js";
import { trapezoidSurvey, WALL_HEIGHT } from "./ground.js";
import { buildOutline, followsHec, NO_SLABS, trapezoidOutline } from "./outline.js";
import { type Samples, sampleOutline, sampleStagesOf } from "./samples.js";
import type { Slab } from "./slabs.js";
import { Wetted } from "./wetted.js";

export { GREATEST_DEPTH, OVERTOPPING_BAND };

/** A dip at less than this share of the conveyance that is reached is a rut in the bed. */
const SLIGHT_CONVEYANCE = 1e-3;
const NONE: readonly number[] = [];

/** A section's exact geometry, ready to be measured at any stage. A model may have a million, so it keeps little but its outline. */
export class CrossSection {
  /** As `kernels/shared/outline.ts` lays it out. */
  readonly outline: readonly number[];
  private sampled: Samples | undefined = undefined;

  /** @param shape the source's, if that is at hand */
  constructor(
    readonly source: Section,
    readonly method: ConveyanceMethod,
    ice?: Ice,
    slabs: readonly Slab[] = NO_SLABS,
    shape: Section["shape"] = source.shape,
  ) {
    if (shape.type === "trapezoid" && !ice && slabs.length === 0) {
      this.outline = trapezoidOutline(shape);
      return;
    }
    const survey = shape.type === "survey" ? shape : trapezoidSurvey(shape, WALL_HEIGHT);
    const { numbers, surelyRises } = buildOutline(survey, method, ice, slabs);
    // A copy has no room to spare.
    this.outline = numbers.slice();
    if (surelyRises || this.followsHec) return;
    const { stages, bestConveyances } = this.samples;
    numbers[Surveyed.End] += 2 * stages.length;
    this.outline = numbers.concat(stages, bestConveyances);
  }

  get name(): string {
    return this.source.name;
  }

  get chainage(): number {
    return this.source.chainage;
  }

  /** Whether its conveyance is formed in one of HEC-RAS's two ways. */
  get followsHec(): boolean {
    return followsHec(this.method);
  }

  /** Whether it is one, with neither ice nor solids. */
  get isTrapezoid(): boolean {
    return isTrapezoid(this.outline);
  }

  /** The stage above which the section conveys. Higher than `bed` only if that is ineffective, behind a levee or under ice. */
  get sill(): number {
    return this.outline[Outline.Sill];
  }

  /** The lowest ground. */
  get bed(): number {
    return this.isTrapezoid ? this.sill : this.outline[Surveyed.Bed];
  }

  /** The lower of its two ends. Above this, the water meets a wall that is not in the survey. */
  get top(): number {
    return this.isTrapezoid ? this.sill + WALL_HEIGHT : this.outline[Surveyed.Top];
  }

  /** The higher of its two ends. */
  get highestEnd(): number {
    return this.isTrapezoid ? this.top : this.outline[Surveyed.HighestEnd];
  }

  /** The highest point of a lid's underside; `-Infinity` without one. */
  get crown(): number {
    return this.isTrapezoid ? Number.NEGATIVE_INFINITY : this.outline[Surveyed.Crown];
  }

  /** Rising stages above the sill at which the outline bends or changes. */
  get bends(): readonly number[] {
    return this.listed(Surveyed.Bends, Surveyed.Jumps);
  }

  /** Stages at which a levee or an ineffective area is overtopped, so that the properties jump. */
  get jumps(): readonly number[] {
    return this.listed(Surveyed.Jumps, Surveyed.Holds);
  }

  /** Rising stages that show the section's shape: its bends, and a ladder of depths. */
  get sampleStages(): readonly number[] {
    return this.sampled?.stages ?? sampleStagesOf(this.sill, this.bends, this.jumps);
  }

  /** They are taken when first asked for. */
  get samples(): Samples {
    this.sampled ??= sampleOutline(this.outline, this.sampleStages);
    return this.sampled;
  }

  /** The properties at a stage, written into `wetted`. */
  at(stage: number, wetted: Wetted = new Wetted()): Wetted {
    measure(this.outline, stage, wetted);
    return wetted;
  }

  /** The foot of the band that a stage lies in, if it lies just above a jump. */
  jumpBelow(stage: number): number | undefined {
    const jump = jumpUnder(this.outline, stage);
    return jump < Number.POSITIVE_INFINITY ? jump : undefined;
  }

  /** As `at`, with each jump spread over its band, as in the tables. HEC-RAS's steady profiles keep their jumps. */
  eased(stage: number, wetted: Wetted): Wetted {
    const jump = this.jumpBelow(stage);
    if (jump === undefined || this.followsHec) return this.at(stage, wetted);
    this.at(jump, wetted).moveTowards(this.at(jump + OVERTOPPING_BAND), (stage - jump) / OVERTOPPING_BAND);
    return wetted;
  }

  /** The lowest bend under `stage` above which the sum of A·R^(2/3)/n falls by more than `share` of itself. */
  conveyanceDip(stage: number, share: number, wetted: Wetted): number | undefined {
    const { outline } = this;
    if (this.isTrapezoid || (!this.followsHec && outline[Surveyed.Holds] === outline[Surveyed.End])) return undefined;
    const stages = this.sampleStages;
    const highest = Math.min(stage, outline[Surveyed.LowestCeiling]);
    const slight = SLIGHT_CONVEYANCE * this.at(stage, wetted).conveyance;
    for (let sample = 0, best = 0; stages[sample] < highest; sample++) {
      const bend = stages[sample];
      measureUnheld(outline, bend, wetted);
      best = Math.max(best, wetted.conveyance);
      if (best < slight) continue;
      const gap = Math.min(highest, stages[sample + 1] ?? stage) - bend;
      for (let rise = gap; rise > gap / 100; rise /= 8) {
        measureUnheld(outline, bend + rise, wetted);
        if (wetted.conveyance < (1 - share) * best) return bend;
      }
    }
    return undefined;
  }

  private listed(start: Surveyed, end: Surveyed): readonly number[] {
    const { outline } = this;
    return this.isTrapezoid || outline[start] === outline[end] ? NONE : outline.slice(outline[start], outline[end]);
  }
}
