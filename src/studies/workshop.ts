import { RunError } from "../coupling/run-error.js";
import { decodeState } from "../formats/state-codec.js";
import type { Files } from "../formats/table-file.js";
import { grouped } from "../model/groups.js";
import { InputError } from "../model/problems.js";
import { reusingChannels } from "./channels.js";
import type { Order, Plan, PlannedEvent } from "./plan.js";
import { type Groundwork, type Readings, readGauges, readProbes } from "./readings.js";
import { encodeResult, type Note } from "./result.js";
import { refuseFile, Variants } from "./variant.js";

interface Bench extends Groundwork {
  readonly event: PlannedEvent;
  readonly variants: Variants;
}

/** Does the jobs of one plan. It has no way to a disk: the only files are those of the plan and the order. */
export class Workshop {
  private readonly benches: readonly Bench[];

  constructor({ events }: Plan) {
    this.benches = events.map((event) => {
      const state = event.state === undefined ? undefined : decodeState(Buffer.from(event.state, "base64"));
      const files: Files = (file) => ({
        file,
        bytes: Buffer.from(event.files.get(file) ?? refuseFile(file), "base64"),
      });
      const source = { file: "", document: event.document, locate: () => ({}), problems: [], warnings: [] };
      return {
        event,
        state,
        channelOf: reusingChannels(),
        variants: new Variants(source, files, { purpose: event.purpose, from: state }),
      };
    });
  }

  /** A run that fails is a result too. */
  async do(order: Order): Promise<Buffer> {
    try {
      const { numbers, warnings } = await this.read(order);
      const kinds = grouped(warnings, ({ code }) => code);
      const note: Note = { warnings: [...kinds.values()].map(([{ code, message }]) => ({ code, message })) };
      return encodeResult(note, numbers);
    } catch (error) {
      const { message } = error as Error;
      const isExplained = error instanceof RunError || error instanceof InputError;
      return encodeResult({ failure: isExplained ? message : `Thalweg could not go on: ${message}`, warnings: [] });
    }
  }

  private async read({ event: index, values, reads, files = {} }: Order): Promise<Readings> {
    const { event, variants, ...groundwork } = this.benches[index];
    const read = await variants.with(event.targets, values, {
      placeOf: () => ({}),
      bytesOf: ({ name, digest }) =>
        Object.hasOwn(files, digest) ? { file: name, bytes: Buffer.from(files[digest], "base64") } : undefined,
    });
    // Those of reading are given before the study starts. Here they would depend on what this worker has read before.
    const model = { ...read, warnings: [] };
    return reads === "gauges"
      ? readGauges(model, groundwork)
      : readProbes(model, groundwork, event.probes, reads === "hydrographs");
  }
}
