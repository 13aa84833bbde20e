/** The ratings of an end that nothing holds back. In memory, each is its number of rows, its levels, then its discharges. */

import { EndWord } from "../../records";
import { Column } from "../block";
import { rateEnd } from "../env";
import { End } from "./end";

function ratingOf(end: End, rating: i32): Column {
  if (end.word(EndWord.Ratings + rating) === 0) rateEnd(changetype<usize>(end));
  return changetype<Column>(end.word(EndWord.Ratings + rating));
}

/** The first row above a level, or the last of all; counted from 1. */
function rowAbove(table: Column, level: f64): i32 {
  let low = 1;
  let high = i32(table[0]);
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (table[middle] <= level) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** [m²/s]: 0 below the rows, and the last slope above them. */
export function ratedSlope(end: End, rating: i32, level: f64): f64 {
  const table = ratingOf(end, rating);
  const rows = i32(table[0]);
  const row = rowAbove(table, level);
  return row > 1 ? (table[rows + row] - table[rows + row - 1]) / (table[row] - table[row - 1]) : 0;
}

/** [m³/s], straight between the rows and on beyond the last. */
export function ratedFlow(end: End, rating: i32, level: f64): f64 {
  const table = ratingOf(end, rating);
  const rows = i32(table[0]);
  const row = rowAbove(table, level);
  if (row === 1) return table[rows + 1];
  const below = table[rows + row - 1];
  return below + ((table[rows + row] - below) * (level - table[row - 1])) / (table[row] - table[row - 1]);
}
