import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** The text of a project's files, by extension. */
export type ProjectFiles = Readonly<Record<string, string>>;

type Cell = number | string;

/** Lines of right-aligned fields, as HEC-RAS writes its tables. */
export function columns(values: readonly Cell[], perLine = 10, width = 8): string {
  const cells = values.map((value) => String(value).padStart(width));
  const lineCount = Math.ceil(cells.length / perLine);
  return Array.from({ length: lineCount }, (_, at) => cells.slice(at * perLine, (at + 1) * perLine).join("")).join(
    "\n",
  );
}

export function lines(...parts: readonly string[]): string {
  return parts.map((part) => (part === "" || part.endsWith("\n") ? part : `${part}\n`)).join("");
}

export interface SyntheticSection {
  readonly station: string;
  /** Left, channel and right. */
  readonly lengths?: string;
  readonly bed?: number;
  /** Each replaces the usual record. */
  readonly ground?: string;
  readonly manning?: string;
  readonly banks?: string;
  readonly extra?: string;
}

/** A channel 20 wide at the bed and 5 deep, between floodplains that rise to 12 above the bed at stations 0 and 100. */
export function section({ station, lengths = "450,500,550", bed = 100, ...own }: SyntheticSection): string {
  const ground = [0, bed + 12, 30, bed + 5, 40, bed, 60, bed, 70, bed + 5, 100, bed + 12];
  return lines(
    `Type RM Length L Ch R = 1 ,${station.padEnd(8)},${lengths}`,
    own.ground ?? `#Sta/Elev= 6 \n${columns(ground)}`,
    own.manning ?? `#Mann= 3 , 0 , 0 \n${columns([0, ".06", 0, 30, ".03", 0, 70, ".08", 0], 9)}`,
    own.banks ?? "Bank Sta=30,70",
    own.extra ?? "",
    "XS Rating Curve= 0 ,0",
    "Exp/Cntr=0.3,0.1",
  );
}

/** @param name `river,reach` */
export function reach(name: string, sections: readonly SyntheticSection[]): string {
  return lines(`River Reach=${name}`, "Reverse River Text= 0 ", ...sections.map(section));
}

export function geometry(...elements: readonly string[]): string {
  return lines("Geom Title=Synthetic", ...elements, "Chan Stop Cuts=-1 ", "Composite Channel Slope=5");
}

/** @param location `river,reach,station`, and the last station of a uniform lateral inflow */
export function boundary(location: string, ...records: readonly string[]): string {
  return lines(`Boundary Location=${location},        ,                `, ...records);
}

/** @param key such as "Flow Hydrograph" */
export function hourly(key: string, values: readonly Cell[]): string {
  return lines("Interval=1HOUR", `${key}= ${values.length} `, columns(values), "DSS Path=", "Use DSS=False");
}

/** Stations 3, 2 and 1, 500 apart, on a slope of 0.001. */
export const SECTIONS: readonly SyntheticSection[] = [
  { station: "3", bed: 101 },
  { station: "2", bed: 100.5 },
  { station: "1", bed: 100, lengths: ",," },
];

export const INFLOW = boundary("Mill,Main,3", hourly("Flow Hydrograph", [100, 400, 250, 100]));
export const OUTLET = boundary("Mill,Main,1", "Friction Slope=0.001,0");

/** A synthetic project in feet: the reach `Mill|Main`, with a three-hour flood (p01) and two steady profiles (p02). */
export function syntheticProject(replaced: ProjectFiles = {}): ProjectFiles {
  return {
    prj: lines("Proj Title=Synthetic", "Current Plan=p01", "English Units", "Plan File=p01", "Plan File=p02"),
    g01: geometry(reach("Mill            ,Main            ", SECTIONS)),
    p01: lines(
      "Plan Title=Flood",
      "Simulation Date=31DEC2019,2100,31DEC2019,2400",
      "Geom File=g01",
      "Flow File=u01",
      "Subcritical Flow",
      "Computation Interval=5MIN",
      "Output Interval=1HOUR",
      "UNET Theta= 0.8 ",
    ),
    u01: lines("Flow Title=Flood", "Use Restart= 0 ", "Initial Flow Loc=Mill,Main,3       ,120", INFLOW, OUTLET),
    p02: lines("Plan Title=Profiles", "Geom File=g01", "Flow File=f01", "Subcritical Flow"),
    f01: lines(
      "Number of Profiles= 2 ",
      "Profile Names=100,50",
      "River Rch & RM=Mill,Main            ,3       ",
      columns([900, 600]),
      "Boundary for River Rch & Prof#=Mill,Main, 1 \nUp Type= 0 \nDn Type= 3 \nDn Slope=0.001",
      "Boundary for River Rch & Prof#=Mill,Main, 2 \nUp Type= 0 \nDn Type= 1 \nDn Known WS=106.5",
    ),
    ...replaced,
  };
}

/**
 * Writes the files as `Model.<extension>` in a folder that lasts until the running test ends, and returns the folder.
 * @param rename changes each file's name, for example to upper case
 */
export function writeProject(
  files: Readonly<Record<string, string | Uint8Array>>,
  rename: (name: string) => string = (name) => name,
): string {
  const folder = mkdtempSync(join(tmpdir(), "thalweg-hec-ras-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [extension, text] of Object.entries(files))
    writeFileSync(join(folder, rename(`Model.${extension}`)), text);
  return folder;
}
