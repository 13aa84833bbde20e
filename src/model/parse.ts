import { Connections } from "./input/connections.js";
import { Structures } from "./input/devices/structure.js";
import { COLLECTIONS, entriesOf, isMapping, valueIn } from "./input/document.js";
import { readGauges, type Targets } from "./input/elements/gauge.js";
import { readNode } from "./input/elements/node.js";
import { readProfile } from "./input/elements/profile.js";
import { readReaches } from "./input/elements/reach.js";
import { lowestOutlets } from "./input/elements/reservoir.js";
import { type FieldsOf, readEntries, readFields } from "./input/fields.js";
import { Findings } from "./input/findings.js";
import { settleInlets } from "./input/inlets.js";
import type { Kept } from "./input/kept.js";
import { checkOperated, readRules } from "./input/operation/rule.js";
import type { ExpressionParser } from "./input/operation/syntax.js";
import * as schema from "./input/schema/network.js";
import { Site } from "./input/site.js";
import { startStorageAreas } from "./input/storage-areas.js";
import { Repeats } from "./input/tables/repeats.js";
import type { SheetReader } from "./input/tables/sheet.js";
import { type Clock, checkRunSize, type Purpose, readClock } from "./input/timing.js";
import { type Instant, timeOf } from "./instant.js";
import { InputError, type KeyPath, type Place, SKIPPED } from "./problems.js";
import type { Model, ModelNode } from "./types.js";

export type { Purpose };

/** [m/s²] */
const STANDARD_GRAVITY = 9.80665;
/** Gravity on Earth differs from the standard by less than 1%. Beyond this share, its unit is likely wrong. */
const GRAVITY_SPREAD = 0.05;

export interface ParseOptions {
  /** A `run` needs `time`, and a `steady` profile only the series' values at the start. Default: `check`. */
  readonly purpose?: Purpose;
  /** The name of a model that gives none. */
  readonly name?: string;
  /** Opens the files that the model names. Without it, every table must be in the document. */
  readonly readSheet?: SheetReader;
  /** Needed if a rule has an expression; see `loadExpressionParser`. */
  readonly expressionParser?: ExpressionParser;
  /** The instant of a saved state from which the model will be run. Its series need not reach back before that. */
  readonly from?: Instant;
  /** Spares the reading of files, where one model is read many times with other numbers. */
  readonly kept?: Kept;
  /** Where the value at a path was written. */
  readonly locate?: (path: KeyPath) => Place;
}

type Top = FieldsOf<typeof schema.model>;

/** Validates a model document and converts it to SI. Throws an `InputError` that lists every problem. */
export function parseModel(document: unknown, options: ParseOptions = {}): Model {
  const findings = new Findings(options.locate ?? (() => ({})));
  const model = readModel(document, options, findings);
  if (!model || findings.count > 0) throw new InputError(findings.problems());
  return model;
}

function readModel(document: unknown, options: ParseOptions, findings: Findings): Model | undefined {
  const { purpose = "check", readSheet } = options;
  const bare = new Site(findings, { units: "si", gravity: STANDARD_GRAVITY, begin: 0, horizon: 0 });
  const top = readTop(document, bare);
  if (!top) return undefined;
  const units = top.units ?? "si";
  const { start, timing } = readTime(top, purpose, bare.at("time"));
  const horizon = purpose === "steady" ? 0 : (timing?.duration ?? 0);
  const gravity = readGravity(top, new Site(findings, { ...bare.settings, units }).at("gravity"));
  const begin = options.from && timing ? Math.max(0, timeOf(options.from, timing.start) ?? 0) : 0;
  const fixedStep = timing?.control === "fixed" ? Math.min(timing.step ?? 0, timing.output) : undefined;
  const root = new Site(findings, {
    units,
    gravity,
    start,
    begin,
    horizon,
    fixedStep,
    readSheet,
    kept: options.kept,
    filed: new Repeats(),
  });
  if (timing && purpose !== "steady") checkRunSize(timing, entriesOf(top.gauges ?? {}).length, root.at("time"));
  return {
    name: String(top.name ?? options.name ?? "Model"),
    units,
    gravity,
    time: timing,
    ...readNetwork(top, options.expressionParser, root),
    ...(top.map && { map: { ...top.map, terrain: [top.map.terrain ?? []].flat() } }),
    warnings: [...(top.skipped ?? []).map((message) => ({ code: SKIPPED, message })), ...findings.warnings()],
  };
}

function readTop(document: unknown, root: Site): Top | undefined {
  if (!isMapping(document)) {
    const message = document === null || document === undefined ? "The model is empty." : "This is not a model.";
    return root.refuse("empty-model", message, 'Give a mapping with "nodes", and "reaches" or "structures".');
  }
  const format = valueIn(document, "format");
  if (typeof format === "number" && format !== 1) {
    const remedy = "Use a version of Thalweg that reads it, or write format: 1.";
    return root
      .at("format")
      .refuse("format", `The model has format ${format}, but this version reads format 1.`, remedy);
  }
  // An optional key with nothing under it is as good as absent.
  const mayBeEmpty = (key: string): boolean =>
    key === "time" || COLLECTIONS.some((name) => name === key && key !== "nodes");
  const entries = entriesOf(document).filter(([key, value]) => value !== null || !mayBeEmpty(key));
  return readFields(schema.model, Object.fromEntries(entries), root);
}

function readTime({ time, profiles }: Top, purpose: Purpose, site: Site): Clock {
  if (time === null) return { start: null };
  if (time !== undefined) return readClock(time, purpose, site);
  if (purpose !== "run" || profiles === null || entriesOf(profiles ?? {}).length > 0) return {};
  site.refuse(
    "missing-key",
    'A run needs "time".',
    "Add time: { duration: 1 d }, or ask for the steady profile instead.",
  );
  return { start: null };
}

function readGravity({ gravity }: Top, site: Site): number {
  const value = gravity ? site.si(gravity) : STANDARD_GRAVITY;
  if (Math.abs(value / STANDARD_GRAVITY - 1) > GRAVITY_SPREAD) {
    site.warn(
      "unlikely-value",
      `A gravity of ${site.show(value)}/s² is unlikely.`,
      "It is 9.81 in SI units, and 32.17 in US units.",
    );
  }
  return value;
}

function readNetwork(
  top: Top,
  parser: ExpressionParser | undefined,
  root: Site,
): Pick<Model, (typeof COLLECTIONS)[number] | "routedReaches"> {
  const readings = readReaches(top.reaches, root.at("reaches"));
  const reaches = sound(readings).flatMap(({ reach }) => reach ?? []);
  const nodeValues = entriesOf(top.nodes ?? {});
  if (top.nodes && nodeValues.length === 0) {
    root.at("nodes").refuse("empty-model", "The model has no nodes.", "Give a reservoir, or two nodes and a reach.");
  }

  const targets: Targets = {
    nodes: nodeValues.length > 0 ? new Map(nodeValues) : null,
    reaches: top.reaches === null ? null : readings,
  };
  const works = new Structures(top.structures, targets, root.at("structures"));
  const outlets = lowestOutlets(reaches, works.sound);
  const connections = new Connections(top, targets, root);
  const readJoinedNode = (id: string, value: unknown, site: Site): ModelNode | undefined => {
    const node = readNode(id, value, outlets.get(id), site);
    if (targets.nodes?.has(id)) connections.checkNode(id, value, node, site);
    return node;
  };
  const nodes = readEntries(top.nodes, root.at("nodes"), readJoinedNode);
  const gauges = readGauges(top.gauges, targets, root.at("gauges"));
  const profiles = readEntries(top.profiles, root.at("profiles"), (name, value, site) =>
    readProfile(name, value, targets, readJoinedNode, site),
  );
  works.finish(nodes);
  const structures = works.sound;
  const scope = { nodes, gauges, structures: works.byName, parser };
  const rules = [...readRules(top.rules, scope, root.at("rules")), ...works.rules];
  checkOperated(works.unset, top.rules, root.at("structures"));
  const routed = sound(readings).flatMap((reading) => reading.routed ?? []);
  const network = { nodes, reaches, routedReaches: routed, structures };
  const routedReaches = settleInlets(network, root.at("reaches"));
  return {
    nodes: startStorageAreas({ ...network, nodes: sound(nodes) }),
    reaches,
    routedReaches,
    structures,
    rules,
    gauges: sound(gauges),
    profiles: sound(profiles),
  };
}

function sound<T>(entries: ReadonlyMap<string, T | undefined>): T[] {
  return [...entries.values()].filter((entry) => entry !== undefined);
}
