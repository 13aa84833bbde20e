import type { Fit } from "../../../numerics/fit.js";
import type { GaugeData } from "../../data.js";
import type { Context, Match, Run } from "../context.js";
import { duration, fixed, percent, type Show, signed } from "../show.js";
import { type Column, runColumn, table } from "../table.js";

interface Row {
  readonly run: Run;
  readonly name: string;
  readonly quantity: "length" | "discharge";
  readonly fit: Fit;
}

/** How well the runs follow a gauge's observations. */
export function fitTable(context: Context, matches: readonly Match<GaugeData>[]): HTMLElement | undefined {
  const { show } = context;
  const rows = matches.flatMap(({ run, site: { fit } }): Row[] => [
    ...(fit?.stage ? [{ run, name: "Stage", quantity: "length" as const, fit: fit.stage }] : []),
    ...(fit?.discharge ? [{ run, name: "Discharge", quantity: "discharge" as const, fit: fit.discharge }] : []),
  ]);
  const columns: Column<Row>[] = [
    { heading: "Of", cell: ({ name }) => name, isText: true },
    ...runColumn(context),
    ...fitColumns(show),
  ];
  return table("Fit at the times of the observations, computed less observed", columns, rows, ({ name }) => name);
}

export function fitColumns(show: Show): Column<Pick<Row, "quantity" | "fit">>[] {
  return [
    { heading: "Observations", cell: ({ fit }) => fixed(fit.count, 0) },
    { heading: "Nash-Sutcliffe", cell: ({ fit }) => fixed(fit.nashSutcliffe, 3) },
    { heading: "Kling-Gupta", cell: ({ fit }) => fixed(fit.klingGupta, 3) },
    { heading: "RMSE", cell: ({ fit, quantity }) => show.measure(fit.rmse, quantity) },
    { heading: "Bias", cell: ({ fit, quantity }) => signed(show.measure(fit.bias, quantity)) },
    { heading: "Peak", cell: ({ fit, quantity }) => signed(show.measure(fit.peakError, quantity)) },
    { heading: "Timing", cell: ({ fit }) => signed(duration(fit.timingError)) },
    { heading: "Volume", cell: ({ fit }) => signed(percent(fit.volumeError)) },
  ];
}
