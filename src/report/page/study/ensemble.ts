import type { Measured } from "../../../model/types.js";
import { type EnsembleData, FAN, type Fan, type FanSite, type LevelChance } from "../../study-data.js";
import type { Trace } from "../charts/picture.js";
import { Span } from "../charts/span.js";
import { COLOUR, DOTTED } from "../colours.js";
import type { View } from "../context.js";
import { element, note } from "../dom.js";
import { type Card, Gallery } from "../gallery.js";
import { counted, fixed, percent, type Show } from "../show.js";
import { type Column, table } from "../table.js";
import { skippedBanner, tile, warningsTile } from "../tiles.js";
import { levelLines } from "../views/levels.js";
import { chartOf, lineIn, observedDots, type Page, QUANTITY, showOf, studyWarningsView, titleOf } from "./parts.js";

/** The bands of a fan, from the widest in: their quantiles [%], and the opacity of each as two hexadecimal digits. */
const BANDS = [
  { from: 5, to: 95, opacity: "2e" },
  { from: 25, to: 75, opacity: "52" },
];

export function ensemblePage(data: EnsembleData): Page {
  const { name, units, period, members, seed, paths } = data;
  const show = showOf(units, period);
  const dates = period?.start && `${show.time(period.from, true)} to ${show.time(period.to, true)} ${show.zone}`.trim();
  const header = titleOf("ensemble", name, [
    dates,
    counted(members, "member"),
    seed !== undefined && `Latin hypercube, seed ${seed}`,
    counted(paths.length, "value varies", "values vary"),
  ]);
  if (data.failed > 0) document.title = `Incomplete: ${name}`;
  return {
    header,
    views: [summaryView(data, show), fansView(data, show), failuresView(data), studyWarningsView(data.warnings)],
  };
}

function summaryView(data: EnsembleData, show: Show): View {
  const { members, failed, sites, warnings, paths } = data;
  const levels = sites.flatMap(({ id, levels: own }) => own.map((level) => ({ id, ...level })));
  const [likeliest] = levels
    .filter(({ chance }) => Number.isFinite(chance))
    .toSorted((a, b) => b.chance - a.chance || (a.passed > 0 ? b.stage - a.stage : a.stage - b.stage));
  const lost = `${failed} of ${counted(members, "member")} failed. The quantiles and chances are of the others only, and may be too low if it was the largest floods that failed.`;
  const tiles = element(
    "dl.tiles",
    tile("Members", `${fixed(members - failed, 0)} of ${fixed(members, 0)}`, "finished", failed > 0 ? "bad" : "good"),
    likeliest &&
      tile(
        "Likeliest warning level",
        percent(likeliest.chance),
        `${likeliest.id}, ${likeliest.name}`,
        likeliest.chance > 0 ? "bad" : "good",
      ),
    warningsTile(warnings),
  );
  const columns: Column<LevelChance & { id: string }>[] = [
    { heading: "Gauge", cell: ({ id }) => id, isText: true },
    { heading: "Level", cell: ({ name, passed }) => element(passed > 0 ? "b.passed" : "span", name), isText: true },
    { heading: show.heading("Stage", "length"), cell: ({ stage }) => show.number(stage, "length") },
    { heading: "Members above it", cell: ({ passed }) => fixed(passed, 0) },
    { heading: "Chance", cell: ({ chance }) => percent(chance) },
    ...(failed > 0
      ? [
          {
            heading: "With the failed ones",
            cell: ({ least, most }: LevelChance) => `${percent(least)} to ${percent(most)}`,
          },
        ]
      : []),
  ];
  return {
    id: "summary",
    title: "Summary",
    content: [
      failed > 0 && element("div.banner", element("b", "Incomplete. "), lost),
      skippedBanner(warnings),
      tiles,
      note(`The members differ in ${paths.join("; ")}.`),
      table("The chance of passing each warning level", columns, levels, ({ id, name }) => `${id} ${name}`),
      peaksTable(sites, "stage", show),
      peaksTable(sites, "discharge", show),
    ],
  };
}

function peaksTable(sites: readonly FanSite[], measured: Measured, show: Show): HTMLElement | undefined {
  const quantity = QUANTITY[measured];
  const columns: Column<FanSite>[] = [
    { heading: "Gauge", cell: ({ id }) => id, isText: true },
    ...FAN.map((share, at) => ({
      heading: { 0: "Least", 50: "Median", 100: "Most" }[Number(share)] ?? `${share}%`,
      cell: (site: FanSite) => show.number(site[measured].peaks[at] ?? Number.NaN, quantity),
    })),
  ];
  return table(show.heading(`The members' peak ${measured}`, quantity), columns, sites, ({ id }) => id);
}

function fanTraces({ track, observed }: Fan, colour: string): Trace[] {
  if (!track) return [];
  const line = (share: number): Pick<Trace, "x" | "y"> => lineIn(track, String(share));
  const bands = BANDS.map(({ from, to, opacity }): Trace => {
    const [low, high] = [line(from), line(to)];
    const outline = { x: [...low.x, ...high.x.toReversed()], y: [...low.y, ...high.y.toReversed()] };
    return { ...outline, kind: "shape", fill: colour + opacity, label: `${from} to ${to}%` };
  });
  const edge = { colour, dash: DOTTED, width: 1 };
  return [
    ...bands,
    { ...line(0), ...edge, label: "Least" },
    { ...line(50), colour, label: "Median" },
    { ...line(100), ...edge, label: "Most" },
    ...observedDots(observed),
  ];
}

function fansView({ sites, period }: EnsembleData, show: Show): View | undefined {
  if (!period) return undefined;
  const span = new Span(period.from, period.to);
  const byId = new Map(sites.map((site) => [site.id, site]));
  const cardOf = (id: string): Card => {
    const { stage, discharge, levels } = byId.get(id) ?? sites[0];
    return {
      charts: [
        chartOf(show, span, "stage", {
          traces: [...fanTraces(stage, COLOUR.stage), ...levelLines(levels, show, span)],
        }),
        chartOf(show, span, "discharge", { traces: fanTraces(discharge, COLOUR.discharge) }),
      ],
      below: [stage.track?.isThinned && note("Thinned to its highs and lows; quantiles.csv has every time.")],
    };
  };
  const favoured = sites.filter(({ levels }) => levels.length > 0).map(({ id }) => id);
  const hint =
    "Each time has its own quantiles, so no line is one member's hydrograph, and the top of a band may lie below the same quantile of the peaks.";
  return {
    id: "fans",
    title: "Spread through time",
    content: [note(hint), new Gallery("gauge", byId.keys(), cardOf, { span, favoured }).root],
  };
}

function failuresView({ failures, failed }: EnsembleData): View | undefined {
  const columns: Column<EnsembleData["failures"][number]>[] = [
    { heading: "Member", cell: ({ member }) => member, isText: true },
    { heading: "Why", cell: ({ message }) => message, isText: true },
  ];
  const caption =
    failures.length < failed ? `The first ${failures.length}; members.csv has all` : "Each with its reason";
  const listing = table(caption, columns, failures, ({ member, message }) => `${member} ${message}`);
  return listing && { id: "failures", title: "Failed members", content: [listing] };
}
