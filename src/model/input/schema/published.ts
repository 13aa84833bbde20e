import {
  isSteadyOnly,
  LIMITERS,
  type PublishedOptions,
  type PublishedScheme,
  STEADY_SCHEMES,
  UNSTEADY_SCHEMES,
} from "../../published.js";
import * as form from "./forms.js";
import { flag, positive } from "./values.js";

const between = (least: number, most: number): form.NumberForm =>
  form.number().min(least).max(most).describe(`a number from ${least} to ${most}`);
const weight = between(0.5, 1);

const OPTIONS: { readonly [Key in keyof PublishedOptions]-?: form.Form<PublishedOptions[Key]> } = {
  courant: positive,
  limiter: form.choice(LIMITERS),
  order: form.int().min(1).max(2).describe("1 or 2"),
  theta: weight,
  stepLoss: flag,
  balance: form.choice(["level", "force", "head"]),
  form: form.choice(["complete", "mass-energy"]),
  bedStep: form.choice(["ckl", "hsr", "hdr", "pcl", "pcn"]),
  limited: flag,
  flux: form.choice(["hll", "roe", "lax-friedrichs", "waf"]),
  predictor: form.choice(["forward", "backward"]),
  alternates: flag,
  variant: form.choice(["roe1", "tvd2", "eno2", "eno3"]),
  derivative: form.choice(["compact", "classical"]),
  viscosity: between(0, 0.5),
  omega: weight,
  upwinding: weight,
};

type Variant = form.ObjectForm<{ type: form.LiteralForm<PublishedScheme["type"]> }>;

export const publishedSchemes: readonly Variant[] = Object.entries({ ...UNSTEADY_SCHEMES, ...STEADY_SCHEMES }).map(
  ([name, own]) => {
    const keys = isSteadyOnly(name) ? own : (["courant", ...own] as const);
    // Kurganov and Petrova's θ is no weight in time, but the steepness of their limiter.
    const formOf = (key: keyof PublishedOptions): form.Form =>
      name === "kurganov-petrova" && key === "theta" ? between(1, 2) : OPTIONS[key];
    const options = Object.fromEntries(keys.map((key) => [key, formOf(key).optional()]));
    return form.object({ type: form.literal(name as PublishedScheme["type"]), ...options });
  },
);
