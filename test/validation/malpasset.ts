import { join } from "node:path";
import { parseGeometry } from "../../src/formats/mascaret/geometry.js";
import { readTextFile } from "../../src/formats/text-file.js";
import { check, readCsv, rootMeanSquare, thalweg } from "./harness.js";

/** Strickler coefficients (1/n), each from its chainage on. */
const ZONES = [
  { from: -4820, channel: 35, floodplain: 35 },
  { from: 0, channel: 35, floodplain: 30 },
  { from: 199, channel: 15, floodplain: 15 },
  { from: 498.1, channel: 5, floodplain: 10 },
  { from: 851.3, channel: 10, floodplain: 25 },
  { from: 1232.9, channel: 25, floodplain: 30 },
];
/** Stages [m]: the lake's, and one below all of the valley's bed. */
const [LAKE, DRY] = [100, -100];

function sectionsIn(file) {
  return parseGeometry(readTextFile(file), file).map(({ name, chainage, points, banks }) => {
    const { channel, floodplain } = ZONES.findLast(({ from }) => from <= chainage);
    return {
      name,
      chainage,
      points: points.map(({ station, elevation }) => [station, elevation]),
      banks: banks?.map((point) => points[point].station),
      manning: [1 / floodplain, 1 / channel, 1 / floodplain],
    };
  });
}

/** The dam at chainage 0 vanishes at time 0. The wave reaches the last gauge after 19 minutes. */
function damBreak(sections, gauges) {
  const stage = [
    [sections[0].chainage, LAKE],
    [0, LAKE],
    [0, DRY],
    [sections.at(-1).chainage, DRY],
  ];
  return {
    name: "Malpasset",
    time: { duration: "1 h", output: "10 s" },
    nodes: { head: { type: "inflow", discharge: 50 }, sea: { type: "free" } },
    reaches: { valley: { from: "head", to: "sea", sections, spacing: 25, initial: { stage } } },
    gauges: Object.fromEntries(gauges.map((row) => [row.gauge, { reach: "valley", at: Number(row.chainage_m) }])),
  };
}

export function malpasset(cases, scheme) {
  const folder = join(cases, "malpasset");
  const measured = readCsv(folder, "reference", "physical-model.csv");
  const model = damBreak(sectionsIn(join(folder, "malpasset.geo")), measured);
  const { summary } = thalweg("run", model, "--scheme", scheme);
  const errors = measured.map((row) => summary.gauges[row.gauge].peakStage.stage_m - Number(row.max_stage_m));
  return [
    check("peak stage, RMS of 9 gauges", rootMeanSquare(errors), 4, "m"),
    check("volume error", Math.abs(summary.volume.relativeError), 1e-9),
  ];
}
