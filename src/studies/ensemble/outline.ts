import type { Gauge, Start, UnitSystem, Warning } from "../../model/types.js";
import type { StudyEvent } from "../event.js";

/** A gauge; in steady flow, a gauge in one profile. */
export interface EnsembleSite extends Pick<Gauge, "observed"> {
  readonly gauge: string;
  readonly profile?: string;
  readonly levels: NonNullable<Gauge["warningLevels"]>;
}

export interface Member {
  readonly name: string;
  /** As the user would write them. */
  readonly values: readonly (number | string)[];
  /** Of its result. Members with the same values share one. */
  readonly key: string;
}

/** All that is needed, beside the members' results, to write an ensemble's files. It is plain JSON. */
export interface Outline {
  readonly name: string;
  readonly units: UnitSystem;
  readonly start?: Start;
  readonly isSteady: boolean;
  /** [s] */
  readonly times: readonly number[];
  readonly sites: readonly EnsembleSite[];
  readonly paths: readonly string[];
  readonly members: readonly Member[];
  /** [%] */
  readonly quantiles: readonly number[];
  /** If any values were sampled. */
  readonly seed?: number;
  /** Of the model and the members as they were read. */
  readonly warnings: readonly Warning[];
}

export function frameOf({
  model,
  times,
}: StudyEvent): Pick<Outline, "name" | "units" | "start" | "isSteady" | "times" | "sites"> {
  const profiles = model.time || model.profiles.length === 0 ? [undefined] : model.profiles.map(({ name }) => name);
  const sites = profiles.flatMap((profile) =>
    model.gauges.map(({ id, warningLevels = [], observed }) => ({
      gauge: id,
      profile,
      levels: warningLevels,
      observed,
    })),
  );
  return { name: model.name, units: model.units, start: model.time?.start, isSteady: !model.time, times, sites };
}
