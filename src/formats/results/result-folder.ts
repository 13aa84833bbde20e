import { type Draft, DraftFolder, OWN_REPORT } from "./draft-folder.js";

const OWN_LAYER = /^\{"type":"FeatureCollection","name":"[\w-]+","generator":"Thalweg"/;
/** Files that only some runs write, and how each begins. */
const OCCASIONAL = new Map([
  ["structures.csv", /^structure,time,elapsed_s,/],
  ["reservoirs.csv", /^reservoir,time,elapsed_s,/],
  ["rules.csv", /^structure,time,elapsed_s,/],
  ["report.html", OWN_REPORT],
  ["gauges.nc", /^CDF.*Thalweg/s],
  ["gauges.xml", /^<\?xml[^>]*>\s*<!-- Written by Thalweg/],
  ["sections.geojson", OWN_LAYER],
  ["gauges.geojson", OWN_LAYER],
  ["flood-outline.geojson", OWN_LAYER],
  ["flood-depth.tif", /^II.{6}Written by Thalweg/s],
]);
export const RESULT_FILES = ["gauges.csv", "profile.csv", "summary.json", ...OCCASIONAL.keys()];

/** The results of one run. */
export class ResultFolder extends DraftFolder {
  readonly gauges: Draft = this.add("gauges.csv");
  readonly profile: Draft = this.add("profile.csv");
  readonly summary: Draft = this.add("summary.json");

  constructor(path: string) {
    super(path, OCCASIONAL);
  }

  override publish(): void {
    super.publish(this.summary);
  }
}
