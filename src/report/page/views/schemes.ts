import type { Difference, GaugeDifference } from "../../data.js";
import type { Context, Run, View } from "../context.js";
import { note } from "../dom.js";
import { fixed, MISSING, signed, significant } from "../show.js";
import { type Column, swatch, table } from "../table.js";

type Row = GaugeDifference & { readonly run: Run };

const SCHEME: Column<{ readonly run: Run }> = { heading: "Scheme", cell: ({ run }) => swatch(run), isText: true };

function costTable({ runs }: Context): HTMLElement | undefined {
  const rows = runs.flatMap((run) => (run.cost ? { run, ...run.cost } : []));
  const columns: Column<(typeof rows)[number]>[] = [
    SCHEME,
    { heading: "Time (s)", cell: ({ seconds }) => significant(seconds, 3) },
    {
      heading: `Times ${runs[0].label}'s`,
      cell: ({ seconds }) => significant(seconds / (runs[0].cost?.seconds ?? 0), 3),
    },
  ];
  if (runs.some(({ period }) => period)) {
    columns.push(
      { heading: "Steps", cell: ({ run }) => fixed(run.period?.steps ?? Number.NaN, 0) },
      { heading: "Section-steps", cell: ({ sectionSteps }) => fixed(sectionSteps ?? Number.NaN, 0) },
    );
  }
  return table("Cost", columns, rows, ({ run }) => run.label ?? "");
}

function differencesTable(context: Context): HTMLElement | undefined {
  const { runs, show } = context;
  const rows = [...context.matched((run) => run.differences ?? []).values()].flatMap((matches) =>
    matches.map(({ run, site }) => ({ run, ...site })),
  );
  const columnsOf = (key: "stage" | "discharge", quantity: "length" | "discharge"): Column<Row>[] => {
    const when = ({ largest, time }: Difference): string => (largest ? show.time(time) : MISSING);
    return [
      {
        heading: show.heading(`Largest in ${key}`, quantity),
        cell: (row) => signed(show.number(row[key].largest, quantity)),
      },
      { heading: "At", cell: (row) => when(row[key]) },
      { heading: "RMS", cell: (row) => show.number(row[key].rms, quantity) },
    ];
  };
  const columns: Column<Row>[] = [
    { heading: "Gauge", cell: ({ id }) => context.linkTo({ kind: "gauge", id }), isText: true },
    SCHEME,
    ...columnsOf("stage", "length"),
    ...columnsOf("discharge", "discharge"),
  ];
  return table(`Differences from ${runs[0].label}, at the output times`, columns, rows, ({ id }) => id);
}

/** For the runs of `thalweg compare`. */
export function schemesView(context: Context): View | undefined {
  if (!context.runs.some(({ cost }) => cost)) return undefined;
  const caveat = `${context.runs[0].label} is the base because it was named first, and need not be the nearest to the truth. Times are of the solver and its start, in one run each.`;
  return { id: "schemes", title: "Schemes", content: [differencesTable(context), costTable(context), note(caveat)] };
}
