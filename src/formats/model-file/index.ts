import { LIMITS } from "../../model/limits.js";
import { formatProblem } from "../../model/problems.js";
import { guessWarnings } from "../encodings/decode.js";
import type { ModelSource } from "../source.js";
import { decodeFile, readBytes } from "../text-file.js";
import { readPlainYaml } from "./plain-source.js";

/** A model in Thalweg's own format, as YAML or JSON. */
export async function readModelFile(file: string): Promise<ModelSource> {
  const decoded = decodeFile(readBytes(file, LIMITS.modelBytes), file);
  const warnings = guessWarnings(decoded, file).map((doubt) => ({ code: doubt.code, message: formatProblem(doubt) }));
  const { text } = decoded;
  const source = readPlainYaml(text, file) ?? (await import("./text.js")).readModelText(text, file);
  return { ...source, warnings };
}
