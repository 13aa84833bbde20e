import type { Quantity } from "../../units.js";
import { LetterPattern } from "../letters.js";
import { MEASURES, type Measure, measureOf, sizeOf } from "./measures.js";
import { toEnglish } from "./translation.js";

/** What a column of a table of two columns may hold. */
export type Subject =
  | "time"
  | "stage"
  | "depth"
  | "chainage"
  | "discharge"
  | "area"
  | "volume"
  | "opening"
  | "running"
  | "rain"
  | "evaporation"
  | "speed"
  | "direction";

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(" "));

export const SUBJECTS: Readonly<Record<Subject, { readonly measure: Measure; readonly names: ReadonlySet<string> }>> = {
  time: { measure: "time", names: setOf("time t date datetime timestamp elapsed") },
  stage: { measure: "level", names: setOf("stage level elevation elev waterlevel wse wsel wl h z") },
  depth: { measure: "level", names: setOf("depth head lift") },
  chainage: { measure: "distance", names: setOf("chainage distance x") },
  discharge: {
    measure: "discharge",
    names: setOf("discharge flow inflow outflow release streamflow flowrate q wateramount"),
  },
  area: { measure: "area", names: setOf("area") },
  volume: { measure: "volume", names: setOf("volume vol storage stor capacity") },
  opening: { measure: "level", names: setOf("opening") },
  running: { measure: "ratio", names: setOf("running") },
  rain: { measure: "rate", names: setOf("rain rainfall precipitation precip") },
  evaporation: { measure: "rate", names: setOf("evaporation evap") },
  speed: { measure: "speed", names: setOf("speed windspeed") },
  direction: { measure: "angle", names: setOf("direction") },
};
const SUBJECT_NAMES = Object.keys(SUBJECTS) as Subject[];

/** What a bare number of a subject is; nothing if it is the same in both unit systems. */
export function quantityOf(subject: Subject): Quantity | undefined {
  return MEASURES[SUBJECTS[subject].measure].quantity;
}

/** No more of a heading than this is looked at [characters]. */
const LONGEST_HEADING = 200;
const DATUMS = setOf("aod od asl amsl msl ahd nap ngf navd navd88 ngvd ngvd29 el nn nhn ign69");
/** Words that may end a heading without being a unit. */
const QUALIFIERS = setOf(
  "in out obs observed measured sim simulated total mean avg max peak up down upstream downstream us ds rate value iso en",
);
/** Units that are not converted, and factors that scale a unit. Neither may pass as part of a name. */
const FOREIGN_UNIT =
  /^(percent|deg|gp[mhds]|mgd|gal(lons?)?|cf[mhd]|cm[hd]|lp[mhd]|lit(re|er)s?|yds?|yards?|inch(es)?|dm|rai|ms|mo|months?|yrs?|years?|utc|gmt|[a-z]*(m|ft)[23][a-z]*|\d+(cfs|cms|acft|af))$/;
const SCALE = /^(x?10{3,}|1e\d+|10[369]|k|mil|mio|hundreds?|thousands?|millions?|billions?|per|sq|square|cu|cubic)$/;

const CHANGE_OF_CASE = new LetterPattern("([\\p{Ll}])([\\p{Lu}])", "g");
const WORD = new LetterPattern("[\\p{L}\\p{M}\\p{N}]+", "g");
const TWO_LETTERS = new LetterPattern("^[\\p{L}]{2}");

export interface Heading {
  readonly text: string;
  /** The heading without its unit, in lower case with only letters and digits kept. */
  readonly name: string;
  /** What its name says that the column holds. */
  readonly subject?: Subject;
  /** Spelt like the name. It need not be a known unit. */
  readonly unit?: string;
  /** A last word that may be an unknown unit, or just part of the name. */
  readonly doubt?: string;
  /** Whether words of another language were put into English for the name and the unit. */
  readonly isTranslated?: boolean;
}

type Parts = Pick<Heading, "unit" | "doubt"> & { readonly name: readonly string[] };

/** Splits `chainage_m`, `Flow (cfs)` or `Stage [ft NAVD88]` into a name and a unit. */
export function parseHeading(text: string): Heading {
  const written = text.slice(0, LONGEST_HEADING).normalize("NFKC");
  const english = toEnglish(written);
  const plain = english.replace(/[%‰]/g, " percent").replace("°", " deg");
  const [, before, inside, after] = /^([^([]*)[([](.*)[)\]](.*)$/s.exec(plain) ?? [];
  const bracketed = wordsOf(inside ?? "").filter((word) => !DATUMS.has(word));
  const words = wordsOf(inside === undefined ? plain : `${before} ${after}`);
  const isUnitGiven = bracketed.some((word) => !QUALIFIERS.has(word) || word === "in");
  const { name, ...rest } = isUnitGiven ? withUnit(words, bracketed.join("")) : splitUnit(words);
  const subjects = new Set(
    name.filter((word) => word.length > 1 || name.length === 1).flatMap((word) => subjectOf(word) ?? []),
  );
  const isVolume = name.includes("wateramount") && measureOf(rest.unit ?? "") === "volume";
  const subject = isVolume ? "volume" : subjects.size === 1 ? [...subjects][0] : undefined;
  return { text, name: name.join(""), subject, ...rest, isTranslated: english !== written };
}

/** What a column holds, by its name or else by its unit. A length could be several things. */
export function subjectOfHeading({ subject, unit = "" }: Heading): Subject | undefined {
  const measure = measureOf(unit);
  return subject ?? SUBJECT_NAMES.find((name) => name === measure);
}

function subjectOf(word: string): Subject | undefined {
  return SUBJECT_NAMES.find((subject) => SUBJECTS[subject].names.has(word));
}

function wordsOf(text: string): string[] {
  const spaced = text.replace(CHANGE_OF_CASE.for(text), "$1 $2").toLowerCase();
  return (spaced.match(WORD.for(spaced)) ?? []).flatMap(unglue);
}

/** `flowcfs` as two words. */
function unglue(word: string): string[] {
  for (let cut = 4; cut < word.length - 1; cut++) {
    if (subjectOf(word.slice(0, cut)) && measureOf(word.slice(cut))) return [word.slice(0, cut), word.slice(cut)];
  }
  return [word];
}

/** A heading with a unit in brackets. Its words may repeat that unit, but not scale or contradict it. */
function withUnit(words: readonly string[], unit: string): Parts {
  const outer = splitUnit(words);
  const measure = measureOf(unit);
  const outerSize = measure && sizeOf(outer.unit ?? "", measure);
  if (outerSize)
    return { name: outer.name, unit: outerSize === sizeOf(unit, measure) ? unit : `${outer.unit} ${unit}` };
  return { name: words, unit: [...words.filter((word) => SCALE.test(word)), unit].join("") };
}

function splitUnit(words: readonly string[]): Parts {
  if (words.length === 1 && subjectOf(words[0])) return { name: words };
  const end = words.findLastIndex((word) => !QUALIFIERS.has(word) && !DATUMS.has(word)) + 1;
  for (let start = 0; start < end; start++) {
    if (!measureOf(words.slice(start, end).join(""))) continue;
    const from = start > 0 && SCALE.test(words[start - 1]) ? start - 1 : start;
    return { name: [...words.slice(0, from), ...words.slice(end)], unit: words.slice(from, end).join("") };
  }
  // A unit in mid-heading may be part of a place's name, as in `stage_km_40`: it is neither used nor passed over.
  const stray = words.findIndex((word) => FOREIGN_UNIT.test(word) || (word.length > 1 && measureOf(word)));
  if (stray >= 0) return { name: words.toSpliced(stray, 1), unit: words.slice(stray).join(" ") };
  const last = words[end - 1] ?? "";
  const isDoubtful = TWO_LETTERS.test(last) && !subjectOf(last) && words.slice(0, end - 1).some(subjectOf);
  return { name: words, doubt: isDoubtful ? last : undefined };
}
