import { basename, dirname, sep } from "node:path";
import { grouped } from "../../model/groups.js";
import { SKIPPED } from "../../model/problems.js";
import type { ModelSource, ReadOptions } from "../source.js";

/** The header lists this many warnings of one kind. */
const MOST_ALIKE = 5;

/** The comment at the top of an imported model: where it came from, what it lacks and what is in doubt. */
export function headerOf({ file, warnings }: ModelSource, { plan }: ReadOptions, origin?: readonly string[]): string[] {
  const item = (message: string): string => `- ${withoutFolder(message, file)}`;
  const kinds = grouped(warnings, ({ code }) => code);
  const isPartial = kinds.delete(SKIPPED);
  const doubts = [...kinds.values()].flatMap((alike) => [
    ...alike.slice(0, MOST_ALIKE).map(({ message }) => item(message)),
    ...(alike.length > MOST_ALIKE ? [`- ... and ${alike.length - MOST_ALIKE} more of that kind.`] : []),
  ]);
  return [
    ...(origin ?? [`Imported by Thalweg from ${basename(file)}${plan === undefined ? "" : `, plan ${plan}`}.`]),
    ...(isPartial ? ["", 'THIS IS NOT THE WHOLE MODEL. What was left out is listed under "skipped".'] : []),
    ...(doubts.length > 0 ? ["", "Warnings:", ...doubts] : []),
  ];
}

/** A message that begins with a place beside `file`, as it should be kept: without the folder. */
export function withoutFolder(message: string, file: string): string {
  const folder = dirname(file) + sep;
  return message.startsWith(folder) ? message.slice(folder.length) : message;
}
