import type { IneffectiveArea } from "../../types.js";
import type { Site } from "../site.js";
import { quote, suggestion } from "../wording.js";
import type { SurveyDraft } from "./section.js";

const MARKERS = [
  "left-bank",
  "right-bank",
  "left-levee",
  "right-levee",
  "left-ineffective",
  "right-ineffective",
] as const;

/** The point of a section that carries each marker. */
export type Marks = Partial<Record<(typeof MARKERS)[number], number>>;

export function isMarker(word: string): word is keyof Marks {
  return (MARKERS as readonly string[]).includes(word);
}

function wordsOf(text: string): string[] {
  const hyphenated = text.toLowerCase().replace(/(left|right)[\s_-]*/g, "$1-");
  return hyphenated.split(/[\s,;|+/&]+/).filter(Boolean);
}

/** Notes the markers in a cell, which may hold several. */
export function readMarkers(text: string, point: number, marks: Marks, row: Site): void {
  for (const word of isMarker(text) ? [text] : wordsOf(text)) {
    if (!isMarker(word))
      row.refuse("unknown-marker", `The marker ${quote(word)} is not known.`, () => suggestion(word, MARKERS));
    else if (marks[word] === undefined) marks[word] = point;
    else row.refuse("bad-section", `The section already has a ${word} marker.`, "Keep one of them.");
  }
}

/** The banks, levees and ineffective areas that a section's markers stand for. */
export function markedFeatures(
  marks: Marks,
  { stations, elevations, siteOfPoint }: Pick<SurveyDraft, "stations" | "elevations" | "siteOfPoint">,
): Pick<SurveyDraft, "banks" | "ineffective" | "leftLevee" | "rightLevee"> {
  const { "left-bank": left, "right-bank": right, "left-levee": leftLevee, "right-levee": rightLevee } = marks;
  const onlyBank = left === undefined ? right : right === undefined ? left : undefined;
  if (onlyBank !== undefined) {
    const remedy = `Mark the ${left === undefined ? "left" : "right"}-bank too; it may be the section's end point.`;
    siteOfPoint(onlyBank).refuse("bad-section", "The section has only one bank marked.", remedy);
  }
  const ineffective: IneffectiveArea[] = [];
  const addOutward = (point: number, end: number): void => {
    if (stations[point] === end) return;
    const [from, to] = [Math.min(end, stations[point]), Math.max(end, stations[point])];
    ineffective.push({ left: from, right: to, elevation: elevations[point], permanent: false });
  };
  const { "left-ineffective": leftEdge, "right-ineffective": rightEdge } = marks;
  if (leftEdge !== undefined && rightEdge !== undefined && leftEdge > rightEdge) {
    const message = "The left-ineffective marker is right of the right-ineffective one.";
    siteOfPoint(leftEdge).refuse("bad-section", message, "Swap them.");
  }
  if (leftEdge !== undefined) addOutward(leftEdge, stations[0]);
  if (rightEdge !== undefined) addOutward(rightEdge, stations[stations.length - 1]);
  // The elevation tells the top of a vertical wall from its foot.
  const levee = (point: number | undefined): SurveyDraft["leftLevee"] =>
    point === undefined ? undefined : { station: stations[point], elevation: elevations[point] };
  return {
    banks: left !== undefined && right !== undefined ? [stations[left], stations[right]] : undefined,
    ineffective,
    leftLevee: levee(leftLevee),
    rightLevee: levee(rightLevee),
  };
}
