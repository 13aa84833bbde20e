// The reader checks each element by itself, so that one fault hides no other. Here they are joined, for editors.
import * as z from "zod";
import { typesOf } from "../fields.js";
import { barrels, crossing } from "./crossing.js";
import type { Form, ObjectForm, UnionForm } from "./forms.js";
import * as network from "./network.js";
import { bank } from "./parts.js";
import { routedReach, routing } from "./routing.js";
import { rule, threshold } from "./rules.js";
import { bridge, loss, structure } from "./structures.js";
import { deck, number, sectionFile, table } from "./values.js";
import { zodObjectOf, zodOf } from "./zod-forms.js";

type Shape = Readonly<Record<string, z.ZodType>>;

const named = (entry: z.ZodType): z.ZodType => z.record(z.string(), entry);

/** An element with schemas for the values that its own leaves open. Keys that it lacks are not added. */
function filled(form: ObjectForm, contents: Shape): z.ZodObject {
  const element = zodObjectOf(form);
  const keys = Object.keys(contents).filter((key) => key in element.shape);
  const isOptional = (key: string): boolean => element.shape[key] instanceof z.ZodOptional;
  return element.extend(
    Object.fromEntries(keys.map((key) => [key, isOptional(key) ? contents[key].optional() : contents[key]])),
  );
}

/** A union of several forms, with others in place of the list or the mapping that it leaves open. */
function opened({ options }: UnionForm<Form>, content: z.ZodType): z.ZodType {
  return z.union(
    options.map(zodOf).map((form) => (form instanceof z.ZodCustom || form instanceof z.ZodArray ? content : form)),
  );
}

const [survey, trapezoid] = [network.survey, network.trapezoid].map(zodObjectOf);
const section = z.union([survey, trapezoid]);
const loneSection = z.union([survey.partial({ chainage: true }), trapezoid.partial({ chainage: true })]);
const routedSection = z.union([loneSection.options[0], trapezoid.partial({ chainage: true, bed: true })]);
const details = z.union([survey.partial(), trapezoid.partial()]);

const node = z.union(network.node.options.map((variant) => filled(variant, { withdrawals: named(zodOf(table)) })));

const reach = filled(network.reach, {
  sections: opened(network.reach.shape.sections, z.array(section).min(2)),
  details: named(details),
  manningZones: named(zodOf(network.manningZone)),
  scheme: z.union([z.enum(typesOf(network.scheme)), ...network.scheme.options.map(zodOf)]),
  laterals: z.array(zodOf(network.lateral)),
  initial: opened(network.reach.shape.initial.inner, zodOf(network.initial)),
});
const hydrologicReach = filled(routedReach, {
  routing: z.union(routing.options.map((variant) => filled(variant, { section: routedSection }))),
});

const contentsOf = new Map<Form, Shape>([
  [bridge, { section: loneSection }],
  [loss, { section: loneSection }],
  [
    crossing,
    {
      faces: z.tuple([loneSection, loneSection]),
      inside: filled(crossing.shape.inside.inner, { upstream: loneSection, downstream: loneSection }),
      culverts: z.array(zodOf(barrels)),
    },
  ],
]);
const anyStructure = z.union(structure.options.map((variant) => filled(variant, contentsOf.get(variant) ?? {})));
const gauge = filled(network.gauge, { warningLevels: named(zodOf(number)) });
const profile = filled(network.profile, { discharge: named(zodOf(table)), nodes: named(node) });

/** An optional key at the top may have nothing under it. */
export const wholeModel = filled(network.model, {
  time: zodOf(network.time).nullable(),
  nodes: named(node),
  reaches: named(z.union([reach, hydrologicReach])).nullable(),
  structures: named(anyStructure).nullable(),
  rules: named(zodOf(rule)).nullable(),
  gauges: named(gauge).nullable(),
  profiles: named(profile).nullable(),
});

/** The parts that go by a name of their own. */
export const PARTS: Shape = {
  node,
  reach,
  hydrologicReach,
  structure: anyStructure,
  rule: zodOf(rule),
  gauge,
  profile,
  section,
  loneSection,
  sectionFile: zodOf(sectionFile),
  table: zodOf(table),
  threshold: zodOf(threshold),
  bank: zodOf(bank),
  deck: zodOf(deck),
};
