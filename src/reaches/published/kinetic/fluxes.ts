// The fluxes of Xu (2002) for a metre of width, as means over a step.
import type { Flux } from "../parts/fluxes.js";
import { HalfMaxwellian } from "./maxwellian.js";

/** The collision time in smooth flow, as a share of the step: Xu's C₁. His C₂ is 1. */
const LEAST_COLLISION_TIME = 0.05;

/** A cell, as one of its faces sees it. */
export class Side {
  /** At the face [m], [m²/s]. */
  depth = 0;
  flow = 0;
  /** Along the reach. */
  depthSlope = 0;
  flowSlope = 0;
  /** B′, with the friction slope: what slows the particles, over g [-]. */
  bedRise = 0;
  /** From the cell's section to the face, along the reach [m]. */
  offset = 0;
}

export type KineticFlux = (upper: Side, lower: Side, length: number, flux: Flux) => void;

/** The particles that come to a face from both sides. */
class Streams {
  readonly down: HalfMaxwellian;
  readonly up: HalfMaxwellian;

  constructor(gravity: number) {
    this.down = new HalfMaxwellian(gravity, 1);
    this.up = new HalfMaxwellian(gravity, -1);
  }

  /** As the cells send them. */
  leave(upper: Side, lower: Side): void {
    this.down.set(upper.depth, upper.flow, upper.depthSlope, upper.flowSlope, upper.bedRise);
    this.up.set(lower.depth, lower.flow, lower.depthSlope, lower.flowSlope, lower.bedRise);
  }

  /** From one equilibrium at the face, with straight lines from it to the water at both sections. */
  settle(depth: number, flow: number, upper: Side, lower: Side): void {
    join(this.down, depth, flow, upper);
    join(this.up, depth, flow, lower);
  }

  moment(power: number): number {
    return this.down.moments[power] + this.up.moments[power];
  }

  loss(power: number): number {
    return this.down.losses[power] + this.up.losses[power];
  }
}

function join(stream: HalfMaxwellian, depth: number, flow: number, side: Side): void {
  const depthSlope = side.depthSlope + (depth - side.depth) / side.offset;
  stream.set(depth, flow, depthSlope, side.flowSlope + (flow - side.flow) / side.offset, side.bedRise);
}

/** Kinetic flux vector splitting: the particles stream through the face, and never collide. */
export function collisionless(gravity: number): KineticFlux {
  const free = new Streams(gravity);
  return (upper, lower, length, flux) => {
    free.leave(upper, lower);
    flux.mass = free.moment(1) - (length * free.loss(1)) / 2;
    flux.momentum = free.moment(2) - (length * free.loss(2)) / 2;
  };
}

/** The BGK model: the streams relax to an equilibrium at the face, in a time τ that grows with the jump in pressure. */
export function colliding(gravity: number): KineticFlux {
  const [free, settled] = [new Streams(gravity), new Streams(gravity)];
  return (upper, lower, length, flux) => {
    free.leave(upper, lower);
    const depth = free.moment(0);
    const flow = free.moment(1);
    const velocity = flow / depth;
    settled.settle(depth, flow, upper, lower);

    // The paper's γ, as means over the step, with every time as a share of it.
    const jump = Math.abs(upper.depth ** 2 - lower.depth ** 2) / (upper.depth ** 2 + lower.depth ** 2);
    const collisionTime = LEAST_COLLISION_TIME + jump;
    const survivors = Math.exp(-1 / collisionTime);
    const freeShare = collisionTime * (1 - survivors);
    const freeAge = collisionTime * (freeShare - survivors);
    const lag = collisionTime * (1 - freeShare);
    const settledAge = lag - freeAge;

    // Collisions keep mass and momentum, and that gives the equilibrium's rates of change.
    const flowLoss = settledAge * settled.loss(1) + freeAge * free.loss(1);
    const depthRate = -(settledAge * settled.loss(0) + freeAge * free.loss(0)) / lag;
    const flowRate = -flowLoss / lag;
    const momentumRate = (gravity * depth - velocity * velocity) * depthRate + 2 * velocity * flowRate;
    const momentumLoss = settledAge * settled.loss(2) + freeAge * free.loss(2);
    const momentum = (1 - freeShare) * settled.moment(2) + freeShare * free.moment(2);
    flux.mass = flow + (length * flowRate) / 2;
    flux.momentum = momentum + length * ((1 / 2 - lag) * momentumRate - momentumLoss);
  };
}
