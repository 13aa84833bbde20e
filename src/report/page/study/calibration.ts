import type { Fit } from "../../../numerics/fit.js";
import type {
  BeforeAndAfter,
  CalibrationData,
  EventData,
  MarkData,
  ParameterData,
  SeriesData,
} from "../../study-data.js";
import type { Mark, Trace } from "../charts/picture.js";
import { Span } from "../charts/span.js";
import { COLOUR, DASHED } from "../colours.js";
import type { View } from "../context.js";
import { element, note } from "../dom.js";
import { type Card, Gallery } from "../gallery.js";
import { counted, MISSING, type Show, signed, significant } from "../show.js";
import { type Column, table } from "../table.js";
import { skippedBanner, tile, warningsTile } from "../tiles.js";
import { fitColumns } from "../views/fit.js";
import {
  chartOf,
  lineIn,
  observedDots,
  type Page,
  QUANTITY,
  showOf,
  studyWarningsView,
  TITLE,
  titleOf,
} from "./parts.js";

const METHODS: Readonly<Record<string, string>> = {
  "least-squares": "Bounded least squares",
  dds: "Global search (DDS)",
};
const ROLES = { calibration: "Calibration", validation: "Validation" } as const;
const STAGES = [
  ["before", "Before"],
  ["after", "After"],
] as const;

export function calibrationPage(data: CalibrationData): Page {
  const { name, method, objective, runs, events, warnings } = data;
  const header = titleOf("calibration", name, [
    `${METHODS[method]} on ${objective}`,
    counted(events.length, "event"),
    `${counted(runs, "set")} of values tried`,
  ]);
  const eventViews = events.map((event, index) =>
    eventView(event, `event-${index + 1}`, events.length > 1 ? event.name : "Before and after"),
  );
  return { header, views: [summaryView(data), ...eventViews, studyWarningsView(warnings)] };
}

function misfitTile(name: string, { before, after }: BeforeAndAfter<number>): HTMLElement {
  const tone = after === undefined ? "bad" : after > (before ?? Infinity) ? "doubt" : "good";
  return tile(
    name,
    after === undefined ? "Failed" : significant(after),
    before === undefined ? "the model as given failed" : `from ${significant(before)}`,
    tone,
  );
}

function remarkOn({ isSettled, bound }: ParameterData): HTMLElement {
  const doubts = [bound && `On its ${bound === "low" ? "lower" : "upper"} bound`, !isSettled && "Not settled"].filter(
    Boolean,
  );
  return doubts.length > 0 ? element("b.passed", doubts.join("; ")) : element("span", "Settled");
}

function summaryView({ parameters, misfit, validation, isConverged, warnings }: CalibrationData): View {
  const sound = parameters.filter(({ isSettled, bound }) => isSettled && !bound).length;
  const pair = (values: readonly number[] | undefined): string =>
    values?.map((value) => significant(value)).join(" to ") ?? "unknown";
  const columns: Column<ParameterData>[] = [
    { heading: "Parameter", cell: ({ name }) => name, isText: true },
    { heading: "Range", cell: ({ low, high }) => pair([low, high]) },
    { heading: "Before", cell: ({ before }) => (before === undefined ? MISSING : significant(before)) },
    { heading: "After", cell: ({ value }) => element("b", significant(value)) },
    {
      heading: "Standard error",
      cell: ({ standardError }) => (standardError === undefined ? MISSING : significant(standardError, 2)),
    },
    { heading: "95% interval", cell: ({ interval }) => pair(interval) },
    { heading: "Verdict", cell: remarkOn, isText: true },
  ];
  return {
    id: "summary",
    title: "Summary",
    content: [
      !isConverged &&
        element("div.banner", element("b", "The search did not come to an end. "), "These are the best values so far."),
      skippedBanner(warnings),
      element(
        "dl.tiles",
        misfitTile("Misfit", misfit),
        validation && misfitTile("Misfit in validation", validation),
        tile(
          "Parameters",
          `${sound} of ${parameters.length}`,
          "settled, and within their ranges",
          sound < parameters.length ? "doubt" : "good",
        ),
        warningsTile(warnings),
      ),
      table("Fitted values", columns, parameters, ({ name }) => name),
      note(
        "The intervals hold all the true values together 19 times in 20, if the errors that are left are like chance. A wrong datum, inflow or section moves a value without widening its interval.",
      ),
    ],
  };
}

function eventView(event: EventData, id: string, title: string): View {
  const { units, period, series, marks } = event;
  const show = showOf(units, period);
  const span = new Span(period?.from, period?.to);
  const gauges = new Set(series.map(({ gauge }) => gauge));
  const cardOf = (gauge: string): Card =>
    cardOfSeries(
      series.filter((each) => each.gauge === gauge),
      event,
      show,
      span,
    );
  return {
    id,
    title,
    content: [gauges.size > 0 && new Gallery("gauge", gauges, cardOf, { span }).root, marksTable(marks, show)],
  };
}

function cardOfSeries(
  series: readonly SeriesData[],
  { warmUp, validateFrom }: EventData,
  show: Show,
  span: Span,
): Card {
  const marks: Mark[] = [
    ...(warmUp === undefined ? [] : [{ x: warmUp, text: "End of warm-up" }]),
    ...(validateFrom === undefined ? [] : [{ x: validateFrom, text: "Validation" }]),
  ];
  const charts = series.map(({ measured, observed, before, after }) => {
    const traces: Trace[] = [
      ...observedDots(observed),
      ...(before ? [{ ...lineIn(before, "value"), label: "Before", colour: COLOUR.inflow, dash: DASHED }] : []),
      ...(after ? [{ ...lineIn(after, "value"), label: "After", colour: COLOUR[measured] }] : []),
    ];
    return chartOf(show, span, measured, { traces, marks });
  });
  const rows = series.flatMap(({ measured, fits }) =>
    fits.flatMap((both) =>
      STAGES.flatMap(([key, stage]) => {
        const fit: Fit | undefined = both[key];
        return fit ? { name: `${TITLE[measured]}, ${both.role}`, stage, quantity: QUANTITY[measured], fit } : [];
      }),
    ),
  );
  const columns: Column<(typeof rows)[number]>[] = [
    { heading: "Of", cell: ({ name }) => name, isText: true },
    { heading: "Model", cell: ({ stage }) => stage, isText: true },
    ...fitColumns(show),
  ];
  const isThinned = series.some(({ observed, after }) => observed.isThinned || after?.isThinned);
  return {
    charts,
    below: [
      table("Fit at the times of the observations, computed less observed", columns, rows, ({ name }) => name),
      isThinned && note("Thinned to its highs and lows; fit.csv has every observation."),
    ],
  };
}

function marksTable(marks: readonly MarkData[], show: Show): HTMLElement | undefined {
  const columns: Column<MarkData>[] = [
    { heading: "Mark", cell: ({ name }) => name, isText: true },
    { heading: "Used for", cell: ({ role }) => ROLES[role], isText: true },
    { heading: show.heading("Observed", "length"), cell: ({ observed }) => show.number(observed, "length") },
    ...STAGES.map(([key]) => ({
      heading: show.heading(`Error ${key}`, "length"),
      cell: (mark: MarkData) => signed(show.number((mark[key] ?? Number.NaN) - mark.observed, "length")),
    })),
  ];
  return table("High-water marks, computed less observed", columns, marks, ({ name }) => name);
}
