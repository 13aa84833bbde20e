import type { PublishedOptions, SteadyName } from "../../../model/published.js";
import type { Preset } from "../preset.js";
import { engquistOsher } from "./engquist-osher.js";
import { pseudoTime } from "./pseudo-time.js";
import type { SteadySolution, SteadyTask } from "./task.js";

interface SteadyPreset extends Pick<Preset, "source" | "summary" | "abilities"> {
  solve(task: SteadyTask, options: PublishedOptions): SteadySolution;
}

export const STEADY_PRESETS: Readonly<Record<SteadyName, SteadyPreset>> = {
  "engquist-osher": {
    source: "MacDonald 1996",
    summary: "Scalar Engquist-Osher flux, by Newton's method on doubling grids",
    abilities: {
      sections: "surveyed",
      unevenSpacing: true,
      dryBeds: false,
      stillWater: false,
      supercritical: true,
      order: 1,
    },
    solve: engquistOsher,
  },
  "pseudo-time": {
    source: "Goffin and others 2020",
    summary: "Flux splitting in pseudo-time, accelerated, in a sliding window",
    abilities: {
      sections: "surveyed",
      unevenSpacing: true,
      dryBeds: false,
      stillWater: true,
      supercritical: true,
      order: 1,
    },
    solve: pseudoTime,
  },
};
