import type { PublishedScheme } from "./published.js";
import type { RoutedReach } from "./routing.js";
import type { Rule } from "./rules.js";
import type { Structure } from "./structures.js";

/**
 * The model: plain, validated data in SI units (m, s, m³/s). Readers produce it and the engine consumes it.
 * Every default is already filled in, so an absent optional value means "there is none".
 */
export interface Model {
  readonly name: string;
  /** The units in which results and messages are shown. The model's own numbers are always SI. */
  readonly units: UnitSystem;
  /** [m/s²] */
  readonly gravity: number;
  /** Absent in a model that is only used for steady flow. */
  readonly time?: Timing;
  readonly nodes: readonly ModelNode[];
  readonly reaches: readonly Reach[];
  readonly routedReaches: readonly RoutedReach[];
  readonly structures: readonly Structure[];
  /** The highest priority first. The levels of pumps and the triggers of breaches are rules too. */
  readonly rules: readonly Rule[];
  readonly gauges: readonly Gauge[];
  /** Steady profiles of stated discharges. If there are none, the steady discharges follow from the nodes. */
  readonly profiles: readonly Profile[];
  readonly map?: MapFiles;
  /** What the reader found doubtful; repeated in the results. */
  readonly warnings: readonly Warning[];
}

/** The files that tie a model to the map, relative to the model's own. The engine does not use them. */
export interface MapFiles {
  readonly network: string;
  readonly terrain: readonly string[];
  /** For a terrain that does not state them, as `thalweg import` takes them. */
  readonly crs?: string;
  readonly elevationUnit?: string;
}

export type UnitSystem = "si" | "us";

/** A part of a reach, between two chainages [m]. */
export interface Stretch {
  readonly reach: string;
  readonly from: number;
  readonly to: number;
}

export interface Warning {
  readonly code: string;
  readonly message: string;
  /** Every place that it is about, where the message names only some. */
  readonly stretches?: readonly Stretch[];
}

/**
 * A function given by rows, linear between them. `x` never falls, and a repeated `x` is a step.
 * One row is a constant. Against time, `x` is seconds since the start of the run.
 */
export interface Table {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

export interface Timing {
  readonly start?: Start;
  /** [s] */
  readonly duration: number;
  /** Interval between output rows [s]. */
  readonly output: number;
  /** Longest step [s]. */
  readonly step?: number;
  /** `error` sizes steps by an error estimate; `fixed` shortens `step` only where the iteration fails. */
  readonly control: "error" | "fixed";
  /** `exact` takes in the integral of each inflow; `weighted` weights its values at a step's ends by θ. */
  readonly inflowVolume: "exact" | "weighted";
  /** Time to run before the start with the boundaries held at their first values [s]. */
  readonly warmUp: number;
}

export interface Start {
  /** The clock's reading, as milliseconds since it read 1970-01-01T00:00. No offset is taken off. */
  readonly clock: number;
  /** How far that clock is ahead of UTC [min], if stated. */
  readonly offset?: number;
}

/** What reaches that meet at a node share: their water level, or their energy level. */
export type Coupling = "level" | "energy";

export type ModelNode = InflowNode | StageNode | JunctionNode | ReservoirNode | NormalDepthNode | RatingNode | EndNode;

export interface InflowNode {
  readonly type: "inflow";
  readonly id: string;
  /** Against time; positive into the network. */
  readonly discharge: Table;
  /** Stage of a supercritical inlet, against time. */
  readonly stage?: Table;
  /** In place of `stage`: a supercritical inlet is at normal depth for this slope [-]. */
  readonly slope?: number;
}

export interface StageNode {
  readonly type: "stage";
  readonly id: string;
  readonly stage: Table;
  /** An inflow that takes over where `stage` ends. */
  readonly discharge?: Table;
}

export interface JunctionNode {
  readonly type: "junction";
  readonly id: string;
  readonly coupling: Coupling;
  readonly inflow?: Table;
  /** Distances across the junction. A backwater of stated discharges takes an energy step over them. */
  readonly lengths: readonly JunctionLength[];
  /** If that backwater balances momentum instead. */
  readonly momentum?: { readonly hasFriction: boolean; readonly hasWeight: boolean };
}

export interface JunctionLength {
  /** The reach that ends at the junction. */
  readonly from: string;
  /** The reach that starts there. */
  readonly to: string;
  readonly length: number;
  /** Between the branch and the main river [rad]. */
  readonly angle?: number;
}

export interface ReservoirNode {
  readonly type: "reservoir";
  readonly id: string;
  /** Surface area [m²] or volume [m³] against stage. The first row is the floor. */
  readonly storage: { readonly kind: "area" | "volume"; readonly table: Table };
  /** If absent, the pool starts at the level at which its outflow equals its inflow. */
  readonly initialStage?: number;
  readonly coupling: Coupling;
  readonly inflow?: Table;
  /** Against time, over the pool's surface [m/s]. */
  readonly rain?: Table;
  readonly evaporation?: Table;
  /** Discharge against stage. */
  readonly seepage?: Table;
  /** Discharges against time. */
  readonly withdrawals: readonly Table[];
  /** The top of the dead storage, from which no structure or withdrawal can draw. */
  readonly deadStage?: number;
  /** The stage that its operators aim at, against time. */
  readonly guideCurve?: Table;
  /** From the lowest up, each with its top against time. */
  readonly zones: readonly { readonly name: string; readonly top: Table }[];
}

export interface NormalDepthNode {
  readonly type: "normal-depth";
  readonly id: string;
  readonly slope: number;
  /** Whether more flows on a rising stage than on a falling one. */
  readonly isLooped: boolean;
}

export interface RatingNode {
  readonly type: "rating";
  readonly id: string;
  /** Outflow against stage. */
  readonly discharge: Table;
  /** If the rating is looped: the friction slope at which it was measured [-]. */
  readonly loopSlope?: number;
}

export interface EndNode {
  readonly type: "free" | "closed";
  readonly id: string;
}

export interface Reach {
  readonly id: string;
  readonly from: string;
  readonly to: string;
  /** At least two, in strictly rising chainage. */
  readonly sections: readonly Section[];
  /** Interpolate sections to at most this spacing [m]. */
  readonly spacing?: number;
  readonly scheme: Scheme;
  readonly friction: FrictionAverage;
  readonly conveyance: ConveyanceMethod;
  /** Whether an energy profile may turn supercritical, or stays on one side of critical depth. */
  readonly regime: "mixed" | "subcritical" | "supercritical";
  readonly laterals: readonly Lateral[];
  readonly initial: Initial;
  readonly wind?: Wind;
  readonly ice?: Ice;
}

export interface Wind {
  /** 10 m above the water, against time [m/s]. */
  readonly speed: Table;
  /** The angle between the way it blows and the way the reach runs, against time [rad]. */
  readonly angle: Table;
  /** The drag coefficient [-]. */
  readonly drag: number;
}

/** A floating cover between two chainages. */
export interface Ice {
  readonly from: number;
  readonly to: number;
  readonly thickness: number;
  /** Of its underside. */
  readonly manning: number;
}

/**
 * How the friction slope between two sections is formed. `adaptive` is the mean slope, but leans towards the
 * upstream section where the sections are too far apart for the mean to give a smooth profile. `by-profile` is
 * HEC-RAS's choice among the means. Runs take the mean slope in place of the last three.
 */
export type FrictionAverage =
  "adaptive" | "mean-slope" | "mean-conveyance" | "geometric-mean" | "harmonic-mean" | "by-profile";

/**
 * `panels` sums conveyance over left bank, channel and right bank, split where n changes.
 * `hec-ras` also splits an overbank where ground breaks the surface, and merges the n of a steep-sided channel.
 * `hec-2` splits an overbank at every point of its ground as well.
 * `debord` couples the channel to the two floodplains as one, as MASCARET does.
 */
export type ConveyanceMethod = "panels" | "hec-ras" | "hec-2" | "debord";

export type Scheme = { readonly type: "auto" | "implicit-fv" | "godunov" } | PreissmannScheme | PublishedScheme;

export interface PreissmannScheme {
  readonly type: "preissmann";
  /** Weight of the new time level, from 0.5 to 1. Absent: the engine's default. */
  readonly theta?: number;
  /** Scale the inertia terms by max(0, 1 − (Fr / limit)^power). */
  readonly partialInertia?: PartialInertia;
  /** `fitted` tables place their own levels; `linear` ones are straight between each section's `tableLevels`. */
  readonly tables: "fitted" | "linear";
  /** Momentum coefficient from every conveyance panel, or from channel and merged floodplain. */
  readonly beta: "panels" | "two-part";
  /** Whether a reach that cannot go on is handed over to `implicit-fv`, or stops the run. */
  readonly handOver: boolean;
}

export interface PartialInertia {
  readonly limit: number;
  readonly power: number;
}

/** Inflow along a reach, spread evenly between two chainages. At a point, `from` equals `to`. */
export interface Lateral {
  readonly from: number;
  readonly to: number;
  /** The total, against time; negative for a withdrawal. */
  readonly discharge: Table;
}

/**
 * Tables are against chainage. A section that stands on a step takes the mean of both sides in a `given` state,
 * which keeps the volume, and the value after the step in a `backwater`.
 */
export type Initial =
  | { readonly type: "steady" | "dry" }
  | { readonly type: "given"; readonly stage: Table; readonly discharge: Table }
  | { readonly type: "backwater"; readonly discharge: Table; readonly knownStages?: Table };

export interface Section {
  /** The user's label, as written; by default the section's position in its reach, from 1. */
  readonly name: string;
  /** Distance along the channel [m]. */
  readonly chainage: number;
  readonly shape: Trapezoid | Survey;
  /** Lengths of the floodplains to the next section [m], if they differ from the channel's. */
  readonly floodplainLengths?: readonly [left: number, right: number];
  /** Shares of the change in velocity head that an energy profile loses on the way to the next section [-]. */
  readonly contraction: number;
  readonly expansion: number;
  /** Levels of a `linear` property table. Absent: from 0.5 ft above the bed, in steps of 1 ft, over the section. */
  readonly tableLevels?: { readonly start: number; readonly step: number; readonly count: number };
}

export interface Trapezoid {
  readonly type: "trapezoid";
  readonly bed: number;
  /** Bottom width [m]; 0 for a triangle. */
  readonly width: number;
  /** Horizontal per vertical; 0 for a rectangle. */
  readonly sideSlope: number;
  /** 0 is frictionless. */
  readonly manning: number;
}

export interface Survey {
  readonly type: "survey";
  /** From left to right; never falling, and with some width in all. */
  readonly stations: readonly number[];
  readonly elevations: readonly number[];
  /** Stations of the channel's edges. Absent: all of the section is channel. */
  readonly banks?: readonly [left: number, right: number];
  /** In strictly rising station, at least one. Each holds up to the next, and the first also to its left. */
  readonly roughness: readonly Roughness[];
  readonly ineffective: readonly IneffectiveArea[];
  readonly obstructions: readonly Block[];
  readonly leftLevee?: Levee;
  readonly rightLevee?: Levee;
  /** The roof of a tunnel or a conduit. */
  readonly lid?: Deck;
}

/** A solid over a section, straight between its points. An underside of `-Infinity` reaches into the ground. */
export interface Deck {
  readonly stations: readonly number[];
  readonly tops: readonly number[];
  readonly undersides: readonly number[];
}

export interface Roughness {
  readonly station: number;
  /** 0 is frictionless, and then holds for the whole section. */
  readonly manning: number;
  /** If it varies with the stage. `manning` is then its first value. */
  readonly byStage?: Table;
}

/** The part of a section between two stations and below an elevation. */
export interface Block {
  readonly left: number;
  readonly right: number;
  /** May be `Infinity` for an ineffective area that never conveys. */
  readonly elevation: number;
}

/** Stores water but conveys none until overtopped. */
export interface IneffectiveArea extends Block {
  /** Once overtopped, only the water above `elevation` conveys. */
  readonly permanent: boolean;
}

/** Keeps the land beyond it dry until overtopped. */
export interface Levee {
  readonly station: number;
  /** Absent, or below the ground: the ground at that station. */
  readonly elevation?: number;
}

/** Where a stage or a discharge is read. */
export type Place =
  | { readonly node: string }
  | { readonly reach: string; readonly chainage: number }
  | { readonly structure: string; readonly end: "from" | "to" };

/** What a gauge reads. */
export type Measured = "stage" | "discharge";

export interface Gauge {
  readonly id: string;
  readonly place: Place;
  /** Measurements against time. They need not cover the run. */
  readonly observed?: { readonly stage?: Table; readonly discharge?: Table };
  /** Stages [m] by name, from the lowest up. */
  readonly warningLevels?: readonly { readonly name: string; readonly stage: number }[];
}

export interface Profile {
  readonly name: string;
  /** For every reach, its discharge against chainage. */
  readonly discharges: readonly { readonly reach: string; readonly discharge: Table }[];
  /** Nodes that replace the model's nodes of the same id in this profile. */
  readonly nodes: readonly ModelNode[];
}
