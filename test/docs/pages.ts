import { readdirSync, readFileSync } from "node:fs";

const inFolder = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".md") && !name.includes("node_modules"))
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`);

export const PAGES = ["README.md", ...["docs", "networks", "gis", "examples"].flatMap(inFolder)];

export function textOf(page) {
  return readFileSync(page, "utf8").replaceAll("\r\n", "\n");
}

export function blocksOf(page, language) {
  return [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(([, block]) => block);
}

/** Each line of a page's shell blocks, as its words. */
export function commandsOf(page) {
  return blocksOf(page, "sh")
    .flatMap((block) => block.replaceAll("\\\n", "").split("\n"))
    .map((line) => wordsOf(line))
    .filter((words) => words.length > 0);
}

export function wordsOf(line) {
  return [...line.replace(/(^|\s)#.*/, "").matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
}
