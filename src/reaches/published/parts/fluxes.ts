// Approximate Riemann solvers for a rectangle of unit width on a level bed: U = (h, q) and F = (q, q²/h + g·h²/2).
import { DRY_DEPTH } from "../../../kernels/layout.js";

/** What passes a face for each metre of its width [m²/s], [m³/s²], and the speeds of its two waves [m/s]. */
export class Flux {
  mass = 0;
  momentum = 0;
  slowSpeed = 0;
  fastSpeed = 0;
}

/** Takes the depth and the discharge for each metre of width, above a face and then below it. */
export type RiemannSolver = (
  gravity: number,
  upperDepth: number,
  upperFlow: number,
  lowerDepth: number,
  lowerFlow: number,
  flux: Flux,
) => void;

export function velocityOf(depth: number, flow: number): number {
  return depth > DRY_DEPTH ? flow / depth : 0;
}

/** q²/h + g·h²/2 [m³/s²]. */
export function momentumFlux(gravity: number, depth: number, flow: number): number {
  return flow * velocityOf(depth, flow) + (gravity * depth * depth) / 2;
}

/** Bounds on the waves from the two-rarefaction solution, and u ± 2c towards a dry bed (Toro 2001). */
export const estimateSpeeds: RiemannSolver = (gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, flux) => {
  const [upperSpeed, lowerSpeed] = [velocityOf(upperDepth, upperFlow), velocityOf(lowerDepth, lowerFlow)];
  const [upperCelerity, lowerCelerity] = [Math.sqrt(gravity * upperDepth), Math.sqrt(gravity * lowerDepth)];
  const speed = (upperSpeed + lowerSpeed) / 2 + upperCelerity - lowerCelerity;
  const celerity = (upperCelerity + lowerCelerity) / 2 + (upperSpeed - lowerSpeed) / 4;
  flux.slowSpeed = Math.min(upperSpeed - upperCelerity, speed - celerity);
  flux.fastSpeed = Math.max(lowerSpeed + lowerCelerity, speed + celerity);
  if (lowerDepth <= DRY_DEPTH && upperDepth > lowerDepth) {
    flux.slowSpeed = upperSpeed - upperCelerity;
    flux.fastSpeed = upperSpeed + 2 * upperCelerity;
  } else if (upperDepth <= DRY_DEPTH) {
    flux.slowSpeed = lowerSpeed - 2 * lowerCelerity;
    flux.fastSpeed = lowerSpeed + lowerCelerity;
  }
};

/** (s⁺·F_upper − s⁻·F_lower + s⁺·s⁻·ΔU) / (s⁺ − s⁻), for the speeds that `flux` already has. */
export const betweenWaves: RiemannSolver = (gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, flux) => {
  const [upward, downward] = [Math.min(0, flux.slowSpeed), Math.max(0, flux.fastSpeed)];
  const upperShare = downward > upward ? downward / (downward - upward) : 0.5;
  const diffusion = -upward * upperShare;
  const upperMomentum = momentumFlux(gravity, upperDepth, upperFlow);
  const lowerMomentum = momentumFlux(gravity, lowerDepth, lowerFlow);
  flux.mass = lowerFlow + upperShare * (upperFlow - lowerFlow) + diffusion * (upperDepth - lowerDepth);
  flux.momentum = lowerMomentum + upperShare * (upperMomentum - lowerMomentum) + diffusion * (upperFlow - lowerFlow);
};

/** Harten, Lax and van Leer (1983). */
export const hll: RiemannSolver = (gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, flux) => {
  estimateSpeeds(gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, flux);
  betweenWaves(gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, flux);
};

/** The local Lax-Friedrichs flux: both waves are as fast as the fastest. */
export const laxFriedrichs: RiemannSolver = (gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, flux) => {
  flux.fastSpeed = Math.max(
    Math.abs(velocityOf(upperDepth, upperFlow)) + Math.sqrt(gravity * upperDepth),
    Math.abs(velocityOf(lowerDepth, lowerFlow)) + Math.sqrt(gravity * lowerDepth),
  );
  flux.slowSpeed = -flux.fastSpeed;
  betweenWaves(gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, flux);
};
