// What TypeScript needs to read the files of this folder. AssemblyScript has integers, and takes no notice of a generic's bounds.

type i32 = number;

declare namespace Shared {
  interface Numbers {
    [index: number]: number;
  }

  /** A section's hydraulic properties at one stage. */
  interface Water {
    /** Area that conveys [m²]. */
    area: number;
    /** Width of the water that conveys [m]. */
    topWidth: number;
    /** First moment of `area` about the water surface [m³]. */
    moment: number;
    /** K = Σ A·R^(2/3) / n over the panels [m³/s]. */
    conveyance: number;
    /** Energy coefficient α = A²·Σ(Kᵢ³/Aᵢ²) / K³ [-]. */
    alpha: number;
    /** Momentum coefficient β = A·Σ(Kᵢ²/Aᵢ) / K² [-]. */
    beta: number;
    /** All the water, ineffective areas included [m²]. */
    channelStorage: number;
    floodplainStorage: number;
    /** By `Part`. */
    partArea: Numbers;
    partConveyance: Numbers;
    /** The wetted perimeter P [m], and Σ P·n^1.5 along it. */
    partPerimeter: Numbers;
    partResistance: Numbers;
  }

  /** A discharge at a section, and what it does at some stage. The discharge is positive along the profile. */
  interface Station {
    readonly outline: Numbers;
    readonly discharge: number;
    stage: number;
    velocityHead: number;
    readonly wetted: Water;
    /** K/(2·dK/dz) [m]: the most friction loss that this station may account for. */
    readonly bearableLoss: number;
  }

  /** What head is lost to between two stations. */
  interface Way {
    /** A `Friction`. */
    readonly friction: i32;
    /** Whether a growth in discharge is lateral inflow, which has to be brought up to speed. */
    readonly mixing: boolean;
    readonly gravity: number;
    readonly leftLength: number;
    readonly length: number;
    readonly rightLength: number;
    readonly contraction: number;
    readonly expansion: number;
  }
}
