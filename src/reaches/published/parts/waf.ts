import { type FaceSolver, hydrostaticFaces } from "./balancing.js";
import type { Edges } from "./edges.js";
import { hll, momentumFlux } from "./fluxes.js";
import { minmod } from "./limiters.js";

/** One of HLL's two waves, by face: its speed [m/s], and the jumps across it in depth [m] and in flow [m²/s]. */
class Wave {
  readonly speeds: Float64Array;
  readonly depthJumps: Float64Array;
  readonly flowJumps: Float64Array;

  constructor(faces: number) {
    this.speeds = new Float64Array(faces);
    this.depthJumps = new Float64Array(faces);
    this.flowJumps = new Float64Array(faces);
  }

  /**
   * ½·|s|·(1 − φ) [m/s], with φ = 1 − (1 − |c|)·minmod(r, 1). r is the jump in depth at the face upwind over that here.
   * @param perSpeed Δt/Δx, which makes the speed s a Courant number c
   */
  sharpening(face: number, perSpeed: number): number {
    const { speeds, depthJumps } = this;
    const speed = Math.abs(speeds[face]);
    const shared = minmod(depthJumps[speeds[face] < 0 ? face + 1 : face - 1], depthJumps[face]);
    return shared === 0 ? 0 : (speed * Math.max(0, 1 - speed * perSpeed) * shared) / (2 * depthJumps[face]);
  }
}

/**
 * The TVD weighted average flux, F̄ − ½·Σ sgn(c)·φ·ΔF over HLL's waves, on hydrostatic faces (Pongsanguansin 2016). As
 * ΔF = s·ΔU across a wave, that is HLL's flux and ½·Σ |s|·(1 − φ)·ΔU. A face needs the waves of its neighbours, so all
 * are solved when the first is asked for.
 */
export function wafFaces(edges: Edges): FaceSolver {
  const { count, gaps } = edges.grid;
  const [slow, fast] = [new Wave(count + 1), new Wave(count + 1)];
  const [discharges, onUppers, onLowers] = [0, 1, 2].map(() => new Float64Array(count));
  let solved = 0;
  const solveWaves = hydrostaticFaces(edges, (gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, flux) => {
    hll(gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, flux);
    const { slowSpeed, fastSpeed } = flux;
    const perSpread = fastSpeed > slowSpeed ? 1 / (fastSpeed - slowSpeed) : 0;
    const momentumJump = momentumFlux(gravity, lowerDepth, lowerFlow) - momentumFlux(gravity, upperDepth, upperFlow);
    slow.speeds[solved] = slowSpeed;
    fast.speeds[solved] = fastSpeed;
    slow.depthJumps[solved] = (fastSpeed * (lowerDepth - upperDepth) - (lowerFlow - upperFlow)) * perSpread;
    slow.flowJumps[solved] = (fastSpeed * (lowerFlow - upperFlow) - momentumJump) * perSpread;
    fast.depthJumps[solved] = lowerDepth - upperDepth - slow.depthJumps[solved];
    fast.flowJumps[solved] = lowerFlow - upperFlow - slow.flowJumps[solved];
  });
  return (face, length, passing) => {
    if (face === 1)
      for (solved = 1; solved < count; solved++) {
        solveWaves(solved, length, passing);
        discharges[solved] = passing.discharge;
        onUppers[solved] = passing.onUpper;
        onLowers[solved] = passing.onLower;
      }
    const width = Math.min(edges.bottom.widths[face - 1], edges.top.widths[face]);
    const ofSlow = width * slow.sharpening(face, length / gaps[face]);
    const ofFast = width * fast.sharpening(face, length / gaps[face]);
    const momentum = ofSlow * slow.flowJumps[face] + ofFast * fast.flowJumps[face];
    passing.discharge = discharges[face] + ofSlow * slow.depthJumps[face] + ofFast * fast.depthJumps[face];
    passing.onUpper = onUppers[face] + momentum;
    passing.onLower = onLowers[face] + momentum;
  };
}
