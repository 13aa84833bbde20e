import type { Grid } from "../grid.js";
import { velocityOf } from "../parts/fluxes.js";
import { RoeWaves } from "../parts/roe.js";

/** One of Roe's two waves, at every inner face of a rectangle. Its jump in (h, q) is α·h̄·(1, λ) (Tseng and Chu 2000). */
export class Family {
  /** λ [m/s]. */
  readonly speeds: Float64Array;
  /** ε = max(0, λ − λ_upper, λ_lower − λ), below which |λ| needs the entropy fix [m/s] (Harten and Hyman 1983). */
  readonly thresholds: Float64Array;
  readonly strengths: Float64Array;

  constructor(private readonly count: number) {
    this.speeds = new Float64Array(count);
    this.thresholds = new Float64Array(count);
    this.strengths = new Float64Array(count);
  }

  set(face: number, strength: number, speed: number, upperSpeed: number, lowerSpeed: number): void {
    this.strengths[face] = strength;
    this.speeds[face] = speed;
    this.thresholds[face] = Math.max(0, speed - upperSpeed, lowerSpeed - speed);
  }

  /** α. Beyond the outermost inner faces it is mirrored in them, so that a limiter still tells a jump there from a slope. */
  strengthAt(face: number): number {
    const last = this.count - 1;
    const own = face < 1 ? 2 - face : face > last ? 2 * last - face : face;
    return own >= 1 && own <= last ? this.strengths[own] : 0;
  }
}

/** Both waves at every inner face. */
export class Families {
  readonly both: readonly [Family, Family];
  /** By face: the mean depth h̄ [m]. */
  readonly scales: Float64Array;
  private readonly waves = new RoeWaves();

  constructor(private readonly grid: Grid) {
    this.both = [new Family(grid.count), new Family(grid.count)];
    this.scales = new Float64Array(grid.count);
  }

  split(depths: Float64Array, discharges: Float64Array): void {
    const { waves, both } = this;
    const { count, gravity, bottomWidths } = this.grid;
    for (let face = 1; face < count; face++) {
      const upperFlow = discharges[face - 1] / bottomWidths[face - 1];
      const lowerFlow = discharges[face] / bottomWidths[face];
      waves.split(gravity, depths[face - 1], upperFlow, depths[face], lowerFlow);
      const scale = (depths[face - 1] + depths[face]) / 2;
      const upperVelocity = velocityOf(depths[face - 1], upperFlow);
      const lowerVelocity = velocityOf(depths[face], lowerFlow);
      const upperCelerity = Math.sqrt(gravity * depths[face - 1]);
      const lowerCelerity = Math.sqrt(gravity * depths[face]);
      this.scales[face] = scale;
      both[0].set(
        face,
        waves.slowStrength / scale,
        waves.slowSpeed,
        upperVelocity - upperCelerity,
        lowerVelocity - lowerCelerity,
      );
      both[1].set(
        face,
        waves.fastStrength / scale,
        waves.fastSpeed,
        upperVelocity + upperCelerity,
        lowerVelocity + lowerCelerity,
      );
    }
  }
}
