import { range, run } from "../../support/models.js";
import { atLeast, atMost, near, nearShare } from "../check.js";
import { damBreak, largestError, meanError, orderOf, sum } from "../exact.js";
import { evenly, flume, G, jump } from "../flume.js";

export const paper = "Szymkiewicz 2010";

export const cannotBeRun = "the unsteady networks of examples 8.2 and 8.3, whose geometry is only in figures.";

const elements = (options) => ({ type: "modified-fem", ...options });
const meanBetween = (x, values, from, to) => {
  const inside = values.filter((_, node) => x[node] > from && x[node] < to);
  return sum(inside) / inside.length;
};

/** Where a bore that runs down the reach stands at a depth. */
function frontOf(x, depths, depth) {
  const node = depths.findLastIndex((own) => own > depth);
  return x[node] + ((x[node + 1] - x[node]) * (depths[node] - depth)) / (depths[node] - depths[node + 1]);
}

/** A hump so low that it is linear runs 40 m in water 1 m deep. Gives the mean error as a share of its height. */
function linearWave(scheme, intervals, courant) {
  const [height, celerity] = [1e-7, Math.sqrt(G)];
  const hump = (x) => height * Math.exp(-(((x - 30) / 6) ** 2));
  const x = evenly(0, 100, intervals);
  const times = { duration: 40 / celerity, step: (courant * x[1]) / celerity };
  const { depths, cost } = flume({
    scheme,
    x,
    ...times,
    stage: (own) => 1 + hump(own),
    discharge: (own) => celerity * hump(own),
  });
  return {
    error:
      meanError(
        depths,
        x.map((own) => 1 + hump(own - 40)),
      ) / height,
    cost,
  };
}

export const checks = [
  {
    title: "The weights that raise the order (equation 8.89)",
    setting:
      "A linear wave on 100 and 200 intervals, with θ = 0.5 and no upwinding. At a Courant number of 0.5, ω = 2/3 − Cr²/6 is 0.625. At 1, ω = 0.5 is exact, as in example 8.1.",
    run: () => {
      const weighted = (omega) => elements({ theta: 0.5, omega, upwinding: 0.5, courant: 2 });
      const order = (omega) => {
        const [coarse, fine] = [100, 200].map((intervals) => linearWave(weighted(omega), intervals, 0.5));
        return { what: "order", scheme: weighted(omega), ours: orderOf(coarse.error, fine.error), cost: fine.cost };
      };
      const { error, cost } = linearWave(weighted(0.5), 100, 1);
      return [
        atLeast({ ...order(0.625), expected: 3 }),
        near({ ...order(1), expected: 2 }, 0.2),
        near({ what: "error over height", scheme: weighted(0.5), expected: 0, from: "exact", ours: error, cost }, 1e-5),
      ];
    },
    isQuick: true,
  },
  {
    title: "A surge from a sudden inflow (example 8.6)",
    setting:
      "5 m²/s enters still water 0.75 m deep, with Δx = 100 m and Δt = 20 s; after 3000 s, against the jump conditions. The book says that the elements, unlike Preissmann's scheme, need no ramp.",
    run: () => {
      const scheme = elements({ courant: 2 });
      const x = evenly(0, 20000, 200);
      const inlet = { type: "inflow", discharge: 5 };
      const { depths, cost } = flume({ scheme, x, duration: 3000, step: 20, stage: 0.75, inlet });
      const fields = { scheme, from: "exact", cost };
      return [
        nearShare(
          { ...fields, what: "depth behind, m", expected: 1.7054, ours: meanBetween(x, depths, 2000, 13000) },
          0.01,
        ),
        near({ ...fields, what: "place of the bore, m", expected: 15700, ours: frontOf(x, depths, 1.228) }, 100),
      ];
    },
    isQuick: true,
  },
  {
    title: "A dam break of 10 to 0.5 m (example 8.7)",
    setting:
      "3000 m with Δx = 2 m and Δt = 0.1 s, after 120 s, with the book's weights, which are the defaults. Its figure shows the profile on Stoker's.",
    run: () => {
      const scheme = "modified-fem";
      const x = evenly(0, 3000, 1500);
      const { depths, volumeError, cost } = flume({ scheme, x, duration: 120, step: 0.1, stage: jump(1500, 10, 0.5) });
      const exact = x.map((own) => damBreak(10, 0.5)((own - 1500) / 120).depth);
      const fields = { scheme, from: "exact", cost };
      return [
        nearShare(
          { ...fields, what: "depth behind, m", expected: 3.1009, ours: meanBetween(x, depths, 2000, 2700) },
          0.005,
        ),
        near({ ...fields, what: "place of the bore, m", expected: 2755.9, ours: frontOf(x, depths, 1.8) }, 2),
        atMost({
          ...fields,
          what: "largest error in the fan, m",
          from: "limit",
          expected: 0.05,
          ours: largestError(depths.slice(200, 900), exact.slice(200, 900)),
        }),
        atMost({ what: "volume error, %", scheme, expected: 0.001, ours: 100 * volumeError, cost }),
      ];
    },
  },
  {
    title: "A flood down 80 km (example 9.1)",
    setting:
      "A rectangle 30 m wide with a slope of 0.0005 and n = 0.035; 20 m³/s rises to 200 in 2 h. Δx = 400 m and Δt = 60 s. The peaks at 40 km, against converged ones.",
    run: () => {
      const scheme = elements({ courant: 2 });
      const inflow = (time) => 20 + 180 * (time / 7200) ** 1.5 * Math.exp(1 - (time / 7200) ** 1.5);
      const sections = evenly(0, 80000, 200).map((chainage) => ({
        chainage,
        bed: 5e-4 * (80000 - chainage),
        width: 30,
      }));
      const { rows, sectionSteps } = run({
        time: { duration: 36000, output: 60, step: 60, control: "fixed" },
        nodes: {
          source: { type: "inflow", discharge: range(601).map((minute) => [60 * minute, inflow(60 * minute)]) },
          mouth: { type: "stage", stage: 1.0541 },
        },
        reaches: { river: { from: "source", to: "mouth", scheme, manning: 0.035, sections } },
        gauges: { middle: { reach: "river", at: 40000 } },
      });
      const peak = (key) => Math.max(...rows.middle.map((row) => row[key]));
      const fields = { scheme, from: "recomputed", cost: sectionSteps };
      return [
        nearShare({ ...fields, what: "peak discharge, m³/s", expected: 117.2, ours: peak("discharge") }, 0.01),
        nearShare({ ...fields, what: "peak depth, m", expected: 3.146, ours: peak("depth") }, 0.005),
      ];
    },
  },
];
