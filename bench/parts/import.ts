// Imports ever more cut lines from one large synthetic terrain, to show how time and memory grow.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeGeoTiff } from "../../src/formats/gis/raster/write-geotiff.js";
import { systemOf } from "../../src/formats/gis/systems.js";
import { WGS84 } from "../../src/gis/coordinates/system.js";
import type { Settings } from "../part.js";
import { weighProcess } from "../process.js";
import { count, digits, printTable } from "../table.js";
import type { Target } from "../targets.js";
import { COMMAND } from "../thalweg.js";

const CRS = "EPSG:32652";
const [WEST, NORTH] = [400_000, 4_200_000];
/** The terrain has this many cells a side, of this size [m]. Its ten valleys run east, and cover all of it. */
const [CELLS, CELL, VALLEYS] = [10_000, 2, 10];
const SIDE = CELLS * CELL;
const VALLEY_WIDTH = SIDE / VALLEYS;
const CUTS_A_VALLEY = 200;
const CUT_LENGTH = 1000;

function groundAt(column: number, row: number): number {
  const offset = Math.abs(((CELL * row) % VALLEY_WIDTH) - VALLEY_WIDTH / 2);
  const roughness = ((Math.imul(column, 73_856_093) ^ Math.imul(row, 19_349_663)) >>> 29) / 64;
  return Math.round(64 * (100 - 0.001 * CELL * column + Math.min(4, offset / 8) + offset / 100)) / 64 + roughness;
}

function layer(lines: readonly number[][][]): string {
  const features = lines.map((coordinates) => ({
    type: "Feature",
    properties: {},
    geometry: { type: "LineString", coordinates },
  }));
  return JSON.stringify({ type: "FeatureCollection", crs: { type: "name", properties: { name: CRS } }, features });
}

export function benchImport({ scratch: folder }: Settings): Target[] {
  const [terrain, centrelines, cutlines] = ["terrain.tif", "centrelines.json", "cutlines.json"].map((name) =>
    join(folder, name),
  );
  console.error("  writing a terrain");
  writeFileSync(
    terrain,
    encodeGeoTiff(
      { system: systemOf(CRS) ?? WGS84, columns: CELLS, rows: CELLS, origin: [WEST, NORTH], step: [CELL, -CELL] },
      groundAt,
    ),
  );
  const rows = [1, 2, 5, 10].map((valleys) => {
    const axes = Array.from({ length: valleys }, (_, valley) => NORTH - (valley + 0.5) * VALLEY_WIDTH);
    const cuts = axes.flatMap((y) =>
      Array.from({ length: CUTS_A_VALLEY }, (_, cut) => {
        const x = WEST + (SIDE * (cut + 0.5)) / CUTS_A_VALLEY;
        return [
          [x - 40, y + CUT_LENGTH / 2],
          [x + 40, y - CUT_LENGTH / 2],
        ];
      }),
    );
    writeFileSync(
      centrelines,
      layer(
        axes.map((y) => [
          [WEST, y],
          [WEST + SIDE, y],
        ]),
      ),
    );
    writeFileSync(cutlines, layer(cuts));
    const files = ["--centrelines", centrelines, "--cutlines", cutlines, "--terrain", terrain];
    const { stdout, processSeconds, megabytes } = weighProcess({
      args: [COMMAND, "import", ...files, "--out", join(folder, String(valleys))],
    });
    if (!stdout.includes(`${cuts.length} sections`)) throw new Error(stdout);
    return {
      "cut lines": count(cuts.length),
      "process, s": digits(processSeconds),
      "ms a cut line": digits((1000 * processSeconds) / cuts.length),
      "peak MB": digits(megabytes),
    };
  });
  printTable(`Import of cut lines of ${CUT_LENGTH} m, from a terrain of ${CELLS} × ${CELLS} cells`, rows);
  return [];
}
