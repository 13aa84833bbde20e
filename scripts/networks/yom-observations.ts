// Synthetic observations for networks/yom/zoned.yaml: a run with known roughnesses, and noise.
import { loadModel } from "../../src/formats/load.js";
import { outputTimes, Simulation } from "../../src/network/simulation.js";
import { Random } from "../../src/numerics/random.js";
import { csv, type Files, seriesCsv } from "./csv.js";
import { PERIOD } from "./yom.js";

export const TRUE_ROUGHNESS = { gorge: 0.036, valley: 0.03, plain: 0.022 };
/** Standard deviations [m]. */
const [GAUGE_NOISE, MARK_NOISE] = [0.02, 0.05];
const MARK_CHAINAGES = [8000, 16_000, 34_000, 52_000, 60_000, 72_000, 80_000];

export async function yomObservations(): Promise<Files> {
  const set = Object.entries(TRUE_ROUGHNESS).map(([zone, n]) => `reaches.yom.manningZones.${zone}.manning=${n}`);
  const model = await loadModel("networks/yom/zoned.yaml", { set });
  const marks = MARK_CHAINAGES.map((chainage) => ({ id: `km ${chainage / 1000}`, place: { reach: "yom", chainage } }));
  const simulation = new Simulation({ ...model, gauges: [...model.gauges, ...marks] });
  const hours = [...outputTimes(simulation.timing)].map((time) => {
    simulation.runTo(time);
    return simulation.gauges.map(({ stage }) => stage);
  });
  const random = new Random(20_140_910);
  const columns = model.gauges.map(({ id }, at) => [
    id,
    (hour: number) => hours[hour][at] + GAUGE_NOISE * random.normal(),
  ]);
  const peaks = simulation.outcome().peaks.slice(model.gauges.length);
  const rows = marks.map(({ id, place }, at) => [
    id,
    place.reach,
    place.chainage,
    (peaks[at].stage + MARK_NOISE * random.normal()).toFixed(2),
  ]);
  return {
    "synthetic-stages.csv": seriesCsv(PERIOD, Object.fromEntries(columns)),
    "synthetic-marks.csv": csv(["name", "reach", "chainage_m", "stage_m"], rows),
  };
}
