import { atMost, near, nearShare } from "../check.js";
import { damBreak, meanError } from "../exact.js";
import { centres, flume, jump } from "../flume.js";

export const paper = "Szydłowski 2004";

export const cannotBeRun =
  "the profiles, which are printed only as figures, and the implicit scheme with slopes, which the paper rejects.";

/** θ, the Courant number, the steps, the mean error in depth [m] and the overshoot behind the bore [m]. */
const RECOMPUTED = [
  [0.67, 0.8, 251, 0.019, 0],
  [0.67, 2, 101, 0.022, 0],
  [0.67, 3, 67, 0.0242, 0],
  [0.67, 4.5, 46, 0.0281, 0.1],
  [1, 4.5, 45, 0.0485, 0],
];
/** An overshoot below this [m] would not show in the paper's figures. */
const UNSEEN = 0.01;

function breakDam(theta, courant) {
  const scheme = { type: "implicit-roe", theta, courant };
  const x = centres(0, 400, 800);
  const exact = (own) => damBreak(6, 1)((own - 200) / 10).depth;
  const { depths, cost } = flume({ scheme, x, duration: 10, stage: jump(200, 6, 1) });
  const overshoot = Math.max(0, ...depths.filter((_, cell) => x[cell] > 230).map((depth) => depth - exact(250)));
  return { scheme, cost, steps: cost / x.length, error: meanError(depths, x.map(exact)), overshoot };
}

export const checks = [
  {
    title: "A dam break at Courant numbers from 0.8 to 4.5",
    setting: "Depths of 6 and 1 m in 400 m, with 800 cells, after 10 s, against Stoker's solution.",
    run: () =>
      RECOMPUTED.flatMap(([theta, courant, steps, error, overshoot]) => {
        const { scheme, cost, ...ours } = breakDam(theta, courant);
        const row = (what, expected, found) => ({ what, scheme, expected, from: "recomputed", ours: found, cost });
        return [
          near(row("steps", steps, ours.steps), 1),
          nearShare(row("mean depth error, m", error, ours.error), 0.05),
          near(row("overshoot at the bore, m", overshoot, ours.overshoot), overshoot > 0 ? 0.02 : UNSEEN),
        ];
      }),
  },
  {
    title: "θ = 0.67 is the best of the three weights",
    setting:
      "The same, at a Courant number of 3. The paper finds that θ = 0.5 oscillates at the bore and that θ = 1 smears it, so their figures are the limits.",
    run: () => {
      const [centred, { scheme, cost, overshoot, error }, backward] = [0.5, 0.67, 1].map((theta) => breakDam(theta, 3));
      const fields = { scheme, cost, from: "limit" };
      return [
        atMost({ ...fields, what: "overshoot, m, against θ = 0.5", expected: centred.overshoot, ours: overshoot }),
        atMost({ ...fields, what: "mean depth error, m, against θ = 1", expected: backward.error, ours: error }),
      ];
    },
    isQuick: true,
  },
];
