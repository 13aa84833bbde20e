import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as floodModeller from "../formats/flood-modeller/synthetic.js";
import { syntheticProject } from "../formats/hec-ras/synthetic-project.js";
import { canal } from "../formats/swmm/synthetic.js";
import { modelFolder } from "../support/command.js";
import { mikeSection } from "../support/gis.js";
import { blocksOf } from "./pages.js";

/** A folder with the project's samples, and a synthetic file for each name that the docs make up. */
export function desk() {
  const folder = modelFolder();
  for (const samples of ["networks", "gis"]) cpSync(samples, join(folder, samples), { recursive: true });
  const [model] = blocksOf("docs/model.md", "yaml");
  const points = (bed) => [
    [0, bed + 4],
    [10, bed],
    [20, bed],
    [30, bed + 4],
  ];
  const files = {
    "model.yaml": model,
    "forecast.yaml": model.replace("150]", "170]"),
    ...Object.fromEntries(Object.entries(syntheticProject()).map(([extension, text]) => [`River.${extension}`, text])),
    "marks.csv": "reach,chainage,stage\ncanal,200,88.9\ncanal,800,88.2\n",
    "members.csv": "member,reaches.canal.manning,nodes.lake.inflow*\nlow,0.02,0.8\nhigh,0.03,1.2\n",
    "River.dat": floodModeller.network(floodModeller.VALLEY),
    "Flood.ief": floodModeller.event({ Datafile: "River.dat" }),
    "river.inp": canal(),
    "sections.txt": [0, 500]
      .map((chainage) => mikeSection({ chainage, points: points(10 - chainage / 1000) }))
      .join(""),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  mkdirSync(join(folder, "Study"));
  writeFileSync(join(folder, "Study", "Mill.prj"), "Proj Title=Mill\nSI Units\n");
  return folder;
}
