import type { Place } from "../../../model/problems.js";
import type { Block, JunctionLength, Levee, Section } from "../../../model/types.js";
import type { Pair } from "../text/columns.js";

/** A geometry file's network, in the project's units. */
export interface Geometry {
  /** By `river|reach`, in the file's order. */
  readonly reaches: ReadonlyMap<string, RasReach>;
  readonly junctions: readonly Junction[];
}

export type End = "upstream" | "downstream";
export const ENDS: readonly End[] = ["upstream", "downstream"];

export interface RasReach {
  readonly id: string;
  readonly place: Place;
  /** From upstream to downstream. */
  readonly sections: RasSection[];
  /** The node that each end is joined to. An end without one is open, and needs a boundary condition. */
  readonly joins: Partial<Record<End, string>>;
}

export interface RasSection {
  /** The river station, as written. */
  readonly name: string;
  readonly place: Place;
  readonly chainage: number;
  /** Absent at a reach's last section. */
  readonly floodplainLengths?: Pair;
  /** Absent if the section's records were refused. */
  readonly survey?: SectionSurvey;
}

export interface SectionSurvey {
  readonly values: SectionValues;
  readonly places: Partial<Record<keyof SectionValues, Place>>;
}

/** A section's own part of the model document. */
export interface SectionValues extends Pick<Section, "contraction" | "expansion" | "tableLevels"> {
  readonly points: readonly Pair[];
  readonly banks: Pair;
  readonly manning: readonly Pair[];
  readonly ineffective?: readonly Area[];
  readonly obstructions?: readonly Block[];
  readonly levees?: { readonly left?: Levee; readonly right?: Levee };
}

export interface Area {
  readonly left: number;
  readonly right: number;
  readonly elevation?: number;
  readonly permanent?: boolean;
}

export interface Junction {
  /** The node's id in the model. */
  readonly id: string;
  readonly place: Place;
  /** Reaches that end here. */
  readonly inflows: readonly RasReach[];
  /** Reaches that start here. */
  readonly outflows: readonly RasReach[];
  readonly lengths: readonly JunctionLength[];
}
