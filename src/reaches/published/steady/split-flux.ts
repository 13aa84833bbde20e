// The steady momentum equation in pseudo-time, with the velocity's flux taken from above and the level from below
// (Goffin and others 2020, eqs. 5 and 16):
//   Δx·∂A/∂τ = (β·Q²/A)ᵢ − (β·Q²/A)ᵢ₋₁ + g·Ā·(zᵢ₊₁ − zᵢ) + g·A·Sf·Δx − v·ΔQ   [m⁴/s²]
// Ā is the mean of the two areas, which gives the heads that they print. The momentum coefficient β is not in the paper.
import { Wetted } from "../../../sections/wetted.js";
import { distance, type SteadyTask } from "./task.js";

/** Each section takes its own step, of this share of the longest that is stable. The paper gives no step. */
const COURANT = 0.9;
/** A·Sf falls at most this many times faster than the area grows: 7/3 in a wide channel. */
const FRICTION_STIFFNESS = 3;

export class SplitFlux {
  readonly stages: Float64Array;
  readonly areas: Float64Array;
  private readonly widths: Float64Array;
  /** β·Q²/A [m⁴/s²] and g·Sf [m/s²]. */
  private readonly fluxes: Float64Array;
  private readonly drags: Float64Array;
  private readonly wetted = new Wetted();

  constructor(private readonly task: SteadyTask) {
    const column = (): Float64Array => new Float64Array(task.sections.length);
    [this.stages, this.areas, this.widths, this.fluxes, this.drags] = [
      column(),
      column(),
      column(),
      column(),
      column(),
    ];
  }

  set(section: number, stage: number): void {
    const { sections, discharges, gravity } = this.task;
    const { area, topWidth, beta, conveyance } = sections[section].eased(stage, this.wetted);
    this.stages[section] = stage;
    this.areas[section] = area;
    this.widths[section] = topWidth;
    this.fluxes[section] = (beta * discharges[section] ** 2) / area;
    this.drags[section] = gravity * (discharges[section] / conveyance) ** 2;
  }

  /**
   * By how much one explicit step raises a section [m].
   * @param isMirrored whether the water above it is taken to be like its own (their eqs. 9 and 15)
   */
  correction(section: number, isMirrored: boolean): number {
    const { task, stages, areas, fluxes } = this;
    const { sections, discharges, carried, gravity, criticalStages } = task;
    const isOutlet = section === sections.length - 1;
    const area = areas[section];
    // Beyond a free outlet the paper has a level surface (eq. 7). Here it follows the bed, or a chute would back up.
    const rise = isOutlet ? sections[section].sill - sections[section - 1].sill : stages[section + 1] - stages[section];
    const meanArea = isOutlet ? area : (area + areas[section + 1]) / 2;
    const drag = this.drags[section] * distance(task, section, isOutlet ? section - 1 : section + 1);
    const brought = isMirrored ? 0 : (discharges[section] / area) * (carried[section] - carried[section - 1]);
    const inertia = isMirrored ? 0 : fluxes[section] - fluxes[section - 1] - brought;
    const imbalance = inertia + gravity * meanArea * rise + area * drag;

    const byArea = fluxes[section] / area + FRICTION_STIFFNESS * drag + gravity * Math.abs(rise);
    const correction = (COURANT * imbalance) / (gravity * meanArea + byArea * this.widths[section]);
    // An end without a condition cannot pass critical depth, beyond which it would need one.
    const toCritical = criticalStages[section] - stages[section];
    if (isMirrored) return Math.max(correction, toCritical);
    return isOutlet ? Math.min(correction, toCritical) : correction;
  }
}
