import type { NetworkNode } from "../../coupling/node.js";
import { extendedSlope, extendedValue } from "../../model/table.js";
import type { Outfall } from "../../sections/outfall.js";
import { Property } from "../../sections/tabulated.js";
import { EndEquation } from "../condensed.js";
import type { ReachState } from "../reach-state.js";

/** Below this Fr² at the node's level an end is surely drowned, even if that level is an energy level. */
const SURELY_DROWNED = 0.16;
/** Energy hardly changes with stage near critical depth. Newton is given at least this slope, or it would leap. */
const LEAST_SLOPE = 0.4;

/** Ties an end section to its node: by level, by energy, or by critical flow. */
export class EndCondition extends EndEquation {
  /** The sign of a discharge that leaves the reach here. */
  private readonly outward: number;

  constructor(
    private readonly state: ReachState,
    private readonly section: number,
    private readonly node: NetworkNode,
  ) {
    super();
    this.outward = section === 0 ? -1 : 1;
  }

  linearise(stage: number, discharge: number): void {
    const { node, outward } = this;
    const outflow = outward * discharge;
    const sharesEnergy = node.coupling === "energy" || (node.coupling === "pool" && outflow < 0);
    if (this.falls(outflow, sharesEnergy)) {
      const { brink } = this.state.outfall(this.section);
      this.set(extendedSlope(brink, stage), -outward, 0, outflow - extendedValue(brink, stage));
    } else if (!sharesEnergy) {
      this.set(1, 0, 1, node.level - stage);
    } else if (this.exceedsCritical(-outflow, stage, "critical")) {
      // A steep reach draws the critical flow for the node's energy level.
      const { byEnergy } = this.state.outfall(this.section);
      this.set(0, -outward, extendedSlope(byEnergy, node.level), extendedValue(byEnergy, node.level) + outflow);
    } else {
      this.shareEnergy(stage, discharge);
    }
  }

  private falls(outflow: number, sharesEnergy: boolean): boolean {
    const { level } = this.node;
    if (level <= this.state.channel.sections[this.section].sill) return true;
    return this.exceedsCritical(outflow, level, sharesEnergy ? "byEnergy" : "brink");
  }

  private exceedsCritical(discharge: number, level: number, rating: keyof Outfall): boolean {
    if (discharge <= 0) return false;
    const { state } = this;
    state.probe(this.section, level);
    const spreading = state.probed(Property.Alpha) * state.probedSlope(Property.Area);
    const froudeSquared = (discharge ** 2 * spreading) / (state.gravity * state.probed(Property.Area) ** 3);
    return froudeSquared > SURELY_DROWNED && discharge > extendedValue(this.state.outfall(this.section)[rating], level);
  }

  /** z + α·v²/2g = H. */
  private shareEnergy(stage: number, discharge: number): void {
    const { state } = this;
    state.probe(this.section, stage);
    const area = state.probed(Property.Area);
    const alpha = state.probed(Property.Alpha);
    const perDischarge = (alpha * discharge) / (state.gravity * area ** 2);
    const velocityHead = (perDischarge * discharge) / 2;
    const growth = state.probedSlope(Property.Alpha) / alpha - (2 * state.probedSlope(Property.Area)) / area;
    const froudeSquared = -velocityHead * growth;
    // Water that is held back takes the subcritical root. Below critical depth, the head is taken as critical flow's.
    const isHeldBack = this.outward * discharge > 0;
    const share = isHeldBack && froudeSquared > 1 ? 1 / froudeSquared : 1;
    const byStage = isHeldBack ? Math.max(LEAST_SLOPE, 1 - froudeSquared) : 1 - froudeSquared;
    this.set(byStage, share * perDischarge, 1, this.node.level - stage - share * velocityHead);
  }
}
