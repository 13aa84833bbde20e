// A model as it is written, key for key as in docs/model.md. Bare numbers are in the model's `units`.

/** Entries by their names. */
export type Named<T> = Readonly<Record<string, T>>;
export type Pair = readonly [number, number];
/** Seconds, or a text such as `15 min`, `1.5 h` or `4 d`. */
export type Duration = number | string;
/** Manning's n, or three as [left, channel, right]. */
export type Manning = number | readonly [number, number, number];
/** Rows of [station, top, underside], with no underside where it is solid. */
export type Deck = readonly (Pair | readonly [number, number, number | null])[];
/** A column's heading, or its position from 1. */
export type Column = string | number;

export interface FileInput {
  readonly file: string;
  readonly sheet?: string | number;
  readonly encoding?: string | number;
  readonly decimal?: "." | ",";
  readonly dates?: "day-first" | "month-first" | "year-first";
}

export interface ColumnsInput extends FileInput {
  readonly columns?: readonly [x: Column, y: Column];
}

export interface TableFileInput extends ColumnsInput {
  readonly factor?: number;
  readonly offset?: number;
  readonly minimum?: number;
}

/** A constant, a list of [x, y], or a file. It is straight between rows, and a repeated x is a step. */
export type TableInput = number | readonly (readonly [x: number | string, y: number])[] | string | TableFileInput;
