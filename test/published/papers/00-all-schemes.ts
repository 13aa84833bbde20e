import { count } from "../../../bench/table.js";
import { PRESETS } from "../../../src/reaches/published/presets.js";
import { InputError, RunError } from "../../support/engine.js";
import { atMost } from "../check.js";
import { breakDam } from "../dam-break.js";
import { smoothWaveError } from "../smooth-wave.js";

export const paper = "Every scheme";

/** The error [%], or what became of the run. */
function errorOf(scheme, tailwater) {
  try {
    return (100 * breakDam(scheme, tailwater).error).toFixed(2);
  } catch (error) {
    if (error instanceof InputError) return "refused";
    if (error instanceof RunError) return "stops";
    throw error;
  }
}

function secondsOf(work) {
  const began = performance.now();
  work();
  return (performance.now() - began) / 1000;
}

export const checks = [
  {
    title: "Stoker's dam break",
    setting: "Depths of 1 and 0.5 m in 100 m, with 400 intervals, after 6 s. Every option has its default.",
    run: () =>
      Object.keys(PRESETS).map((scheme) => {
        const { error, cost } = breakDam(scheme, 0.5);
        return atMost({ what: "L1 depth error, %", scheme, expected: 2, from: "limit", ours: 100 * error, cost });
      }),
  },
  {
    title: "Error against cost",
    setting:
      "The same dam break onto shallower water, as L1 depth errors; and the mean depth error of a smooth wave 10 cm high, on 160 and 320 cells. The cost is that of the finer grid. Its time is the least of three runs, as a multiple of `godunov`'s, and is good to about a third.",
    table: () => {
      const timeOf = (scheme) => Math.min(...[1, 2, 3].map(() => secondsOf(() => smoothWaveError(scheme, 320))));
      const base = timeOf("godunov");
      return ["godunov", ...Object.keys(PRESETS)].map((scheme) => {
        const [coarse, fine] = [160, 320].map((cells) => smoothWaveError(scheme, cells));
        return {
          Scheme: scheme,
          "Onto 0.1 m, %": errorOf(scheme, 0.1),
          "0.01 m, %": errorOf(scheme, 0.01),
          "A dry bed, %": errorOf(scheme, 0),
          "Wave, 160 cells, m": coarse.error.toExponential(1),
          "320 cells, m": fine.error.toExponential(1),
          Cost: count(fine.cost),
          Time: scheme === "godunov" ? "1.0" : (timeOf(scheme) / base).toFixed(1),
        };
      });
    },
  },
];
