import { basename, join } from "node:path";
import { expect } from "vitest";
import { readHecRas } from "../../../src/formats/hec-ras/index.js";
import { loadModel } from "../../../src/formats/load.js";
import type { ModelSource } from "../../../src/formats/source.js";
import { InputError, type Problem } from "../../../src/model/problems.js";
import {
  geometry,
  lines,
  type ProjectFiles,
  reach,
  SECTIONS,
  type SyntheticSection,
  syntheticProject,
  writeProject,
} from "./synthetic-project.js";

/** The synthetic project, with some files replaced, as the path of one of its plans. */
export function planPath(replaced: ProjectFiles, plan = "p01"): string {
  return join(writeProject(syntheticProject(replaced)), `Model.${plan}`);
}

/** Reads a project that must be sound. */
export function read(replaced: ProjectFiles = {}, plan = "p01"): ModelSource {
  const source = readHecRas(planPath(replaced, plan));
  expect(source.problems).toEqual([]);
  return source;
}

/** The value at a path of the document. */
export function at({ document }: ModelSource, ...path: readonly (string | number)[]): unknown {
  const step = (parent: unknown, key: string | number): unknown =>
    parent instanceof Map ? parent.get(key) : (parent as Record<string, unknown> | undefined)?.[key];
  return path.reduce(step, document);
}

/** The problems that the reader lists or throws. */
export function problemsOf(path: string): readonly Problem[] {
  try {
    return readHecRas(path).problems;
  } catch (error) {
    return thrownProblems(error);
  }
}

/** The problems of the reader and of the model's own checks. */
export function modelProblemsOf(path: string): Promise<readonly Problem[]> {
  return loadModel(path).then(() => [], thrownProblems);
}

function thrownProblems(error: unknown): readonly Problem[] {
  if (error instanceof InputError) return error.problems;
  throw error;
}

export function brief({ file = "", line, message }: Problem): string {
  return `${basename(file)}:${line}: ${message}`;
}

/** Each problem of a project as `file:line: message`. */
export function refusals(replaced: ProjectFiles, plan = "p01"): string[] {
  return problemsOf(planPath(replaced, plan)).map(brief);
}

/** The usual reach with its first section changed. That section's records start on line 4, its `extra` on line 11. */
export function withSection(change: Partial<SyntheticSection>): ProjectFiles {
  return { g01: geometry(reach("Mill,Main", [{ ...SECTIONS[0], ...change }, ...SECTIONS.slice(1)])) };
}

export function appended(extension: string, ...records: readonly string[]): ProjectFiles {
  return { [extension]: lines(syntheticProject()[extension].trimEnd(), ...records) };
}

export function edited(extension: string, from: string | RegExp, to: string): ProjectFiles {
  const text = syntheticProject()[extension];
  expect(text).toMatch(from);
  return { [extension]: text.replace(from, to) };
}

/** Reaches `A|a` and `B|b` meet `C|c`; or, in a split, `C|c` feeds them. The junction opens on line 2. */
export function fork(kind: "confluence" | "split", flags = " 0 , 0 ,-1 ,0"): string {
  const [two, one] = kind === "confluence" ? ["Up", "Dn"] : ["Dn", "Up"];
  const junction = lines(
    "Junct Name=Fork            ",
    `Junct Desc=Below the mill, by the road,${flags}`,
    `${two} River,Reach=A,a\n${two} River,Reach=B,b\n${one} River,Reach=C,c`,
    "Junc L&A=50,0\nJunc L&A=60,",
  );
  return geometry(junction, ...["A,a", "B,b", "C,c"].map((name) => reach(name, SECTIONS)));
}
