import { LIMITS } from "../../limits.js";
import type { Site } from "../site.js";
import { quote } from "../wording.js";
import type { Heading } from "./headings.js";
import { MEASURES, type Measure, measureOf, sizeOf } from "./measures.js";
import { type Mark, type Numeral, otherMark, parseNumeral } from "./numerals.js";
import { type Sheet, stateOption } from "./sheet.js";
import { type Habits, habitsOf, judgeMark, type Verdict } from "./thousands.js";

export { isNumeral } from "./numerals.js";

const GAP = /^(|-+|\*+|[–—?.m]|nan|#?n\/?a|n\.?d\.?|null|none|missing|#[a-z/0]+[!?])$/i;
/** What gauge offices write for a missing value. The first are those of the US Geological Survey. */
const GAP_WORD = /^(ice|eqp|ssn|bkw|dis|rat|mnt|fld|dry|pr|zfl|tst|결측|欠測|閉局|缺测|ไม่มีข้อมูล|lücke|lacune)$/i;

/** Numbers within the limit on size: with no mark, with a point, and with a point that cannot mark thousands. */
const WHOLE = /^-?\d{1,15}$/;
const POINTED = /^-?\d{1,15}(?:\.\d*)?$/;
const CLEARLY_POINTED = /^-?\d{1,15}(?:\.(?!\d{3}$)\d*)?$/;

/** A column of numbers. */
export interface Column {
  /** From 0. */
  readonly index: number;
  /** As a message names it. */
  readonly title: string;
  /** The size in SI of its unit. */
  readonly size: number;
  readonly measure?: Measure;
}

/** Whether a cell is empty, or says that its value is missing. */
export function isGap(text: string): boolean {
  return GAP.test(text) || GAP_WORD.test(text);
}

/**
 * A column with the unit that its heading states, or else the model's.
 * @param isNamed whether the user chose the column, so that an odd last word is likely part of its name
 */
export function toColumn(
  index: number,
  heading: Heading | undefined,
  measure: Measure,
  site: Site,
  isNamed = false,
): Column | undefined {
  const { quantity, examples } = MEASURES[measure];
  const title = `column ${heading?.text ? quote(heading.text) : index + 1}`;
  const isInches = measure === "level" && /[\s_]in$/i.test(heading?.text ?? "") && heading?.unit === undefined;
  const unit = isInches ? "in" : (heading?.unit ?? (isNamed || heading?.isTranslated ? undefined : heading?.doubt));
  const remedy =
    measure === "ratio" ? "Remove it." : `End the heading with its unit (${examples}), converting if need be.`;
  if (unit !== undefined) {
    const size = sizeOf(unit, measure);
    if (size) return { index, title, size, measure };
    const fault = measureOf(unit) ? `is not a unit of ${measure}` : "is not a known unit";
    return site.refuse("bad-unit", `In ${title}, ${quote(unit)} ${fault}.`, remedy);
  }
  if (heading?.doubt) {
    site.warn("unit-assumed", `In ${title}, ${quote(heading.doubt)} is taken as part of the name, not a unit.`, remedy);
  }
  return { index, title, size: quantity ? site.si(1, quantity) : 1, measure };
}

/** Reads the numbers of one sheet, which must all have the same decimal mark. */
export class NumberReader {
  /** The decimal mark, and the first number that had it. */
  private settled?: { readonly mark: Mark; readonly text: string };
  /** The numbers that can be taken as they stand, by what is settled so far. */
  private plain = WHOLE;
  private habits?: readonly Habits[];
  private readonly verdicts = new Map<string, Verdict>();
  private doubt?: { readonly text: string; readonly row: Site };

  constructor(private readonly sheet: Sheet) {}

  /** Whether it is settled that every point is a decimal mark. */
  get takesPoints(): boolean {
    return this.plain === POINTED;
  }

  /** The number in a cell, as written. */
  read(cells: readonly string[], column: Column, row: Site): number | undefined {
    return this.readText(cells[column.index], column, row);
  }

  readText(text: string, column: Column, row: Site): number | undefined {
    return this.plain.test(text) ? Number(text) : this.readNumeral(text, column, row);
  }

  private readNumeral(text: string, column: Column, row: Site): number | undefined {
    const { title } = column;
    const numeral = parseNumeral(text);
    if (!numeral) return refuseText(text, title, row);
    const { digits, mark } = numeral;
    const role = this.roleOfMark(numeral, text, column, row);
    if (role === "unknown") this.doubt ??= { text: digits, row };
    else if (mark && !this.accept(role === "decimal" ? mark : otherMark(mark), text, row)) return undefined;
    const isPlain = role !== "thousands" && mark !== ",";
    const value = Number(isPlain ? digits : digits.replace(/[.,]/, role === "thousands" ? "" : "."));
    if (Math.abs(value) <= LIMITS.magnitude) return value;
    const message = `${quote(text)} in ${title} is past the limit of ${LIMITS.magnitude.toExponential()} on a number's size.`;
    return row.refuse("limit", message, "If it marks a missing value, empty the cell.");
  }

  /** The number in a cell, in SI. */
  si(cells: readonly string[], column: Column, row: Site): number | undefined {
    const value = this.read(cells, column, row);
    return value === undefined ? undefined : value * column.size;
  }

  /** Refuses the sheet if none of its numbers has shown what the mark means. */
  finish(): void {
    if (!this.doubt) return;
    const { text, row } = this.doubt;
    const message = `${quote(text)} may mean ${text.replace(",", ".")} or ${text.replace(/[.,]/, "")}.`;
    row.refuse("ambiguous-number", message, `Say which mark is the decimal one. ${stateOption("decimal", '","')}`);
  }

  private roleOfMark({ mark, isDoubtful }: Numeral, text: string, column: Column, row: Site): Verdict["role"] {
    const { sheet } = this;
    if (!mark || !isDoubtful) return "decimal";
    if (sheet.statedMark) return mark === sheet.statedMark ? "decimal" : "thousands";
    if (mark === "." && sheet.decimalMark === ".") return "decimal";
    const known = this.verdicts.get(column.index + mark);
    if (known) return known.role;
    this.habits ??= habitsOf(sheet);
    const verdict = judgeMark(mark, column.index, this.habits, sheet, column.measure === "level");
    this.verdicts.set(column.index + mark, verdict);
    if (verdict.isLikely) {
      const isDecimal = verdict.role === "decimal";
      const message = `${quote(text)} in ${column.title} is read as ${text.replace(mark, isDecimal ? "." : "")}.`;
      const remedy = stateOption("decimal", `"${isDecimal ? otherMark(mark) : mark}"`);
      row.warn("mark-assumed", message, `If that is wrong: ${remedy}`);
    }
    return verdict.role;
  }

  private accept(mark: Mark, text: string, row: Site): boolean {
    const { statedMark } = this.sheet;
    this.settled ??= { mark, text };
    if (mark === (statedMark ?? this.settled.mark)) {
      if (mark === ".") this.plain = (statedMark ?? this.sheet.decimalMark) === "." ? POINTED : CLEARLY_POINTED;
      return true;
    }
    const message = statedMark
      ? `${quote(text)} does not fit the stated decimal mark, "${statedMark}".`
      : `${quote(text)} and ${quote(this.settled.text)} above it use different marks.`;
    row.refuse("ambiguous-number", message, "Use one decimal mark throughout.");
    return false;
  }
}

function refuseText(text: string, title: string, row: Site): undefined {
  if (isGap(text)) {
    const message = `There is no value in ${title}${text && `, only ${quote(text)}`}.`;
    return row.refuse("missing-value", message, "Fill it in, or delete the row.");
  }
  const remedy = text.startsWith("=")
    ? "It is a formula with no stored result: open the file in a spreadsheet, and save it again."
    : "Write a plain number, without a unit or other words.";
  return row.refuse("bad-number", `${quote(text)} in ${title} is not a number.`, remedy);
}
