import { entriesOf, isMapping, isRouted, valueIn } from "../model/input/document.js";
import { listOf, quote } from "../model/input/wording.js";
import { formatPath, type KeyPath, type Place } from "../model/problems.js";
import { type Arithmetic, computed, isFileName } from "./arithmetic.js";
import { type Edit, edited, valueAt } from "./edits.js";
import { type Resolved, resolvePaths, splitGroup } from "./key-path.js";
import { refusal } from "./refusal.js";

/** The positions in [left, channel, right] that each name stands for. */
const PARTS: Readonly<Record<string, readonly number[]>> = { left: [0], channel: [1], right: [2], floodplain: [0, 2] };
const PART = /^(.*\.(?:manning|manningFactor|factor))\.(left|channel|right|floodplain)$/;

/** One value of a model, or some of the three parts of a roughness. */
export interface Slot {
  readonly path: KeyPath;
  readonly parts?: readonly number[];
}

/** What the left side of `PATH=VALUE` stands for: `PATH` sets values, `PATH*` multiplies them, `PATH+` adds to them. */
export interface Target {
  /** As the user wrote it. */
  readonly name: string;
  readonly operation: "=" | Arithmetic;
  readonly slots: readonly Slot[];
  /** Of entries that a `*` matched, but that have no such value to multiply or add to. */
  readonly warning?: string;
}

/** Throws an `InputError` if the name leads nowhere, or to nothing that its operation can work on. */
export function targetOf(name: string, document: unknown, place: Place): Target {
  const sign = name.at(-1);
  const operation = (sign === "*" || sign === "+") && !endsInName(name, document) ? sign : "=";
  const found = splitGroup(operation === "=" ? name : name.slice(0, -1)).flatMap((text) => {
    const [, whole = text, part] = PART.exec(text) ?? [];
    const resolved = resolvePaths(whole, document, place).filter((each) => !isPassedOver(each, operation, document));
    return resolved.map(({ path, isMatched }) => ({
      slot: { path: operation === "*" ? multiplierOf(path, document) : path, ...(part && { parts: PARTS[part] }) },
      isMatched,
    }));
  });
  const isUsable = ({ slot }: (typeof found)[number]): boolean => changed(document, slot, operation, 1) !== undefined;
  const unusable = found.filter((each) => !isUsable(each));
  const fault = unusable.find(({ isMatched }) => !isMatched || unusable.length === found.length);
  if (fault) throw refuseSlot(fault.slot, document, place);
  if (found.length === 0) throw refusal(place, "bad-override", "No entry has such a value.", "Check the path.");
  const slots = [...new Map(found.filter(isUsable).map(({ slot }) => [JSON.stringify(slot), slot])).values()];
  const kinds = new Set(slots.map(({ path }) => kindOf(path, document)));
  const missed = unusable.map(({ slot }) => slot.path).filter((path) => kinds.has(kindOf(path, document)));
  const warning = `${quote(name)} leaves out ${listOf(missed.map(formatPath), "and")}, which the model does not give.`;
  return { name, operation, slots, ...(missed.length > 0 && { warning }) };
}

/** The document with a value given to a target. Throws an `InputError` if the value does not suit it. */
export function assigned(document: unknown, { slots, operation }: Target, value: unknown, place: Place): unknown {
  const edits = new Map<string, Edit>();
  for (const slot of slots) {
    const key = JSON.stringify(slot.path);
    // Two slots may be parts of one value.
    const earlier = edits.get(key);
    const result = changed(earlier ? edited(document, [earlier]) : document, slot, operation, value);
    if (result === undefined) {
      if (typeof value !== "number") throw refusal(place, "bad-override", "The value is not a number.", "Give one.");
      throw refuseSlot(slot, document, place);
    }
    edits.set(key, { path: slot.path, value: result });
  }
  return edited(document, [...edits.values()]);
}

/** The same, but a table's new file keeps the old one's columns, sheet and other settings. */
export function assignedFile(document: unknown, { slots }: Target, file: string): unknown {
  const edits = slots.map(({ path }): Edit => {
    const old = valueAt(document, path);
    const hasSettings = isMapping(old) && valueIn(old, "file") !== undefined;
    return { path, value: hasSettings ? { ...Object.fromEntries(entriesOf(old)), file } : file };
  });
  return edited(document, edits);
}

/** The number that would leave the model as it is, if there is one. */
export function presentValue(document: unknown, { slots, operation }: Target): number | undefined {
  if (operation !== "=") return operation === "*" ? 1 : 0;
  const values = slots.flatMap((slot): unknown[] => {
    const value = valueAt(document, slot.path) ?? defaultOf(slot.path);
    return slot.parts ? slot.parts.map((part) => threeOf(value)?.[part]) : [value];
  });
  const [first] = values;
  return typeof first === "number" && values.every((value) => value === first) ? first : undefined;
}

/** A warning if one number would take the place of a table, or of several different numbers. */
export function flatteningOf(document: unknown, { name, slots, operation }: Target): string | undefined {
  const isMany = (value: unknown): boolean => Array.isArray(value) || isMapping(value) || isFileName(value);
  const slot = slots.find(({ path, parts }) => operation === "=" && !parts && isMany(valueAt(document, path)));
  if (!slot) return undefined;
  return `One number replaces all the values of ${quote(formatPath(slot.path))}. To scale them instead, write ${quote(`${name}*`)}.`;
}

/** What a slot's value becomes; nothing if it cannot be worked out. */
function changed(document: unknown, { path, parts }: Slot, operation: Target["operation"], by: unknown): unknown {
  if (operation === "=" && !parts) return by;
  if (typeof by !== "number") return undefined;
  const old = valueAt(document, path) ?? defaultOf(path);
  const apply = (value: unknown): unknown => (operation === "=" ? by : computed(value, operation, by));
  return parts ? threeOf(old)?.map((value, part) => (parts.includes(part) ? apply(value) : value)) : apply(old);
}

function threeOf(value: unknown): readonly number[] | undefined {
  if (typeof value === "number") return [value, value, value];
  const isThree = Array.isArray(value) && value.length === 3 && value.every((item) => typeof item === "number");
  return isThree ? value : undefined;
}

/** A factor that is not given is 1. */
function defaultOf(path: KeyPath): number | undefined {
  return path.at(-1) === "manningFactor" || path.at(-1) === "factor" ? 1 : undefined;
}

/** A reach's n may be anywhere in its sections, so its factor is multiplied in their stead. */
function multiplierOf(path: KeyPath, document: unknown): KeyPath {
  if (path.length !== 3 || path[0] !== "reaches" || path[2] !== "manning") return path;
  const reach = path.slice(0, 2);
  return isRouted(valueAt(document, reach)) ? [...reach, "routing", "manning"] : [...reach, "manningFactor"];
}

/** A `*` passes over a rating's `discharge`, which is no inflow, and over reaches of the kind that lacks the key. */
function isPassedOver({ path, isMatched }: Resolved, operation: Target["operation"], document: unknown): boolean {
  if (!isMatched || path.length < 3) return false;
  const element = valueAt(document, path.slice(0, 2));
  const key = String(path[2]);
  if (path[0] === "nodes") return key === "discharge" && valueIn(element, "type") !== "inflow";
  if (path[0] !== "reaches" || (operation === "*" && key === "manning")) return false;
  return isRouted(element) !== (key === "routing" || key === "rating");
}

function kindOf(path: KeyPath, document: unknown): unknown {
  const owner = valueAt(document, path.slice(0, -1));
  return valueIn(owner, "type") ?? path.at(-1);
}

/** Whether the last sign is part of a name, as in HEC-RAS's interpolated section `10.5*`. */
function endsInName(name: string, document: unknown): boolean {
  const isIn = (rest: string, parent: unknown): boolean =>
    isMapping(parent) &&
    entriesOf(parent).some(
      ([key, value]) => rest === key || (rest.startsWith(`${key}.`) && isIn(rest.slice(key.length + 1), value)),
    );
  return isIn(name, document);
}

function refuseSlot({ path, parts }: Slot, document: unknown, place: Place): Error {
  const name = quote(formatPath(path));
  if (valueAt(document, path) === undefined) {
    const remedy = parts
      ? 'Multiply it instead, as in "manning.channel*", which works where the sections have their own n.'
      : "Check the path. A value that has a default can be set, without the * or +.";
    return refusal(place, "bad-override", `The model does not give ${name}.`, remedy);
  }
  const message = parts ? `${name} is not one n or [left, channel, right].` : `${name} cannot be scaled or shifted so.`;
  return refusal(place, "bad-override", message, "Name a number, a list of numbers, a duration or a table.");
}
