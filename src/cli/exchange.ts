import { statSync } from "node:fs";
import { dirname } from "node:path";
import { refusal } from "../formats/refusal.js";
import type { Draft } from "../formats/results/draft-folder.js";
import { GaugeRecord, type RunFacts } from "../formats/results/gauge-record.js";
import { writeGaugesNetcdf } from "../formats/results/gauges-netcdf.js";
import { writeGaugesPiXml } from "../formats/results/gauges-pi-xml.js";
import type { Model, Timing } from "../model/types.js";
import type { Outcome } from "../network/outcome.js";
import type { Extra } from "./extras.js";
import type { OutputOptions } from "./options.js";

/** A time this near a whole second [s] is one. */
const SAME_SECOND = 1e-6;

interface Format {
  readonly name: string;
  /** Refuses a time [s] that the format cannot hold. */
  check?(time: number): void;
  write(draft: Draft, record: GaugeRecord, facts: RunFacts): void;
}

/** The gauges in the formats of other systems. Throws an `InputError` if the model cannot give one that is asked for. */
export function gaugeExchange(model: Model, path: string, { netcdf, piXml }: OutputOptions): Extra {
  const flag = { file: netcdf ? "--netcdf" : "--pi-xml" };
  if (!model.time)
    throw refusal(flag, "bad-option", "The model has steady profiles, and no time series.", "Leave it out.");
  if (model.gauges.length === 0)
    throw refusal(flag, "bad-option", "The model has no gauges to write.", 'Give it "gauges", or leave this out.');
  const formats: Format[] = [
    ...(netcdf ? [{ name: "gauges.nc", write: writeGaugesNetcdf }] : []),
    ...(piXml ? [piXmlFormat(model.time)] : []),
  ];
  let record: GaugeRecord | undefined;
  let drafts: Draft[] = [];
  return {
    look({ gauges }, time, folder) {
      // Whatever could be refused is so before the first step. A saved state may begin at any time.
      if (!record) {
        for (const format of formats) format.check?.(time);
        drafts = formats.map(({ name }) => folder.add(name, ""));
        record = new GaugeRecord(model, folder.scratch("gauge-record"));
      }
      record.add(gauges, time);
    },
    async write(results) {
      if (!record || results.kind !== "run") return;
      const failure = results.failure && `The run failed. ${results.failure.message}`;
      const facts = { model, positions: await positionsOf(results.outcome, path), failure };
      for (const [index, format] of formats.entries()) format.write(drafts[index], record, facts);
    },
  };
}

function piXmlFormat({ start, output, duration }: Timing): Format {
  const flag = { file: "--pi-xml" };
  if (!start) {
    const remedy = "Give time.start, as in --set time.start=1999-07-31T00:00+09:00.";
    throw refusal(flag, "needs-start", "PI-XML needs dates, and the model has no start.", remedy);
  }
  const check = (time: number): void => {
    if (Math.abs(time - Math.round(time)) < SAME_SECOND) return;
    const remedy = "Give the start, duration and output interval, and the time of a saved state, in whole seconds.";
    throw refusal(flag, "bad-option", "PI-XML holds no fractions of a second.", remedy);
  };
  for (const time of [(start.clock % 1000) / 1000, output, duration]) check(time);
  return { name: "gauges.xml", check, write: (...input) => writeGaugesPiXml(...input, start) };
}

async function positionsOf(outcome: Outcome, path: string): Promise<RunFacts["positions"]> {
  const { map } = outcome.model;
  if (!map) return [];
  const { gaugePositions } = await import("../formats/results/maps.js");
  return gaugePositions(outcome, map, statSync(path).isDirectory() ? path : dirname(path));
}
