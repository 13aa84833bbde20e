import { Box, Staggered, Wave } from "../kernels/layout.js";
import type { Scheme } from "../model/types.js";
import type { Tabulated } from "../sections/tabulated.js";
import { WaveSteps } from "./godunov/sub-steps.js";
import { StaggeredReach } from "./implicit-fv/reach.js";
import { HandOverReach } from "./preissmann/hand-over.js";
import { PreissmannReach } from "./preissmann/reach.js";
import { publishedSchemes } from "./published/load.js";
import type { ReachLink, ReachSetting } from "./reach-link.js";
import { SubSteppedReach } from "./sub-stepped/reach.js";
import type { SubSteps } from "./sub-stepped/sub-steps.js";

const FITTED: Tabulated = { tables: "fitted", beta: "panels" };

/** What the network needs to know of a scheme. */
export interface SchemeEntry {
  /** How many columns its block has. */
  readonly columns: number;
  /** What its property tables are fitted to. */
  readonly tabulated: Tabulated;
  create(setting: ReachSetting): ReachLink;
}

export function schemeEntry(scheme: Scheme): SchemeEntry {
  switch (scheme.type) {
    case "auto":
    case "implicit-fv":
      return { columns: Staggered.Count, tabulated: FITTED, create: (setting) => new StaggeredReach(setting) };
    case "godunov":
      return subStepped((setting) => new WaveSteps(setting));
    case "preissmann":
      return {
        columns: scheme.handOver ? Math.max(Box.Count, Staggered.Count) : Box.Count,
        tabulated: scheme,
        create: (setting) => new (scheme.handOver ? HandOverReach : PreissmannReach)(setting, scheme),
      };
    default:
      return subStepped((setting) => publishedSchemes().subStepsOf(setting, scheme));
  }
}

/** It has the columns of `implicit-fv` too, which finds its start. */
function subStepped(createSubSteps: (setting: ReachSetting) => SubSteps): SchemeEntry {
  return {
    columns: Math.max(Wave.Count, Staggered.Count),
    tabulated: FITTED,
    create: (setting) => new SubSteppedReach(setting, () => createSubSteps(setting)),
  };
}
