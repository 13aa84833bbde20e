// The synthetic part of networks/yom. Its README says which facts are published.
import { type Files, type Period, sectionsCsv, seriesCsv } from "./csv.js";
import { flood } from "./hydrograph.js";
import { seeded } from "./random.js";
import { evenChainages, type River, surveyRiver } from "./river.js";

export const PERIOD: Period = { start: "2014-08-27T00:00+07:00", hours: 14 * 24 };
/** The mean distance between sections, and the most that one lies off its place [m]. */
const [SPACING, SCATTER] = [2000, 250];
/** At Y20 on 26 August 2014 [m³/s]. */
const SPIN_UP_DISCHARGE = 63.68;

/** The first bed is set so that the spin-up discharge stands at the published 183.14 m. */
const YOM: River = {
  irregularity: 0.35,
  forms: [
    { chainage: 0, bed: 181.77, width: 65, pool: 1.2, bank: 8, floodplain: 50, valley: 16 },
    { chainage: 14_000, bed: 172.5, width: 75, pool: 1.4, bank: 7, floodplain: 120, valley: 15 },
    { chainage: 30_000, bed: 165.5, width: 80, pool: 1.5, bank: 5.2, floodplain: 450, valley: 10 },
    { chainage: 44_000, bed: 158, width: 80, pool: 1.5, bank: 4.6, floodplain: 700, valley: 10 },
    { chainage: 66_000, bed: 150.5, width: 90, pool: 1.6, bank: 4.6, floodplain: 1000, valley: 10 },
    { chainage: 88_000, bed: 144, width: 95, pool: 1.5, bank: 5.5, floodplain: 600, valley: 10 },
  ],
};

const INFLOW = flood(SPIN_UP_DISCHARGE, [
  { begins: 10, peaks: 30, discharge: 12 },
  { begins: 56, peaks: 130, discharge: 480 },
  { begins: 120, peaks: 166, discharge: 330 },
  { begins: 162, peaks: 188, discharge: 760 },
  { begins: 244, peaks: 262, discharge: 260 },
  { begins: 290, peaks: 305, discharge: 190 },
]);

export function yom(): Files {
  const random = seeded(20_140_827);
  const chainages = evenChainages(YOM, SPACING).map((chainage, index, { length }) =>
    index === 0 || index === length - 1 ? chainage : chainage + 10 * Math.round(random(-SCATTER, SCATTER) / 10),
  );
  return {
    "sections.csv": sectionsCsv(surveyRiver(random, YOM, chainages)),
    "y20.csv": seriesCsv(PERIOD, { discharge_m3s: INFLOW }),
  };
}
