import { BandedSystem } from "../../../numerics/banded-system.js";
import type { Condition, HeldEnd } from "../end.js";

/** A quantity at a face, as a value and its derivatives by the unknowns of the cells around it, from the uppermost on. */
export class Linear {
  value = 0;
  readonly by: Float64Array;

  /** @param reach how many cells on either side it depends on */
  constructor(reach: number) {
    this.by = new Float64Array(4 * reach);
  }

  /** Makes this a weighted sum of two others. */
  combine(weight: number, one: Linear, otherWeight: number, other: Linear): void {
    this.value = weight * one.value + otherWeight * other.value;
    for (let index = 0; index < this.by.length; index++)
      this.by[index] = weight * one.by[index] + otherWeight * other.by[index];
  }
}

/**
 * The linear equations of an implicit step, gathered face by face. Each cell has two: one of continuity for the change
 * in its level, and one of momentum for the change in its motion. A scheme chooses what measures those.
 */
export class FaceSystem {
  /** What a scheme sets before it adds a face: the flow through it, and the force against either cell's motion. */
  readonly flow: Linear;
  readonly onUpper: Linear;
  readonly onLower: Linear;
  private readonly system: BandedSystem;
  private readonly flows: Linear[];

  constructor(
    private readonly count: number,
    private readonly reach: number,
  ) {
    [this.flow, this.onUpper, this.onLower] = [0, 1, 2].map(() => new Linear(reach));
    this.flows = Array.from({ length: count }, () => new Linear(reach));
    this.system = new BandedSystem(2 * count, 2 * reach + 1);
  }

  clear(): void {
    this.system.clear();
  }

  addFace(face: number): void {
    const { flow } = this;
    this.addTo(2 * face - 2, face, 1, flow);
    this.addTo(2 * face, face, -1, flow);
    this.addTo(2 * face - 1, face, 1, this.onUpper);
    this.addTo(2 * face + 1, face, 1, this.onLower);
    this.flows[face].combine(1, flow, 0, flow);
  }

  /** Adds storage·(change in level) + byMotion·(change in motion) = gain to a cell's continuity. */
  addStorage(cell: number, storage: number, gain: number, byMotion = 0): void {
    this.system.add(2 * cell, 2 * cell + 1, byMotion);
    this.system.add(2 * cell, 2 * cell, storage);
    this.system.values[2 * cell] += gain;
  }

  /** Adds inertia·(change in motion) + byLevel·(change in level) = force to a cell's momentum. */
  addInertia(cell: number, inertia: number, force: number, byLevel = 0): void {
    this.system.add(2 * cell + 1, 2 * cell + 1, inertia);
    this.system.add(2 * cell + 1, 2 * cell, byLevel);
    this.system.values[2 * cell + 1] += force;
  }

  /** Closes the equations at an end, after the cell and its face have been added. The three values are in the scheme's measures. */
  close({ section, outward }: HeldEnd, holds: Condition["holds"], rise: number, flow: number, speeding: number): void {
    if (holds === "stage") this.system.fix(2 * section, rise);
    else this.system.values[2 * section] -= outward * flow;
    if (holds === "supply") this.system.fix(2 * section + 1, speeding);
  }

  solve(): void {
    this.system.solve();
  }

  levelChange(cell: number): number {
    return this.system.values[2 * cell];
  }

  motionChange(cell: number): number {
    return this.system.values[2 * cell + 1];
  }

  /** The flow through an inner face, with the changes that have been solved for. */
  flowAt(face: number): number {
    const { value, by } = this.flows[face];
    const first = 2 * (face - this.reach);
    const end = Math.min(by.length, 2 * this.count - first);
    let flow = value;
    for (let index = Math.max(0, -first); index < end; index++) flow += by[index] * this.system.values[first + index];
    return flow;
  }

  private addTo(row: number, face: number, sign: number, { value, by }: Linear): void {
    const first = 2 * (face - this.reach);
    const end = Math.min(by.length, 2 * this.count - first);
    for (let index = Math.max(0, -first); index < end; index++) this.system.add(row, first + index, sign * by[index]);
    this.system.values[row] -= sign * value;
  }
}
