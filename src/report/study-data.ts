// What the report of a calibration or an ensemble holds, in the manner of `data.ts`.
import type { Measured, Start, UnitSystem, Warning } from "../model/types.js";
import type { Fit } from "../numerics/fit.js";
import type { Curve, Track } from "./track.js";

export type StudyData = EnsembleData | CalibrationData;

/** [%] The quantiles that a fan is drawn through. */
export const FAN = [0, 5, 25, 50, 75, 95, 100] as const;

export interface StudyPeriod {
  readonly start?: Start;
  readonly from: number;
  readonly to: number;
}

export interface EnsembleData {
  readonly kind: "ensemble";
  readonly name: string;
  readonly units: UnitSystem;
  /** Absent for steady flow. */
  readonly period?: StudyPeriod;
  readonly paths: readonly string[];
  readonly seed?: number;
  readonly members: number;
  readonly failed: number;
  /** The first of them. */
  readonly failures: readonly { readonly member: string; readonly message: string }[];
  readonly sites: readonly FanSite[];
  readonly warnings: readonly Warning[];
}

export interface Fan {
  /** The members' peaks, at each quantile of `FAN`. */
  readonly peaks: readonly number[];
  /** A column for each of those. */
  readonly track?: Track<string>;
  readonly observed?: Curve;
}

export interface FanSite {
  readonly id: string;
  readonly stage: Fan;
  readonly discharge: Fan;
  readonly levels: readonly LevelChance[];
}

export interface LevelChance {
  readonly name: string;
  readonly stage: number;
  /** How many members pass it, and their share of those that finished. */
  readonly passed: number;
  readonly chance: number;
  /** The share of all members, if none of the failed ones would have passed it, and if all would. */
  readonly least: number;
  readonly most: number;
}

export interface CalibrationData {
  readonly kind: "calibration";
  readonly name: string;
  readonly method: string;
  readonly objective: string;
  readonly runs: number;
  readonly failedRuns: number;
  readonly isConverged: boolean;
  /** The misfit that was minimised, and that of what was kept for validation. */
  readonly misfit: BeforeAndAfter<number>;
  readonly validation?: BeforeAndAfter<number>;
  readonly parameters: readonly ParameterData[];
  readonly events: readonly EventData[];
  readonly warnings: readonly Warning[];
}

/** There is no `before` if the model as it was given fails. */
export interface BeforeAndAfter<T> {
  readonly before?: T;
  readonly after?: T;
}

/** In the model's own units. */
export interface ParameterData {
  readonly name: string;
  readonly low: number;
  readonly high: number;
  /** Absent if the model has no one number for it. */
  readonly before?: number;
  readonly value: number;
  /** Absent if the data do not tell. */
  readonly standardError?: number;
  readonly interval?: readonly [low: number, high: number];
  readonly isSettled: boolean;
  readonly bound?: "low" | "high";
}

export type Role = "calibration" | "validation";

export interface EventData {
  readonly name: string;
  readonly units: UnitSystem;
  readonly period?: StudyPeriod;
  /** Observations before the first are not used; those from the second on are kept for validation [s]. */
  readonly warmUp?: number;
  readonly validateFrom?: number;
  readonly series: readonly SeriesData[];
  readonly marks: readonly MarkData[];
}

export interface SeriesData extends BeforeAndAfter<Curve> {
  readonly gauge: string;
  readonly measured: Measured;
  readonly observed: Curve;
  readonly fits: readonly ({ readonly role: Role } & BeforeAndAfter<Fit>)[];
}

export interface MarkData extends BeforeAndAfter<number> {
  readonly name: string;
  readonly role: Role;
  readonly observed: number;
}
