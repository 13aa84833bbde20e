import { PRESETS } from "../../../src/reaches/published/presets.js";
import { atMost } from "../check.js";
import { damBreak, relativeL1 } from "../exact.js";
import { evenly, flume, jump } from "../flume.js";

export const paper = "Every scheme";

export const checks = [
  {
    title: "Stoker's dam break",
    setting: "Depths of 1 and 0.5 m in 100 m, with 400 intervals, after 8 s. Every option has its default.",
    run: () =>
      Object.keys(PRESETS).map((scheme) => {
        const x = evenly(0, 100, 400);
        const { depths, cost } = flume({ scheme, x, duration: 8, stage: jump(50, 1, 0.5), isControlled: true });
        const exact = x.map((own) => damBreak(1, 0.5)((own - 50) / 8).depth);
        return atMost({
          what: "L1 depth error, %",
          scheme,
          expected: 2,
          from: "limit",
          ours: 100 * relativeL1(depths, exact),
          cost,
        });
      }),
    isQuick: true,
  },
];
