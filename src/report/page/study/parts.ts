// What the pages of a calibration and of an ensemble share.
import type { Measured, UnitSystem, Warning } from "../../../model/types.js";
import { unpack } from "../../packed.js";
import type { StudyPeriod } from "../../study-data.js";
import type { Track } from "../../track.js";
import { quantityAxis, timeAxis } from "../charts/axis.js";
import { Chart } from "../charts/chart.js";
import type { Picture, Trace } from "../charts/picture.js";
import type { Span } from "../charts/span.js";
import { COLOUR } from "../colours.js";
import type { View } from "../context.js";
import { element } from "../dom.js";
import { Show } from "../show.js";
import { type Column, table } from "../table.js";

export const QUANTITY = { stage: "length", discharge: "discharge" } as const;
export const TITLE = { stage: "Stage", discharge: "Discharge" } as const;

export interface Page {
  readonly header: HTMLElement;
  readonly views: readonly (View | undefined)[];
}

export function showOf(units: UnitSystem, period: StudyPeriod | undefined): Show {
  return new Show(units, period?.start, period ? period.to - period.from : 0);
}

export function lineIn<Key extends string>(track: Track<Key>, key: Key): Pick<Trace, "x" | "y"> {
  return { x: unpack(track.times), y: unpack(track.columns[key]) };
}

export function observedDots(curve: Track<"value"> | undefined): Trace[] {
  if (!curve?.times.changes.length) return [];
  return [{ ...lineIn(curve, "value"), kind: "dots", label: "Observed", colour: COLOUR.ink }];
}

export function chartOf(show: Show, span: Span, measured: Measured, picture: Picture): Chart {
  return new Chart({ x: timeAxis(show), y: quantityAxis(show, TITLE[measured], QUANTITY[measured]), span }, picture);
}

export function titleOf(kind: string, name: string, facts: readonly (string | false | undefined)[]): HTMLElement {
  document.title = name;
  return element(
    "header.title",
    element("p.kind", `Thalweg ${kind}`),
    element("h1", name),
    element("p", facts.filter(Boolean).join(" · ")),
  );
}

export function studyWarningsView(warnings: readonly Warning[]): View | undefined {
  const column: Column<Warning> = {
    heading: "Warning",
    cell: ({ code, message }) => element("div", element("code", code), message),
    isText: true,
  };
  const listing = table(
    "Of the study and of its runs",
    [column],
    warnings,
    ({ code, message }) => `${code} ${message}`,
  );
  return listing && { id: "warnings", title: "Warnings", content: [listing] };
}
