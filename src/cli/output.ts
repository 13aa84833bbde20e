import { statSync } from "node:fs";
import { dirname } from "node:path";
import { RunError } from "../coupling/run-error.js";
import { GaugesCsv } from "../formats/results/gauges-csv.js";
import { profileHeader } from "../formats/results/profile-csv.js";
import { ResultFolder } from "../formats/results/result-folder.js";
import { failureSummary } from "../formats/results/summary.js";
import { WorksCsv } from "../formats/results/works-csv.js";
import type { Model } from "../model/types.js";
import type { Outcome } from "../network/outcome.js";
import type { ReservoirReading, StructureReading } from "../network/works.js";
import type { Extra } from "./extras.js";
import { onInterrupt } from "./interrupts.js";

/**
 * Gives `work` a result folder with the headers written. It publishes the results itself; if it fails before it has
 * any, the folder is marked incomplete. If it is interrupted, earlier results stay as they were.
 */
export async function withResults<T>(
  model: Model,
  out: string,
  extras: readonly Extra[],
  work: (folder: ResultFolder, gaugesCsv: GaugesCsv) => T | Promise<T>,
): Promise<T> {
  const folder = new ResultFolder(out);
  const stopListening = onInterrupt(() => folder.discard(), `Nothing in ${out} was changed.`);
  try {
    const gaugesCsv = new GaugesCsv(model);
    folder.gauges.write(gaugesCsv.header());
    folder.profile.write(profileHeader(model));
    return await work(folder, gaugesCsv);
  } catch (error) {
    if (error instanceof RunError) {
      folder.summary.write(failureSummary(model, error));
      for (const extra of extras) await extra.writeFailure?.(error, folder);
      folder.publish();
    }
    throw error;
  } finally {
    folder.discard();
    stopListening();
  }
}

/** Begins `structures.csv` and `reservoirs.csv` for a model that has any, and returns what writes their rows. */
export function worksWriter(
  folder: ResultFolder,
  model: Model,
): (structures: readonly StructureReading[], reservoirs: readonly ReservoirReading[], time: number) => void {
  const csv = new WorksCsv(model);
  const hasPools = model.nodes.some(({ type }) => type === "reservoir");
  const ofStructures = model.structures.length > 0 ? folder.add("structures.csv", csv.structuresHeader()) : undefined;
  const ofReservoirs = hasPools ? folder.add("reservoirs.csv", csv.reservoirsHeader()) : undefined;
  return (structures, reservoirs, time) => {
    ofStructures?.write(csv.structureRows(structures, time));
    ofReservoirs?.write(csv.reservoirRows(reservoirs, time));
  };
}

/** Writes the maps of a model that has a `map`, and returns the outcome with their warnings. */
export async function withMaps<T extends Outcome>(outcome: T, modelPath: string, folder: ResultFolder): Promise<T> {
  const { map } = outcome.model;
  if (!map) return outcome;
  const { writeMaps } = await import("../formats/results/maps.js");
  const warnings = await writeMaps(
    outcome,
    map,
    statSync(modelPath).isDirectory() ? modelPath : dirname(modelPath),
    folder,
  );
  return { ...outcome, warnings: [...outcome.warnings, ...warnings] };
}

/** Lets a waiting interrupt through. */
export function pause(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
