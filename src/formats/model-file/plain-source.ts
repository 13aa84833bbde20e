import type { ModelSource } from "../source.js";
import { parsePlainYaml } from "./plain-yaml.js";

/** The text of a model, if it is plain YAML. */
export function readPlainYaml(written: string, file: string): ModelSource | undefined {
  const plain = parsePlainYaml(written.replace(/\r+\n|\r/g, "\n"));
  if (!plain) return undefined;
  const { value, lineOf } = plain;
  return { file, document: value, locate: (path) => ({ file, line: lineOf(path) }), problems: [], warnings: [] };
}
