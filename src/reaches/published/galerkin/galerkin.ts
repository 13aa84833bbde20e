import type { Cells } from "../cells.js";
import { type FaceSolver, Passing } from "../parts/balancing.js";
import { Edges } from "../parts/edges.js";
import { momentumFlux } from "../parts/fluxes.js";
import { dragOf, resisted } from "../parts/friction.js";
import { type EulerStep, RungeKutta } from "../parts/runge-kutta.js";
import type { Method } from "../preset.js";
import type { Water } from "../water.js";
import { type GaussRule, THREE_POINTS, TWO_POINTS } from "./gauss.js";
import { bendAt } from "./polynomials.js";
import type { Profile } from "./profile.js";

/**
 * The discontinuous Galerkin method in a rectangle of one width, with Runge-Kutta steps of one order above its degree.
 * The moment of Legendre's P of degree k changes by (2k + 1)/Δx·(∫F·P′ dx − [F·P] + ∫S·P dx), where the faces give F at
 * the cell's edges (Lai and Khan; Caleffi and others 2016).
 */
export class Galerkin implements Method, EulerStep {
  readonly extras: Float64Array;
  private readonly oldMoments: Float64Array;
  private readonly edges: Edges;
  private readonly solveFace: FaceSolver;
  private readonly rule: GaussRule;
  private readonly stages: RungeKutta;
  private readonly passing = new Passing();
  /** By face, for each metre of width: the flow [m²/s], and the momentum flux on the cell above and below [m³/s²]. */
  private readonly faceFlows: Float64Array;
  private readonly onUppers: Float64Array;
  private readonly onLowers: Float64Array;
  /** At Gauss's points of the cell in hand [m]. */
  private readonly depths: Float64Array;

  constructor(
    private readonly cells: Cells,
    private readonly profile: Profile,
    facesOf: (edges: Edges) => FaceSolver,
  ) {
    const { grid } = cells;
    this.extras = profile.moments;
    this.oldMoments = new Float64Array(this.extras.length);
    this.edges = new Edges(grid);
    this.solveFace = facesOf(this.edges);
    this.rule = profile.degree === 1 ? TWO_POINTS : THREE_POINTS;
    this.stages = new RungeKutta(cells, profile.degree === 1 ? 2 : 3, this);
    this.faceFlows = new Float64Array(grid.count + 1);
    this.onUppers = new Float64Array(grid.count + 1);
    this.onLowers = new Float64Array(grid.count + 1);
    this.depths = new Float64Array(this.rule.places.length);
  }

  start(water: Water): void {
    this.profile.start(water);
  }

  advance(end: Water, length: number): void {
    this.stages.advance(end, length);
  }

  forward(water: Water, length: number, flows: Float64Array, discharges: Float64Array): void {
    const { profile, cells } = this;
    const { count, bottomWidths, isFrictionless } = cells.grid;
    profile.load(water, this.edges);
    if (water === cells.start) this.oldMoments.set(this.extras);
    this.solveFaces(length, flows);
    for (let cell = 0; cell < count; cell++) {
      const before = profile.flow.means[cell];
      this.move(cell, length);
      if (!isFrictionless) this.resist(water, cell, length);
      discharges[cell] = water.discharges[cell] + bottomWidths[cell] * (profile.flow.means[cell] - before);
    }
  }

  finish(_water: Water, oldWeight: number): void {
    const { extras, oldMoments } = this;
    for (let index = 0; index < extras.length; index++)
      extras[index] += oldWeight * (oldMoments[index] - extras[index]);
  }

  private solveFaces(length: number, flows: Float64Array): void {
    const { passing, faceFlows, onUppers, onLowers } = this;
    const { top, bottom, grid } = this.edges;
    const { count, gravity } = grid;
    const width = grid.bottomWidths[0];
    for (let face = 1; face < count; face++) {
      this.solveFace(face, length, passing);
      flows[face] = passing.discharge;
      faceFlows[face] = passing.discharge / width;
      onUppers[face] = passing.onUpper / width;
      onLowers[face] = passing.onLower / width;
    }
    onLowers[0] = momentumFlux(gravity, top.depths[0], top.flows[0]);
    onUppers[count] = momentumFlux(gravity, bottom.depths[count - 1], bottom.flows[count - 1]);
  }

  /** A forward step of a cell's polynomials, without friction. The mean stage is left to `Cells.pass`. */
  private move(cell: number, length: number): void {
    const { profile, faceFlows, depths } = this;
    const { stage, flow, bed } = profile;
    const { places, weights } = this.rule;
    const { gravity, lengths } = this.cells.grid;
    const entering = this.onLowers[cell];
    const leaving = this.onUppers[cell + 1];
    let onMean = entering - leaving;
    let onTilt = -entering - leaving;
    let onBend = entering - leaving;
    for (let point = 0; point < places.length; point++) {
      const place = places[point];
      depths[point] = profile.depthAt(cell, place);
      const flux = 2 * weights[point] * momentumFlux(gravity, depths[point], flow.at(cell, place));
      const source = -2 * weights[point] * gravity * depths[point] * (bed.tilts[cell] + 3 * place * bed.bends[cell]);
      onMean += source;
      onTilt += flux + place * source;
      onBend += 3 * place * flux + bendAt(place) * source;
    }
    const perLength = length / lengths[cell];
    if (profile.degree === 2) {
      stage.bends[cell] += 5 * perLength * (2 * flow.tilts[cell] + faceFlows[cell] - faceFlows[cell + 1]);
      flow.bends[cell] += 5 * perLength * onBend;
    }
    stage.tilts[cell] += 3 * perLength * (2 * flow.means[cell] - faceFlows[cell] - faceFlows[cell + 1]);
    flow.tilts[cell] += 3 * perLength * onTilt;
    flow.means[cell] += perLength * onMean;
  }

  /**
   * Takes friction from the flow at each of Gauss's points. Within the cell the drag goes as h^(−7/3), as Manning's
   * does in a wide channel.
   */
  private resist(water: Water, cell: number, length: number): void {
    const { flow, degree } = this.profile;
    const { places, weights } = this.rule;
    const { gravity, bottomWidths } = this.cells.grid;
    const drag = length * dragOf(gravity, water, cell) * bottomWidths[cell];
    let mean = 0;
    let tilt = 0;
    let bend = 0;
    for (let point = 0; point < places.length; point++) {
      const place = places[point];
      const ratio = water.depths[cell] / this.depths[point];
      const share = weights[point] * resisted(flow.at(cell, place), drag * ratio * ratio * Math.cbrt(ratio));
      mean += share;
      tilt += 3 * place * share;
      bend += 5 * bendAt(place) * share;
    }
    flow.means[cell] = mean;
    flow.tilts[cell] = tilt;
    flow.bends[cell] = degree === 2 ? bend : 0;
  }
}
