// Runs the built command on outside cases, and holds its results against their references.
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { randomNetwork } from "../support/random-network.js";
import { randomWorks } from "../support/random-works.js";
import { fallRiverCalibrated, imjinTwin } from "./calibration.js";
import { cascade } from "./cascade.js";
import { converted } from "./converted.js";
import { damagedFiles } from "./damage.js";
import { exampleBridge } from "./flood-modeller.js";
import { baxter, rhone, slovenia } from "./gis.js";
import { alumCreek, baldEagle, baxterSteady, fallRiver, hourlyStages, withDefaultScheme } from "./hec-ras.js";
import { johnMartin } from "./john-martin.js";
import { longRiver } from "./long-river.js";
import { macDonaldAtRest, macDonaldSteady } from "./macdonald.js";
import { malpasset } from "./malpasset.js";
import { installed } from "./package.js";
import { randomNetworks } from "./random-networks.js";
import { alumCreekReport, baldEagleReport, largeReport } from "./report.js";
import { againstDefault, agreement } from "./rivers.js";
import { swmmLongRiver } from "./swmm.js";

const FINITE_VOLUMES = ["implicit-fv", "godunov"];
const withSchemes = (name, reference, schemes, validate) =>
  Object.fromEntries(schemes.map((scheme) => [`${name}, ${scheme}, ${reference}`, (cases) => validate(cases, scheme)]));

const CASES = {
  "Fall River p02, HEC-RAS": fallRiver,
  "Fall River p01, HEC-RAS": (cases) => hourlyStages(cases, "Fall River p01", 0.15),
  "Alum Creek, HEC-RAS": alumCreek,
  "Baxter's plans, HEC-RAS": baxterSteady,
  "Diamond River, HEC-RAS": (cases) => hourlyStages(cases, "Diamond", 0.03),
  "Mixed flow, HEC-RAS": (cases) => hourlyStages(cases, "Mixed flow", 0.03),
  "Bald Eagle Creek, HEC-RAS": baldEagle,
  "HEC-RAS plans under --scheme auto": withDefaultScheme,
  "EX3, Flood Modeller": exampleBridge,
  "Long river's own file, SWMM": swmmLongRiver,
  "Imported, the direct run": converted,
  "Damaged files": (cases) => damagedFiles(cases, Number(values.damages)),
  ...withSchemes("Long river", "SWMM", ["preissmann", "auto"], longRiver),
  "MacDonald, steady, exact": macDonaldSteady,
  ...withSchemes("MacDonald", "exact", FINITE_VOLUMES, macDonaldAtRest),
  ...withSchemes("Malpasset", "scale model", FINITE_VOLUMES, malpasset),
  "Im-jin, three schemes": () => agreement("imjin"),
  "Yom, three schemes": () => agreement("yom"),
  ...withSchemes("Im-jin", "the default", ["lee-hll", "lee-roe"], (_, scheme) => againstDefault("imjin", scheme)),
  "Yom, ying-wang, the default": () => againstDefault("yom", "ying-wang"),
  "John Martin, HEC-HMS": johnMartin,
  ...withSchemes("Cascade", "itself", ["preissmann", ...FINITE_VOLUMES], (_, scheme) => cascade(scheme)),
  "Slovenian valley, its own points": slovenia,
  "Baxter River, HEC-RAS": baxter,
  "Rhône, Debord, MASCARET": rhone,
  "Calibration of Fall River, HEC-RAS": fallRiverCalibrated,
  "Calibration of the Im-jin, its twin": imjinTwin,
  "Report of Bald Eagle Creek": baldEagleReport,
  "Report of Alum Creek": alumCreekReport,
  "Report of 10,000 sections": largeReport,
  "Package, from its tarball": (cases) => installed(cases, "tarball"),
  "Package, from a git URL": (cases) => installed(cases, "git"),
  "Random networks": () => randomNetworks(randomNetwork, 2000),
  "Random works": () => randomNetworks(randomWorks, Number(values.works)),
};

const { values } = parseArgs({
  options: {
    cases: { type: "string", default: "../shared/cases" },
    only: { type: "string" },
    works: { type: "string", default: "300" },
    damages: { type: "string", default: "6" },
  },
});
if (!existsSync(values.cases)) {
  console.error(`The folder of cases, ${values.cases}, is missing. Name it with: npm run validate -- --cases FOLDER`);
  process.exit(1);
}

const line = (name, measure, error, limit, verdict) =>
  console.log(`${name.padEnd(38)}${measure.padEnd(40)}${error.padStart(12)}${limit.padStart(12)}  ${verdict}`);
const shown = (value, unit) =>
  `${value !== 0 && value < 1e-4 ? value.toExponential(1) : Number.isInteger(value) ? value : Number(value.toPrecision(2))} ${unit}`.trim();

const verdicts = [];
line("Case, reference", "Measure", "Error", "Limit", "");
for (const [name, validate] of Object.entries(CASES)) {
  if (values.only && !name.toLowerCase().includes(values.only.toLowerCase())) continue;
  try {
    for (const { measure, error, limit, unit } of await validate(values.cases)) {
      verdicts.push(error <= limit);
      line(name, measure, shown(error, unit), shown(limit, unit), error <= limit ? "ok" : "FAILED");
    }
  } catch (error) {
    verdicts.push(false);
    line(name, "did not run", "", "", `FAILED\n${error.message}`);
  }
}
const passed = verdicts.filter(Boolean).length;
console.log(`\n${passed} passed, ${verdicts.length - passed} failed`);
process.exitCode = passed > 0 && passed === verdicts.length ? 0 : 1;
