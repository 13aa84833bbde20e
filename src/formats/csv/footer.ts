import { LetterPattern } from "../../model/input/letters.js";
import { isGap } from "../../model/input/tables/cells.js";
import { isComment, isValue, type Row } from "./header.js";

/** More rows of text than this are no footer. */
const MOST_ROWS = 30;
const NUMBER_START = new LetterPattern("^[-+]?[.,]?[\\p{Nd}]");
const TOTAL = /^((grand )?totals?|totale|sum|summe|gesamt|somme|suma|합계|총계|合計|合计|รวม)\s*:?$/i;
const STATISTIC =
  /^((mean|average|avg|max(imum)?|min(imum)?|peak|count|mittel(wert)?|moyenne|media|source|notes?)\b|평균|최[대소고저]|平均|最[大小高低]|เฉลี่ย|สูงสุด|ต่ำสุด)|^\D*:$/i;

/** The last rows of a table, if they are notes or totals. A row that could be damaged data is neither. */
export function findFooter(tail: readonly Row[], firstRow: Row): Row[] {
  const isFooter = ({ cells }: Row): boolean => {
    const [label = "", ...rest] = cells.filter(Boolean);
    if (TOTAL.test(label)) return true;
    if (NUMBER_START.test(label) || isValue(label) || (isGap(label) && rest.length > 0)) return false;
    // Where rows start with names, a row with numbers may be one of them.
    if (isValue(firstRow.cells[0]) && STATISTIC.test(label)) return true;
    return !rest.some(isValue) && label.split(/[,;\t]/).filter(isValue).length < 2;
  };
  const rows = tail.slice(-MOST_ROWS).filter((row) => row.line > firstRow.line && !isComment(row));
  return rows.slice(rows.findLastIndex((row) => !isFooter(row)) + 1);
}
