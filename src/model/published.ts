// The schemes from the literature, as a model names them. `reaches/published` has their methods, and the defaults.

export const LIMITERS = ["minmod", "van-leer", "van-albada", "monotonised-central", "superbee"] as const;
export type LimiterName = (typeof LIMITERS)[number];

/** Each scheme takes a few of these: see `input/schema/published.ts`. */
export interface PublishedOptions {
  readonly courant?: number;
  readonly limiter?: LimiterName;
  readonly order?: number;
  readonly theta?: number;
  readonly stepLoss?: boolean;
  readonly balance?: "level" | "force" | "head";
  readonly form?: "complete" | "mass-energy";
  readonly bedStep?: "ckl" | "hsr" | "hdr" | "pcl" | "pcn";
  readonly limited?: boolean;
  readonly flux?: "hll" | "roe" | "lax-friedrichs" | "waf";
  readonly predictor?: "forward" | "backward";
  readonly alternates?: boolean;
  readonly variant?: "roe1" | "tvd2" | "eno2" | "eno3";
  readonly derivative?: "compact" | "classical";
  readonly viscosity?: number;
  readonly omega?: number;
  readonly upwinding?: number;
}

/** The options of every scheme that a run can use, besides `courant`. */
export const UNSTEADY_SCHEMES = {
  "lee-hll": [],
  "lee-roe": [],
  "lee-lax-friedrichs": [],
  "lee-lax-wendroff": ["limiter"],
  "lee-maccormack": ["limiter"],
  "ying-wang": [],
  waf: ["order"],
  catella: [],
  "kurganov-petrova": ["theta"],
  "muscl-hancock": ["limiter"],
  evr: ["limiter"],
  "source-upwind": ["order"],
  hydrostatic: ["order"],
  "avb-roe": ["balance"],
  "surface-gradient": ["limiter", "stepLoss"],
  "jin-wen": ["form"],
  "head-preserving": [],
  dg2: ["bedStep", "limited"],
  dg1: ["flux", "limited"],
  bgk: [],
  kfvs: [],
  "tvd-maccormack": ["predictor", "alternates"],
  eno: ["variant"],
  "compact-maccormack": ["derivative", "viscosity"],
  "implicit-roe": ["theta"],
  "lagrange-projection": ["order"],
  "pressure-splitting": ["order"],
  "modified-fem": ["theta", "omega", "upwinding"],
} as const satisfies Record<string, readonly (keyof PublishedOptions)[]>;

/** The options of those that only find a steady profile. */
export const STEADY_SCHEMES = {
  "engquist-osher": ["order"],
  "pseudo-time": [],
} as const satisfies Record<string, readonly (keyof PublishedOptions)[]>;

export type UnsteadyName = keyof typeof UNSTEADY_SCHEMES;
export type SteadyName = keyof typeof STEADY_SCHEMES;

export interface PublishedScheme extends PublishedOptions {
  readonly type: UnsteadyName | SteadyName;
}

export interface SteadyScheme extends PublishedOptions {
  readonly type: SteadyName;
}

export function isSteadyScheme(scheme: { readonly type: string }): scheme is SteadyScheme {
  return isSteadyOnly(scheme.type);
}

export function isPublished(scheme: { readonly type: string }): scheme is PublishedScheme {
  return Object.hasOwn(UNSTEADY_SCHEMES, scheme.type) || isSteadyOnly(scheme.type);
}

export function isSteadyOnly(name: string): name is SteadyName {
  return Object.hasOwn(STEADY_SCHEMES, name);
}
