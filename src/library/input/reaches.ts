import type { PublishedSchemeInput } from "./published.js";
import type { LoneSection, SectionFileInput, SectionInput, SurveyInput } from "./sections.js";
import type { Duration, Manning, Named, Pair, TableInput } from "./values.js";

export type SchemeName = "auto" | "implicit-fv" | "preissmann" | "godunov" | PublishedSchemeInput["type"];

export type ReachInput = HydraulicReachInput | HydrologicReachInput;

export interface HydraulicReachInput {
  readonly from: string;
  readonly to: string;
  readonly sections: readonly SectionInput[] | string | SectionFileInput;
  /** More about the sections of a file, by their names. */
  readonly details?: Named<Partial<SurveyInput>>;
  readonly manning?: Manning;
  readonly manningFactor?: Manning;
  readonly manningZones?: Named<{ readonly at: Pair; readonly manning?: Manning; readonly factor?: Manning }>;
  readonly scheme?: SchemeName | SchemeInput;
  readonly spacing?: number;
  readonly friction?: "adaptive" | "mean-slope" | "mean-conveyance" | "geometric-mean" | "harmonic-mean" | "by-profile";
  readonly conveyance?: "panels" | "hec-ras" | "hec-2" | "debord";
  readonly regime?: "mixed" | "subcritical" | "supercritical";
  readonly contraction?: number;
  readonly expansion?: number;
  readonly laterals?: readonly LateralInput[];
  readonly wind?: {
    readonly speed: TableInput;
    readonly direction?: TableInput;
    readonly bearing?: number;
    readonly drag?: number;
  };
  readonly ice?: { readonly thickness: number; readonly manning: number; readonly at?: Pair };
  readonly initial?: "steady" | "dry" | InitialInput;
}

export type SchemeInput =
  | { readonly type: "auto" | "implicit-fv" | "godunov" }
  | PublishedSchemeInput
  | {
      readonly type: "preissmann";
      readonly theta?: number;
      readonly partialInertia?: boolean | { readonly limit?: number; readonly power?: number };
      readonly tables?: "fitted" | "linear";
      readonly beta?: "panels" | "two-part";
      readonly handOver?: boolean;
    };

export type LateralInput =
  | { readonly at: number; readonly discharge: TableInput }
  | { readonly from: number; readonly to: number; readonly discharge: TableInput };

export interface InitialInput {
  readonly stage?: TableInput;
  readonly depth?: TableInput;
  readonly discharge?: TableInput;
  readonly knownStages?: readonly Pair[];
}

export interface HydrologicReachInput {
  readonly from: string;
  readonly to: string;
  readonly routing: RoutingInput;
  readonly rating?: TableInput;
}

interface Wave {
  readonly length: number;
  readonly celerity?: number;
  readonly slope?: number;
  readonly section?: LoneSection;
  readonly manning?: Manning;
  readonly subreaches?: number;
}

export type RoutingInput =
  | { readonly type: "lag"; readonly travelTime: Duration }
  | { readonly type: "muskingum"; readonly travelTime: Duration; readonly x: number; readonly subreaches?: number }
  | { readonly type: "cascade"; readonly travelTime: Duration; readonly subreaches?: number }
  | { readonly type: "modified-puls"; readonly storage: TableInput; readonly subreaches?: number }
  | (Wave & { readonly type: "kinematic" })
  | (Wave & { readonly type: "muskingum-cunge" | "diffusive"; readonly diffusivity?: number })
  | {
      readonly type: "convolution";
      readonly kernel: "reservoir" | "nash" | "muskingum" | "szymkiewicz" | "hayami";
      readonly travelTime?: Duration;
      readonly subreaches?: number;
      readonly x?: number;
      readonly length?: number;
      readonly celerity?: number;
      readonly diffusivity?: number;
    };
