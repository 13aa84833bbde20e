import type { ModelSource } from "../source.js";
import { parsePlainYaml } from "./plain-yaml.js";
import { checkLength } from "./yaml-length.js";

/** The text of a model, if it is plain YAML. */
export function readPlainYaml(written: string, file: string): ModelSource | undefined {
  // JSON has a reader of its own, and no limit on its words.
  if (/^\s*\{/.test(written)) return undefined;
  const text = written.replace(/\r+\n|\r/g, "\n");
  checkLength(text, file);
  const plain = parsePlainYaml(text);
  if (!plain) return undefined;
  const { value, lineOf } = plain;
  return { file, document: value, locate: (path) => ({ file, line: lineOf(path) }), problems: [], warnings: [] };
}
