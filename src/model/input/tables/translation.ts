import { LetterPattern } from "../letters.js";
import { GLOSSARY, PHRASES, USGS_PARAMETERS } from "./glossary.js";

/** The longest term of the glossary [characters]. */
const LONGEST_TERM = 20;
const UNSPACED_RUN = new LetterPattern("[\\u0e01-\\u0e4e]+|[\\p{sc=Hangul}\\p{sc=Han}]+", "g");
const SPACED_WORD = new LetterPattern("[\\p{sc=Latin}\\p{sc=Cyrillic}]+(?:(?<=м)3)?", "g");

/** In lower case, and without the accents of Latin letters. */
export function folded(text: string): string {
  const bare = text.normalize("NFKD").replace(/(?<=[a-z])[\u0300-\u036f]+/gi, "");
  return bare.normalize("NFC").toLowerCase().replaceAll("ß", "ss");
}

const ENGLISH = new Map(
  Object.entries(GLOSSARY).flatMap(([english, terms]) =>
    terms
      .normalize("NFKC")
      .split(/\s+/)
      .map((term) => [term, english] as const),
  ),
);

/** A heading with the words and units of the glossary in English. Others stay as they are. */
export function toEnglish(heading: string): string {
  const [, code] = /^\d+_(\d{5})(?:_\d{5})?$/.exec(heading) ?? [];
  if (code) return USGS_PARAMETERS[code] ?? `parameter (${code})`;
  return PHRASES.reduce((text, [phrase, english]) => text.replace(phrase, english), heading)
    .replace(UNSPACED_RUN.for(heading), unspaced)
    .replace(SPACED_WORD.for(heading), (word) => ENGLISH.get(folded(word)) ?? word)
    .replace(/\b(?:date|day)[\s/_&-]+(?:(?:and|et|y|e)\s+)?(?:hour|time)\b/i, "datetime");
}

/** A run of Thai has its main word first, and one of Korean, Japanese or Chinese has it last. */
function unspaced(run: string): string {
  const isThai = run < "\u0e4f";
  const words: string[] = [];
  let rest = run;
  for (let length = Math.min(rest.length, LONGEST_TERM); length > 0; length--) {
    const english = ENGLISH.get(isThai ? rest.slice(0, length) : rest.slice(-length));
    // One character of a longer word, such as the end of a river's name, means nothing by itself.
    if (english === undefined || (length === 1 && rest.length > 1 && !/^[每만万萬천千]/.test(rest))) continue;
    // What stands before a subject is a name; what stands before a unit scales it.
    if (length === 1 && words.length > 0 && !isThai && words[0].length > 2) continue;
    words.splice(isThai ? words.length : 0, 0, english);
    rest = isThai ? rest.slice(length) : rest.slice(0, -length);
    length = Math.min(rest.length, LONGEST_TERM) + 1;
  }
  return words.length === 0 ? run : ` ${(isThai ? [...words, rest] : [rest, ...words]).join(" ")} `;
}
