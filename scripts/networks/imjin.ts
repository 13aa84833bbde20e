// The synthetic part of networks/imjin. Its README says which facts are published.
import { type Files, type Period, sectionsCsv, seriesCsv } from "./csv.js";
import { flood, type Series, stageAtHead } from "./hydrograph.js";
import { seeded } from "./random.js";
import { evenChainages, type River, type SyntheticSection, surveyRiver } from "./river.js";

const PERIOD: Period = { start: "1999-07-31T00:00+09:00", hours: 96 };
/** [m] */
const SPACING = 100;

const UPPER: River = {
  irregularity: 0.25,
  forms: [
    { chainage: 0, bed: 21, width: 150, pool: 1.6, bank: 6.5, floodplain: 40, valley: 20 },
    { chainage: 13_500, bed: 11, width: 200, pool: 2, bank: 7, floodplain: 70, valley: 22 },
  ],
};

const MIDDLE: River = {
  irregularity: 0.25,
  forms: [
    { chainage: 13_500, bed: 11, width: 260, pool: 2, bank: 7, floodplain: 80, valley: 22 },
    { chainage: 30_000, bed: 2.5, width: 340, pool: 2.4, bank: 7.5, floodplain: 140, valley: 21 },
    { chainage: 48_000, bed: -3, width: 520, pool: 2.6, bank: 8, floodplain: 300, valley: 17 },
    { chainage: 67_300, bed: -6.5, width: 1100, pool: 2.2, bank: 9.5, floodplain: 500, valley: 16 },
  ],
};

const ESTUARY: River = {
  irregularity: 0.15,
  forms: [
    { chainage: 67_300, bed: -6.5, width: 1900, pool: 2.5, bank: 9.5, floodplain: 500, valley: 16 },
    { chainage: 79_500, bed: -8.5, width: 2600, pool: 2.5, bank: 11, floodplain: 700, valley: 17 },
  ],
};

const HAN_TAN: River = {
  irregularity: 0.3,
  forms: [
    { chainage: 0, bed: 26.5, width: 90, pool: 1.3, bank: 6, floodplain: 20, valley: 18 },
    { chainage: 2500, bed: 20, width: 110, pool: 1.5, bank: 6.5, floodplain: 20, valley: 19 },
    { chainage: 6000, bed: 11, width: 130, pool: 1.8, bank: 7, floodplain: 40, valley: 22 },
  ],
};

const HAN: River = {
  irregularity: 0.2,
  forms: [
    { chainage: 0, bed: -5, width: 1000, pool: 2.2, bank: 8.5, floodplain: 400, valley: 15 },
    { chainage: 12_000, bed: -6.5, width: 1400, pool: 2.4, bank: 9.5, floodplain: 500, valley: 16 },
  ],
};

/** Two bursts of rain, the second of them the smaller. A catchment's waves peak `lag` hours after each begins. */
function runoff(base: number, discharge: number, lag: number): Series {
  return flood(base, [
    { begins: 18, peaks: 18 + lag, discharge },
    { begins: 52, peaks: 52 + 0.7 * lag, discharge: 0.4 * discharge },
  ]);
}

/** The lunar and solar half-day tides, from a spring high water towards neaps. */
function tide(hour: number): number {
  return 0.4 + 2.3 * Math.cos((2 * Math.PI * hour) / 12.42) + 0.8 * Math.cos((2 * Math.PI * hour) / 12);
}

export function imjin(): Files {
  const random = seeded(19_990_731);
  const survey = (river: River): SyntheticSection[] => surveyRiver(random, river, evenChainages(river, SPACING));
  const [upper, middle, estuary, hanTan, han] = [UPPER, MIDDLE, ESTUARY, HAN_TAN, HAN].map(survey);
  return {
    "upper-imjin.csv": sectionsCsv(upper),
    "middle-imjin.csv": sectionsCsv(middle),
    "estuary.csv": sectionsCsv(estuary),
    "han-tan.csv": sectionsCsv(hanTan),
    "han.csv": sectionsCsv(han),
    "boundaries.csv": seriesCsv(PERIOD, {
      gun_nam_stage_m: stageAtHead(runoff(150, 6500, 22), UPPER, upper, 0.034),
      jeon_gok_stage_m: stageAtHead(runoff(110, 4200, 17), HAN_TAN, hanTan, 0.038),
      han_discharge_m3s: runoff(700, 11_000, 36),
      tide_stage_m: tide,
    }),
    "creeks.csv": seriesCsv(PERIOD, {
      cha_tan_m3s: runoff(5, 450, 10),
      sa_mi_m3s: runoff(10, 800, 13),
      sa_m3s: runoff(7, 550, 12),
      gok_reung_m3s: runoff(6, 480, 11),
    }),
  };
}
