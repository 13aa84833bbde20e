import type { UnitSystem } from "../../model/types.js";
import type { GaugeFit } from "../../network/gauge-fit.js";
import type { Fit } from "../../numerics/fit.js";
import { elapsed, Presenter, rounded } from "./cells.js";

/** A gauge's `fit` in `summary.json`. */
export function shownFit({ stage, discharge }: GaugeFit, units: UnitSystem): object {
  const show = new Presenter(units);
  return {
    stage: stage && shownMeasures(stage, "length", show),
    discharge: discharge && shownMeasures(discharge, "discharge", show),
  };
}

/** A measure that the data do not settle becomes null. */
export function shownMeasures(fit: Fit, quantity: "length" | "discharge", show: Presenter): object {
  return {
    count: fit.count,
    nashSutcliffe: rounded(fit.nashSutcliffe),
    klingGupta: rounded(fit.klingGupta),
    ...Object.fromEntries(
      (["rmse", "bias", "peakError"] as const).map((key) => [
        show.name(key, quantity),
        show.number(fit[key], quantity),
      ]),
    ),
    timingError_s: elapsed(fit.timingError),
    volumeError: rounded(fit.volumeError),
  };
}
