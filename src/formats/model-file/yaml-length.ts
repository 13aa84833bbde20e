import { describeCount, LIMITS } from "../../model/limits.js";
import { refusal } from "../refusal.js";

/** Refuses YAML that is past the limit on its words, brackets, commas and lines. */
export function checkLength(text: string, file: string): void {
  if (text.length <= LIMITS.tokens) return;
  const token = /[^\s,[\]{}]+|\S|\n/g;
  for (let count = 1; token.test(text); count++) {
    if (count <= LIMITS.tokens) continue;
    const message = `The file is past the limit of ${describeCount(LIMITS.tokens)} words, brackets, commas and lines.`;
    throw refusal({ file }, "limit", message, "Move long tables and sections into CSV files, or write it as JSON.");
  }
}
