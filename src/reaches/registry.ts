import { Box } from "../kernels/layout.js";
import type { Scheme } from "../model/types.js";
import type { CrossSection } from "../sections/cross-section.js";
import { exactProperties, linearProperties, type Tabulated } from "../sections/tabulated.js";
import { PreissmannReach } from "./preissmann/reach.js";
import type { ReachLink, ReachSetting } from "./reach-link.js";

/** What the network needs to know of a scheme. */
export interface SchemeEntry {
  /** How many columns its block has. */
  readonly columns: number;
  /** What its property tables are fitted to. */
  tabulated(section: CrossSection): Tabulated;
  create(setting: ReachSetting): ReachLink;
}

export function schemeEntry(scheme: Scheme): SchemeEntry {
  switch (scheme.type) {
    case "auto":
      return schemeEntry({ type: "preissmann", tables: "fitted", beta: "panels", freeFall: true });
    case "preissmann":
      return {
        columns: Box.Count,
        tabulated: (section) => (scheme.tables === "linear" ? linearProperties : exactProperties)(section, scheme.beta),
        create: (setting) => new PreissmannReach(setting, scheme),
      };
  }
}
