import { LIMITS } from "../../limits.js";
import type { Site } from "../site.js";
import { quote } from "../wording.js";
import type { Heading } from "./headings.js";
import { MEASURES, type Measure, measureOf, sizeOf } from "./measures.js";
import type { Sheet } from "./sheet.js";

const NUMERAL = /^[-+−]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?$/;
/** A number that reads as well with its mark taken for a thousands separator. */
const GROUPED = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;
const GAP = /^(|-+|[–—?*.m]|nan|#?n\/?a|null|none|missing|#[a-z/0]+[!?])$/i;

/** A column of numbers. */
export interface Column {
  /** From 0. */
  readonly index: number;
  /** As a message names it. */
  readonly title: string;
  /** The size in SI of its unit. */
  readonly size: number;
}

export function isNumeral(text: string): boolean {
  return NUMERAL.test(text);
}

/** Whether a cell is empty, or says that its value is missing. */
export function isGap(text: string): boolean {
  return GAP.test(text);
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
  const unit = isInches ? "in" : (heading?.unit ?? (isNamed ? undefined : heading?.doubt));
  const remedy =
    measure === "ratio" ? "Remove it." : `End the heading with its unit (${examples}), converting if need be.`;
  if (unit !== undefined) {
    const size = sizeOf(unit, measure);
    if (size) return { index, title, size };
    const fault = measureOf(unit) ? `is not a unit of ${measure}` : "is not a known unit";
    return site.refuse("bad-unit", `In ${title}, ${quote(unit)} ${fault}.`, remedy);
  }
  if (heading?.doubt) {
    site.warn("unit-assumed", `In ${title}, ${quote(heading.doubt)} is taken as part of the name, not a unit.`, remedy);
  }
  return { index, title, size: quantity ? site.si(1, quantity) : 1 };
}

/** Reads the numbers of one sheet, which must all have the same decimal mark. */
export class NumberReader {
  private mark?: string;
  /** Whether some number has shown that the mark does not separate thousands. */
  private isSettled = false;
  private first?: { readonly text: string; readonly row: Site };

  constructor(private readonly sheet: Sheet) {}

  /** The number in a cell, as written. */
  read(cells: readonly string[], { index, title }: Column, row: Site): number | undefined {
    const text = cells[index];
    if (!NUMERAL.test(text)) return refuseText(text, title, row);
    const mark = text.includes(".") ? "." : text.includes(",") ? "," : undefined;
    if (mark && !this.accept(mark, text, row)) return undefined;
    const value = Number(mark === "," || text[0] === "−" ? text.replace(",", ".").replace("−", "-") : text);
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
    if (this.isSettled || !this.first) return;
    const { text, row } = this.first;
    const message = `${quote(text)} may mean ${text.replace(",", ".")} or ${text.replace(/[.,]/, "")}.`;
    row.refuse("ambiguous-number", message, "Remove the thousands separators, or add a 0 to one number's decimals.");
  }

  private accept(mark: string, text: string, row: Site): boolean {
    this.mark ??= mark;
    this.first ??= { text, row };
    if (mark === this.mark) {
      this.isSettled ||= mark === (this.sheet.decimalMark ?? ".") || !GROUPED.test(text);
      return true;
    }
    this.isSettled = true;
    const message = `${quote(text)} and ${quote(this.first.text)} above it use different marks.`;
    row.refuse("ambiguous-number", message, "Use one decimal mark throughout, and no thousands separators.");
    return false;
  }
}

function refuseText(text: string, title: string, row: Site): undefined {
  if (isGap(text)) {
    const message = `There is no value in ${title}${text && `, only ${quote(text)}`}.`;
    return row.refuse("missing-value", message, "Fill it in, or delete the row.");
  }
  const remedy = "Write a plain number, without a unit or thousands separators.";
  return row.refuse("bad-number", `${quote(text)} in ${title} is not a number.`, remedy);
}
