/**
 * The memory that the kernels share with the rest of the engine. Both TypeScript and AssemblyScript compile this file.
 *
 * Each reach has one block: a header, its `Field`s and its two ends. The header says where its columns and its current
 * table rows are. A column holds a number for each section, or for the interval below that section.
 */

import { AtEnd } from "./records";

/** A header holds the number of sections, the address of the current rows, and those of up to this many columns. */
export const MOST_COLUMNS = 62;
export const HEADER_BYTES = 4 * (2 + MOST_COLUMNS);
/** Numbers in a row of a property table: its bottom and top, and four coefficients for each of eight properties. */
export const ROW_LENGTH = 34;
/** Kernels work on two entries at once, and may read and write this many past a column's end. */
export const PADDING = 2;
export const CACHE_LINE_BYTES = 64;

/** Single numbers that pass in and out of the kernels. */
export enum Field {
  Gravity,
  /** A `Method`, and whether the engine takes the reach through its steps by other means. */
  Method,
  IsHosted,
  /** The step's length [s]. */
  Step,
  /** The wind's stress along the reach, over the density of water [m²/s²]. */
  WindStress,
  HasLaterals,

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

  /** The largest Fr² at the last recording of extremes. */
  LargestFroudeSquared,
  /** The weight of the new time level in what crosses a section: θ, or BDF2's γ. */
  Theta,

  /** The derivative of the last choked discharge by the energy level [m²/s]. */
  ChokeSlope,

  // The implicit finite-volume scheme.
  /** How often the faces have been linearised in this step. */
  Linearisations,
  /** Whether they still stand for the trial state, and whether they are being kept although they do not. */
  IsLinearised,
  IsForced,
  /** Whether the last try was abandoned, or accepted without converging: its flows are then no guide. */
  IsShaken,
  /** How far the state has moved since the faces were linearised, in tolerances. */
  Drift,
  /** The same in fast flow, against a finer tolerance. */
  FastDrift,
  /** The most by which the step takes a cell's volume below zero [m³]. */
  Overdraft,
  /** The volume of the withdrawals that the cells could not supply [m³]: in this step, and in all. */
  Shortfall,
  TotalShortfall,

  // Preissmann's scheme.
  /** The largest discharge of any step [m³/s]. */
  PeakDischarge,
  /** The steps that the reach has made fail, less those that have been forgiven. */
  Failures,
  UsualTheta,
  FroudeLimit,
  FroudePower,
  Friction,

  /** Where `probe` leaves each `Property` and its derivative: 16 numbers, a pair of values then a pair of slopes. */
  Probe,
  Count = Probe + 16,
}

export const FIELD_BYTES = 16 * ((Field.Count + 1) >> 1);
export const END_BYTES = 8 * AtEnd.Count;
/** The header, the fields and the ends. The columns and the rows lie elsewhere. */
export const BLOCK_HEAD_BYTES = HEADER_BYTES + FIELD_BYTES + 2 * END_BYTES;

/** The schemes that the kernels take through a step by themselves. */
export enum Method {
  Staggered,
  Box,
}

/** Values of `Field.Friction`. */
export enum Friction {
  Adaptive,
  MeanSlope,
  MeanConveyance,
}

/** K/(2·dK/dz) as a share of the depth in a wide channel: the most friction loss that one section may account for. */
export const FRICTION_DEPTH_SHARE = 0.3;

/** How far a stage in a reach may bend away from a straight line within one step [m]: what a gauge can be read to. */
export const STAGE_ERROR = 0.01;

/** Where β grows fast, it offsets the width in the Froude number; but never more than this share of it. */
export const MOST_OFFSET = 0.95;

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
  Beta,
  FloodplainShare,
  BetaSlope,

  // What the sweep leaves: δz = Offset + ByFirst·δz(first section) + ByNext·δz(next section).
  SweepOffset,
  SweepByFirst,
  SweepByNext,
  StageChange,

  // The state at the start of the step, and how fast it changed in the step before.
  OldStage,
  StageRate,
  /** How far each section was from converging, or from its error's tolerance, when last asked. */
  Difficulty,
  /** 32-bit counts by section: how often it kept a step short, then how often a step was taken without its having converged. */
  Tallies,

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
  // More table values.
  ChannelStorage = Common.Count,
  FloodplainStorage,
  ChannelWidth,
  FloodplainWidth,

  // Each box as a two-port: δQ = Offset + ByUpper·δz(upper section) + ByLower·δz(lower section).
  InOffset,
  InByUpper,
  InByLower,
  OutOffset,
  OutByUpper,
  OutByLower,

  Flow,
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

/** Water shallower than this [m] does not flow. */
export const DRY_DEPTH = 1e-5;
/** A withdrawal from a cell fades to nothing over this last depth [m]. */
export const WITHDRAWAL_DEPTH = 0.01;
/** In water shallower than this [m] the wind loses its grip, or it would blow a film up every bank. */
export const WIND_DEPTH = 0.05;

/**
 * Columns of both finite-volume schemes. Each section stands for a cell, which reaches halfway to its neighbours.
 * Face `i` lies above section `i`, so the first and last faces are the ends of the reach.
 */
export enum Cell {
  Length = Common.Count,
  FloodplainLength,
  /** The water in each cell at the start of the step [m³]. This, not the stage, is what is conserved. */
  Volume,
  /** What laterals give to each cell during the step, or ask of it [m³]. */
  Side,
  /** The discharge that enters each interval from the side at the end of the step [m³/s]. */
  LateralRate,
  /** The discharge at each face [m³/s]. */
  Flow,
  /** The water under the trial stage [m³], and its derivative by stage [m²]. */
  Stored,
  Surface,
  // More table values.
  Alpha,
  CriticalFloor,
  Count,
}

/** Columns of the implicit, staggered scheme. */
export enum Staggered {
  /** A cell's surface at a small depth [m²]: what Newton is given for one that is dry. */
  SeedSurface = Cell.Count,
  /** V*: what a cell would hold if nothing flowed at the new time level [m³]. */
  Target,
  /** What the flows of the last solve leave in it [m³]. */
  Held,
  /** What it gives to a withdrawal [m³], and the derivative of that by stage [m²]. */
  Withdrawn,
  WithdrawnSlope,
  /** The rate at which its volume and the withdrawal exceed V* [m³/s]. */
  Filling,
  /** What flows in at its top, by its continuity: Inflow + InflowByStage·δz + ByLower(next face)·δz(next cell). */
  Inflow,
  InflowByStage,
  /** β/A [1/m²], and by how much that falls as the stage rises [1/m³]. */
  Slowness,
  SlownessFall,
  /** The discharge up to which a section's own area counts fully in the momentum that passes it [m³/s]. */
  CalmFlow,
  /** The stage at which the faces were linearised. */
  LinearStage,

  // By face.
  OldFlow,
  FlowRate,
  /** The mean discharge of the step before. */
  OldFlux,
  LinearFlow,
  /** The momentum flux that a face sends into the section beyond it, over Q² [1/m²]; and that flux's fall as the section rises. */
  SentSlowness,
  MomentumFall,
  /** The linearised face: Q = Base + ByUpper·δz(upper section) + ByLower·δz(lower section). */
  Base,
  ByUpper,
  ByLower,
  /** The velocity head of the water that comes to a face [m]. */
  ApproachHead,
  Count,

  // By interval, while the faces are being linearised. The sweep does not need these columns until afterwards.
  /** All that drives the water when the face itself carries none [m⁴/s²]. */
  Push = Common.SweepOffset,
  PressedArea = Common.SweepByFirst,
  FlowLength = Common.SweepByNext,
  /** κ. */
  Contraction = Common.StageChange,
}

/** Columns of the explicit Godunov scheme. */
export enum Wave {
  /** The state during the sub-steps: each cell's water [m³] and discharge [m³/s]. */
  Volume = Cell.Count,
  Discharge,
  /** β·Q/A and the speed of a wave on still water [m/s], and the mean width of the water surface [m]. */
  Drift,
  Celerity,
  SurfaceWidth,
  /** The share of its outflows that a cell can supply in a sub-step. */
  Supply,

  // By face.
  /** The fastest wave [m/s]. */
  Speed,
  /** The share of inertia that is kept, where friction rules. */
  Inertia,
  /** What the waves do to the momentum of the cells above and below [m⁴/s²]. */
  OnUpper,
  OnLower,
  /** The two waves' speeds [m/s], and the jumps in discharge that they carry [m³/s]. */
  SlowSpeed,
  FastSpeed,
  SlowStrength,
  FastStrength,

  // By interval, while the faces are being solved.
  /** The speeds of the waves that run into the upper and the lower cell [m/s], and the impedances that they offer. */
  Upward,
  Downward,
  UpperImpedance,
  LowerImpedance,

  /** The discharge in each cell at the start of the network's step [m³/s]. */
  OldDischarge,
  /** Volumes and discharges after that step; then how both change with the nudge of each node's level. */
  Result,
  ByFrom = Result + 2,
  ByTo = ByFrom + 2,
  Count = ByTo + 2,

  // More of the same, in the columns of the sweep, which this scheme does not have.
  /** What drives the discharge [m⁴/s²]; and the same with a supercritical cell holding back no more than a critical one. */
  Drive = Common.SweepOffset,
  FreeDrive = Common.SweepByFirst,
  /** g·Ā·L [m⁴/s²]. */
  Weight = Common.SweepByNext,
}
