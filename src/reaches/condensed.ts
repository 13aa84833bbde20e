import type { Crossing } from "../coupling/link.js";
import type { NetworkNode } from "../coupling/node.js";
import { Field } from "../kernels/layout.js";

/** What ties an end section to its node, linearised as byStage·δz + byDischarge·δQ = byNode·δH + residual. */
export class EndEquation {
  byStage = 1;
  byDischarge = 0;
  byNode = 1;
  residual = 0;

  protected set(byStage: number, byDischarge: number, byNode: number, residual: number): void {
    this.byStage = byStage;
    this.byDischarge = byDischarge;
    this.byNode = byNode;
    this.residual = residual;
  }
}

/** The correction of an end's stage or discharge, as it follows from those of the two nodes' levels. */
class Response {
  offset = 0;
  byFrom = 0;
  byTo = 0;

  to(from: NetworkNode, to: NetworkNode): number {
    return this.offset + this.byFrom * from.change + this.byTo * to.change;
  }

  /** @param volume what crosses if the discharge is not corrected; `newTime` [s] is what a correction adds of itself */
  cross(crossing: Crossing, volume: number, newTime: number): void {
    crossing.volume = volume + newTime * this.offset;
    crossing.byFrom = newTime * this.byFrom;
    crossing.byTo = newTime * this.byTo;
  }
}

/** An implicit reach as its nodes see it: the kernels' sweep, closed by the equations of its two ends. */
export class Condensed {
  readonly firstStage = new Response();
  readonly lastStage = new Response();
  readonly firstFlow = new Response();
  readonly lastFlow = new Response();

  constructor(private readonly fields: Float64Array) {}

  close(first: EndEquation, last: EndEquation): void {
    const { fields, firstStage, lastStage } = this;
    const firstByFirst = first.byStage + first.byDischarge * fields[Field.FirstByFirst];
    const firstByLast = first.byDischarge * fields[Field.FirstByLast];
    const firstRest = first.residual - first.byDischarge * fields[Field.FirstOffset];
    const lastByFirst = last.byDischarge * fields[Field.LastByFirst];
    const lastByLast = last.byStage + last.byDischarge * fields[Field.LastByLast];
    const lastRest = last.residual - last.byDischarge * fields[Field.LastOffset];
    const determinant = firstByFirst * lastByLast - firstByLast * lastByFirst;
    firstStage.offset = (lastByLast * firstRest - firstByLast * lastRest) / determinant;
    firstStage.byFrom = (lastByLast * first.byNode) / determinant;
    firstStage.byTo = (-firstByLast * last.byNode) / determinant;
    lastStage.offset = (firstByFirst * lastRest - lastByFirst * firstRest) / determinant;
    lastStage.byFrom = (-lastByFirst * first.byNode) / determinant;
    lastStage.byTo = (firstByFirst * last.byNode) / determinant;
    this.follow(this.firstFlow, Field.FirstOffset);
    this.follow(this.lastFlow, Field.LastOffset);
  }

  /** @param offset the first of the three fields that give this discharge from the two end stages */
  private follow(flow: Response, offset: Field): void {
    const { fields, firstStage, lastStage } = this;
    const byFirst = fields[offset + 1];
    const byLast = fields[offset + 2];
    flow.offset = fields[offset] + byFirst * firstStage.offset + byLast * lastStage.offset;
    flow.byFrom = byFirst * firstStage.byFrom + byLast * lastStage.byFrom;
    flow.byTo = byFirst * firstStage.byTo + byLast * lastStage.byTo;
  }
}
