import { momentumFlux, type RiemannSolver, velocityOf } from "./fluxes.js";

/**
 * |λ|, kept off zero where a rarefaction passes through critical flow (Harten and Hyman 1983).
 * @param upperSpeed the same wave's speed in the water above the face; `lowerSpeed` likewise
 */
export function entropyFixed(speed: number, upperSpeed: number, lowerSpeed: number): number {
  return Math.max(Math.abs(speed), speed - upperSpeed, lowerSpeed - speed);
}

/** The two waves of Roe's (1981) linearisation at a face of unit width: ΔU = Σ α·(1, λ). */
export class RoeWaves {
  /** u weighted by √h, and √(g·h̄) [m/s]. */
  velocity = 0;
  celerity = 0;
  /** λ [m/s]. */
  slowSpeed = 0;
  fastSpeed = 0;
  /** α [m]. */
  slowStrength = 0;
  fastStrength = 0;
  /** |λ| with the entropy fix [m/s]. */
  slowDiffusion = 0;
  fastDiffusion = 0;

  /** One side must be wet. */
  split(gravity: number, upperDepth: number, upperFlow: number, lowerDepth: number, lowerFlow: number): void {
    const [upperSpeed, lowerSpeed] = [velocityOf(upperDepth, upperFlow), velocityOf(lowerDepth, lowerFlow)];
    const [upperCelerity, lowerCelerity] = [Math.sqrt(gravity * upperDepth), Math.sqrt(gravity * lowerDepth)];
    this.velocity = (upperCelerity * upperSpeed + lowerCelerity * lowerSpeed) / (upperCelerity + lowerCelerity);
    this.celerity = Math.sqrt((gravity * (upperDepth + lowerDepth)) / 2);
    this.slowSpeed = this.velocity - this.celerity;
    this.fastSpeed = this.velocity + this.celerity;
    const rise = lowerDepth - upperDepth;
    this.slowStrength = (this.fastSpeed * rise - (lowerFlow - upperFlow)) / (2 * this.celerity);
    this.fastStrength = rise - this.slowStrength;
    this.slowDiffusion = entropyFixed(this.slowSpeed, upperSpeed - upperCelerity, lowerSpeed - lowerCelerity);
    this.fastDiffusion = entropyFixed(this.fastSpeed, upperSpeed + upperCelerity, lowerSpeed + lowerCelerity);
  }
}

/** F = F̄ − ½·Σ |λ|·α·(1, λ). */
export function roeSolver(): RiemannSolver {
  const waves = new RoeWaves();
  return (gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, flux) => {
    if (!(upperDepth + lowerDepth > 0)) {
      flux.mass = flux.momentum = flux.slowSpeed = flux.fastSpeed = 0;
      return;
    }
    waves.split(gravity, upperDepth, upperFlow, lowerDepth, lowerFlow);
    const [slow, fast] = [waves.slowDiffusion * waves.slowStrength, waves.fastDiffusion * waves.fastStrength];
    const momenta = momentumFlux(gravity, upperDepth, upperFlow) + momentumFlux(gravity, lowerDepth, lowerFlow);
    flux.mass = (upperFlow + lowerFlow - slow - fast) / 2;
    flux.momentum = (momenta - slow * waves.slowSpeed - fast * waves.fastSpeed) / 2;
    flux.slowSpeed = waves.slowSpeed;
    flux.fastSpeed = waves.fastSpeed;
  };
}
