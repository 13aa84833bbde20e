import { betweenWaves, type RiemannSolver, velocityOf } from "../parts/fluxes.js";

/** The least u − c and the greatest u + c of the two sides (Davis 1988). */
export const outermostSpeeds: RiemannSolver = (gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, flux) => {
  const [upperSpeed, lowerSpeed] = [velocityOf(upperDepth, upperFlow), velocityOf(lowerDepth, lowerFlow)];
  const [upperCelerity, lowerCelerity] = [Math.sqrt(gravity * upperDepth), Math.sqrt(gravity * lowerDepth)];
  flux.slowSpeed = Math.min(upperSpeed - upperCelerity, lowerSpeed - lowerCelerity);
  flux.fastSpeed = Math.max(upperSpeed + upperCelerity, lowerSpeed + lowerCelerity);
};

/** Kurganov and Petrova's flux, which is also HLL as Guinot (2010) uses it. */
export const centralUpwind: RiemannSolver = (gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, flux) => {
  outermostSpeeds(gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, flux);
  betweenWaves(gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, flux);
};
