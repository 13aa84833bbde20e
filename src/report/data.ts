// What a report holds: plain data in SI, with times in seconds since the run's start. It travels as JSON, where a
// number that is not finite becomes `null`.

import type { Point } from "../gis/geometry/line.js";
import type { Block, ModelNode, Start, UnitSystem } from "../model/types.js";
import type { GaugeFit } from "../network/gauge-fit.js";
import type { Balance, ElementBalance } from "../network/ledger.js";
import type { WarningLevel } from "../network/level-watch.js";
import type { RuleEvent } from "../rules/operation.js";
import type { Packed } from "./packed.js";
import type { StudyData } from "./study-data.js";
import type { Curve, Track } from "./track.js";

export type { Curve, Track };

/** Raise this when a page can no longer read what an earlier one held. */
export const REPORT_FORMAT = 1;
/** The id of the page's element that holds the data, gzipped and in base64. */
export const DATA_ID = "thalweg-data";

export interface Report {
  readonly format: number;
  readonly version: string;
  readonly runs: readonly RunData[];
  /** The report of a calibration or an ensemble has this, and no runs. */
  readonly study?: StudyData;
}

export interface RunData {
  readonly name: string;
  /** What tells it from the others in a comparison. */
  readonly label?: string;
  readonly units: UnitSystem;
  /** Absent for steady flow. */
  readonly period?: Period;
  readonly failure?: Remark;
  readonly warnings: readonly Remark[];
  readonly volume?: Balance;
  readonly elements: readonly ElementBalance[];
  readonly gauges: readonly GaugeData[];
  readonly reservoirs: readonly ReservoirData[];
  readonly structures: readonly StructureData[];
  /** The earliest of `eventCount`. */
  readonly events: readonly RuleEvent[];
  readonly eventCount: number;
  readonly reaches: readonly ReachData[];
  /** Moments of a run, or steady profiles. */
  readonly frames: readonly Frame[];
  /** The greatest stage and discharge at each section, over every step or profile. */
  readonly maximum?: Frame;
  readonly drawing: Drawing;
  /** In a comparison of schemes. */
  readonly cost?: Cost;
  readonly differences?: readonly GaugeDifference[];
}

export interface Cost {
  /** Of the start and the steps, on the wall. */
  readonly seconds: number;
  readonly sectionSteps?: number;
}

/** How far a series lies above the first run's: at its furthest, when that is, and as a root mean square. */
export interface Difference {
  readonly largest: number;
  readonly time: number;
  readonly rms: number;
}

export interface GaugeDifference {
  readonly id: string;
  readonly stage: Difference;
  readonly discharge: Difference;
}

export interface Period {
  readonly start?: Start;
  readonly from: number;
  /** How far the run came, and how far it was to go. */
  readonly to: number;
  readonly duration: number;
  readonly steps: number;
}

/** A place that the page can show. Only one on a reach has chainages. */
export interface Spot {
  readonly kind: "gauge" | "node" | "reach" | "structure";
  readonly id: string;
  readonly from?: number;
  readonly to?: number;
}

export interface Remark {
  readonly code: string;
  readonly message: string;
  readonly spots: readonly Spot[];
}

export interface Peak {
  readonly stage: number;
  readonly stageTime: number;
  readonly discharge: number;
  readonly dischargeTime: number;
}

export interface Site<Key extends string = never> {
  readonly id: string;
  /** One for a run, and one for each steady profile. */
  readonly peaks: readonly Peak[];
  readonly track?: Track<Key>;
}

export interface GaugeData extends Site<"stage" | "discharge"> {
  readonly spot: Spot;
  readonly observed?: { readonly stage?: Curve; readonly discharge?: Curve };
  readonly fit?: GaugeFit;
  readonly levels: readonly WarningLevel[];
}

export interface ReservoirData extends Site<"stage" | "inflow" | "outflow"> {
  readonly guide?: Curve;
  /** From the lowest up. */
  readonly zones: readonly { readonly name: string; readonly top: Curve }[];
}

export interface StructureData extends Site<"headwater" | "tailwater" | "discharge" | "setting"> {
  readonly type: string;
  readonly from: Spot;
  readonly to: Spot;
  readonly isInLine: boolean;
  /** The lowest level at which water goes over it, and the top of the opening below that. */
  readonly crest?: number;
  readonly soffit?: number;
}

/** A hydrologic reach has no sections. */
export interface ReachData {
  readonly id: string;
  readonly from: string;
  readonly to: string;
  readonly sections: readonly SectionData[];
}

export interface SectionData {
  readonly name: string;
  readonly chainage: number;
  readonly bed: number;
  readonly stations: Packed;
  readonly elevations: Packed;
  /** Station and elevation, left and right. Absent for a trapezoid, whose sides have no top. */
  readonly banks?: readonly Point[];
  readonly leftLevee?: Point;
  readonly rightLevee?: Point;
  readonly ineffective?: readonly Block[];
  /** Outlines of obstructions, and of a lid. */
  readonly solids?: readonly (readonly Point[])[];
}

/** The water at every section, in the order of the reaches. */
export interface Frame {
  readonly time: number;
  readonly name?: string;
  readonly stages: Packed;
  readonly discharges: Packed;
}

/** The network in plan: in metres on a map, and to no scale in a schematic. */
export interface Drawing {
  readonly isMap: boolean;
  readonly reaches: readonly DrawnReach[];
  readonly nodes: readonly DrawnNode[];
  readonly cutLines: readonly (readonly Point[])[];
}

export interface DrawnReach {
  readonly id: string;
  readonly points: readonly Point[];
  /** One for each point. */
  readonly chainages: readonly number[];
}

export interface DrawnNode {
  readonly id: string;
  readonly type: ModelNode["type"];
  readonly point: Point;
  /** A reservoir's shores. */
  readonly rings?: readonly (readonly Point[])[];
}
