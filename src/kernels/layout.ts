/**
 * The memory that the kernels share with the rest of the engine. Both TypeScript and AssemblyScript compile this file.
 *
 * Each reach has one block: a header, its `Field`s, its columns, and its current table rows. A column holds a number for each section, or
 * for the interval below that section.
 */

/** A header holds the number of sections, the address of the current rows, and those of up to this many columns. */
export const MOST_COLUMNS = 78;
export const HEADER_BYTES = 4 * (2 + MOST_COLUMNS);
/** Numbers in a row of a property table: its bottom and top, and four coefficients for each of eight properties. */
export const ROW_LENGTH = 34;
/** Kernels work on two entries at once, and may read and write this many past a column's end. */
export const PADDING = 3;

/** Single numbers that pass in and out of the kernels. */
export enum Field {
  Gravity,
  /** The time at the end of the step, and the step's length [s]. */
  Time,
  Step,

  // The reach condensed to its ends: δQ = Offset + ByFirst·δz(first section) + ByLast·δz(last section).
  FirstOffset,
  FirstByFirst,
  FirstByLast,
  LastOffset,
  LastByFirst,
  LastByLast,

  /** The largest corrections of the last iteration: [m], as a share of the depth, and [m³/s]. */
  StageChange,
  DepthChange,
  DischargeChange,
  /** The largest distances from the straight continuation of the step before [m], [m³/s]. */
  StageError,
  DischargeError,
  /** The largest discharge in the reach, in either direction [m³/s]. */
  LargestDischarge,

  // Preissmann's options.
  Theta,
  FroudeLimit,
  FroudePower,
  Friction,

  /** Where `probe` leaves each `Property` and its derivative: 16 numbers, a pair of values then a pair of slopes. */
  Probe,
  Count = Probe + 16,
}

/** Values of `Field.Friction`. */
export enum Friction {
  Adaptive,
  MeanSlope,
  MeanConveyance,
}

/** K/(2·dK/dz) as a share of the depth in a wide channel: the most friction loss that one section may account for. */
export const FRICTION_DEPTH_SHARE = 0.3;

/** Columns that every scheme has. */
export enum Common {
  // Geometry.
  Sill,
  /** The address of the table row in which the stage lay at the last look-up. */
  Row,
  Length,
  FloodplainLength,

  Stage,
  /** The discharge at each section, as it is reported. */
  Discharge,
  /** The volume that enters each interval from the side during the step [m³]. */
  Lateral,

  // Table values at `Stage`, and their derivatives by stage.
  Area,
  Conveyance,
  Width,
  ConveyanceSlope,
  ChannelStorage,
  FloodplainStorage,
  ChannelWidth,
  FloodplainWidth,
  Beta,
  FloodplainShare,
  BetaSlope,
  FloodplainShareSlope,

  // Each interval as a two-port: δQ = Offset + ByUpper·δz(upper section) + ByLower·δz(lower section).
  InOffset,
  InByUpper,
  InByLower,
  OutOffset,
  OutByUpper,
  OutByLower,

  // What the sweep leaves: δz = Offset + ByFirst·δz(first section) + ByNext·δz(next section).
  SweepOffset,
  SweepByFirst,
  SweepByNext,
  StageChange,

  // The state at the start of the step, and how fast it changed in the step before.
  OldStage,
  StageRate,

  // Extremes over all steps.
  MaxStage,
  TimeOfMaxStage,
  MaxDischarge,
  MinDischarge,
  MaxFroudeSquared,
  Count,
}

/** Columns of the Preissmann box scheme. */
export enum Box {
  Flow = Common.Count,
  OldFlow,
  FlowRate,
  FlowChange,
  /** The water in each box at the start of the step [m³]. This, not the stage, is what is conserved. */
  Volume,
  /** The momentum equation's terms in space [m⁴/s²]: at the start of the step, and at the last linearisation. */
  OldForce,
  Force,
  /** What a change in a box's mean discharge is multiplied by in that equation [m/s]. */
  Mass,
  /** The weight of the lower section in the friction slope. */
  LowerWeight,
  /** Partial inertia's factor at each section, and its derivatives. */
  Inertia,
  InertiaByStage,
  InertiaByFlow,
  Count,
}
