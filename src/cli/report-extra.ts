import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { RunError } from "../coupling/run-error.js";
import type { ResultFolder } from "../formats/results/result-folder.js";
import type { Model } from "../model/types.js";
import type { Outcome } from "../network/outcome.js";
import type { Simulation } from "../network/simulation.js";
import type { Drawing, RunData } from "../report/data.js";
import { Recorder } from "../report/gather/recorder.js";
import { failureData, runData, steadyData } from "../report/gather/run-data.js";
import type { Extra, Results } from "./extras.js";
import { writeReport } from "./report-file.js";

function addReport(run: RunData, folder: ResultFolder): Promise<void> {
  const draft = folder.add("report.html", "");
  return writeReport([run], (text) => draft.write(text));
}

/** Writes `report.html`. */
export class ReportExtra implements Extra {
  private recorder?: Recorder;

  constructor(
    private readonly model: Model,
    private readonly modelPath: string,
  ) {}

  look(simulation: Simulation, time: number, folder: ResultFolder): void {
    this.recorderIn(folder).look(simulation, time);
  }

  async write(results: Results, folder: ResultFolder): Promise<void> {
    const data =
      results.kind === "run"
        ? runData(results.outcome, this.recorderIn(folder), await this.map(results.outcome), results.failure)
        : steadyData(results.outcomes, await this.map(results.outcomes[0]));
    await addReport(data, folder);
  }

  writeFailure(failure: RunError, folder: ResultFolder): Promise<void> {
    return addReport(failureData(this.model, failure), folder);
  }

  private recorderIn(folder: ResultFolder): Recorder {
    this.recorder ??= new Recorder(this.model, (name) => folder.scratch(name));
    return this.recorder;
  }

  private async map(outcome: Outcome): Promise<Drawing | undefined> {
    const { model, modelPath } = this;
    if (!model.map) return undefined;
    const base = statSync(modelPath).isDirectory() ? modelPath : dirname(modelPath);
    const { mapOf } = await import("../report/gather/map.js");
    return mapOf(outcome, resolve(base, model.map.network.replaceAll("\\", "/")));
  }
}
