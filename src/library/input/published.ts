type Limiter = "minmod" | "van-leer" | "van-albada" | "monotonised-central" | "superbee";

type Unsteady =
  | { readonly type: "lee-hll" | "lee-roe" | "lee-lax-friedrichs" | "ying-wang" | "catella" }
  | { readonly type: "head-preserving" | "bgk" | "kfvs" }
  | { readonly type: "lee-lax-wendroff" | "lee-maccormack" | "muscl-hancock" | "evr"; readonly limiter?: Limiter }
  | {
      readonly type: "waf" | "source-upwind" | "hydrostatic" | "lagrange-projection" | "pressure-splitting";
      readonly order?: 1 | 2;
    }
  | { readonly type: "kurganov-petrova" | "implicit-roe"; readonly theta?: number }
  | { readonly type: "avb-roe"; readonly balance?: "level" | "force" | "head" }
  | { readonly type: "surface-gradient"; readonly limiter?: Limiter; readonly stepLoss?: boolean }
  | { readonly type: "jin-wen"; readonly form?: "complete" | "mass-energy" }
  | { readonly type: "dg2"; readonly bedStep?: "ckl" | "hsr" | "hdr" | "pcl" | "pcn"; readonly limited?: boolean }
  | { readonly type: "dg1"; readonly flux?: "hll" | "roe" | "lax-friedrichs" | "waf"; readonly limited?: boolean }
  | { readonly type: "tvd-maccormack"; readonly predictor?: "forward" | "backward"; readonly alternates?: boolean }
  | { readonly type: "eno"; readonly variant?: "roe1" | "tvd2" | "eno2" | "eno3" }
  | { readonly type: "compact-maccormack"; readonly derivative?: "compact" | "classical"; readonly viscosity?: number }
  | { readonly type: "modified-fem"; readonly theta?: number; readonly omega?: number; readonly upwinding?: number };

/** A scheme from the literature, with its options. The last two are for steady flow only. */
export type PublishedSchemeInput =
  | (Unsteady & { readonly courant?: number })
  | { readonly type: "engquist-osher"; readonly order?: 1 | 2 }
  | { readonly type: "pseudo-time" };
