/** The small records of numbers by which the kernels and the rest of the engine couple reaches. Both compilers read this file. */

/** What a reach needs to know of a node. Flags are 0 or 1. */
export enum AtNode {
  /** The trial level, and by how much the last iteration moved it [m]. */
  Level,
  Change,
  /** The velocity of the main stream that flows into the node [m/s], its Froude number, and its `Across.Surge`. */
  ArrivalSpeed,
  ArrivalFroude,
  ArrivalSurge,
  /** Whether it has a given level or water in store. */
  IsOpenWater,
  TakesFalls,
  /** The stage [m] or the slope with which supercritical water enters; `NaN` if none is stated. */
  InletStage,
  InletSlope,
  Floor,
  CarriesMomentum,
  SurgeLength,
  /** A `Tie`. */
  Coupling,
  Count,
}

/** How a reach's end is tied to its node. `Pool` is `Energy` for water that leaves the node, and `Level` for the rest. */
export enum Tie {
  Level,
  Energy,
  Pool,
}

/** The water that passes one end of a link during a step, positive in the link's direction. */
export enum Across {
  /** [m³], if both nodes keep their trial levels. */
  Volume,
  /** Its derivatives by the levels of the link's two nodes [m²]. */
  ByFrom,
  ByTo,
  /** The velocity with which water last came up to that end [m/s], so that a node can pass momentum on. */
  Velocity,
  Froude,
  /** Its discharge over that which crosses the end: more than 1 while the last half cell is filling. */
  Surge,
  Count,
}

/** A link, as the node system sees it. */
export enum OfLink {
  Entering = 0,
  Leaving = Across.Count,
  /** Its last correction in tolerances: 1 or less has converged, and `NaN` asks for a shorter step. */
  Correction = 2 * Across.Count,
  /** The longest step [s] that would have kept its error within tolerance. */
  LongestStep,
  /** The volume that comes in from the sides during the step, and that which is taken out there [m³]. */
  SideInflow,
  SideOutflow,
  Count,
}

/** An end's record begins with these 32-bit words: addresses, but for `Section`. */
export enum EndWord {
  Reach,
  Node,
  Crossing,
  Section,
  /** Of the `Rating`s; 0 until they are first needed, since most ends never fall. */
  Ratings,
  Count = 8,
}

/** The discharge that passes an end when nothing holds it back: see `sections/outfall.ts`. */
export enum Rating {
  Critical,
  ByEnergy,
  Brink,
}

/** One end of a reach. */
export enum AtEnd {
  /** The sign of a discharge that leaves the reach here. */
  Outward = EndWord.Count / 2,
  Sill,
  /** The distance to the next section [m]. */
  IntervalLength,
  IsTrapezoid,

  /** How often the discharge has turned back, which way it now goes, and how far it has gone [m³/s]. */
  Swings,
  Direction,
  Farthest,

  // At the stage that was last measured.
  Stage,
  Area,
  Width,
  /** The least critical flow at or above that stage [m³/s]: any less is surely subcritical. */
  LeastCriticalFlow,

  // What ties the end to its node, linearised: ByStage·δz + ByDischarge·δQ = ByNode·δH + Residual.
  ByStage,
  ByDischarge,
  ByNode,
  Residual,

  // The corrections of its stage and discharge: Offset + ByFrom·δH(from) + ByTo·δH(to).
  StageOffset,
  StageByFrom,
  StageByTo,
  FlowOffset,
  FlowByFrom,
  FlowByTo,

  // The velocity head between a node that holds an energy level and the end cell of a finite-volume reach.
  /** Whether water that enters here is limited to the critical flow for the node's energy level. */
  IsChoking,
  /** How the head grows with an inflow within the step [s/m²]. Without this, the two would swing against each other. */
  HeadByInflow,
  /** The head during the step, at the last step's discharge [m]. */
  Head,
  // At the end of the last step.
  OldHead,
  OldOutflow,
  WantedHead,
  HeadTrend,
  MostHead,
  Relaxation,
  SloshingTime,

  // The implicit finite-volume scheme.
  /** The velocity with which water arrives from the node [m/s]. */
  Arrival,
  /** The critical flow at the end's stage, and the most that it passes on into the reach [m³/s]. */
  CriticalFlow,
  MostFlow,
  /** How far the node's energy level stands above the cell [m]; negative if it sets no limit on an inflow. */
  ChokingHead,
  /** The velocity with which water came up to the end in the last step [m/s]. */
  ApproachSpeed,
  IsFalling,
  WasFalling,
  IsFilling,
  WasFilling,
  Count,
}

/** What is done to every reach between two looks at the network. */
export enum Phase {
  /** Go back to the last committed state, and make a first guess for the step. */
  Begin,
  /** Set both crossings for the nodes' trial levels. In a step's first iteration, `Begin` first. */
  Linearise,
  /** Take the nodes' level changes, and set `OfLink.Correction`. */
  Correct,
  /** Set `OfLink.LongestStep`. */
  Judge,
  /** Book exactly the volumes of the crossings. */
  Commit,
  /** Update the extremes with the state at `Job.Time`. */
  Record,
}

/** The phase at hand, and its step: see `coupling/step.ts`. */
export enum Job {
  Phase,
  Time,
  Length,
  PreviousLength,
  Ahead,
  Gamma,
  IsAbrupt,
  IsHeld,
  Iteration,
  Count,
}

/** The 32-bit words by which threads share a job. A share is a run of reaches. */
export enum Crew {
  /** The shares that nobody has taken yet; negative when the helpers are to stop. */
  Waiting,
  /** The shares that are not yet done. */
  Unfinished,
  /** The address of an end whose ratings a helper is waiting for. */
  Request,
  HasFailed,
  Shares,
  // Addresses: of the job, of the list of blocks, and of the place in that list at which each share begins.
  Job,
  Blocks,
  Bounds,
  Count,
}
