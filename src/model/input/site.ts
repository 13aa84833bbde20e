import { formatProblem, type KeyPath, type Place } from "../problems.js";
import type { Start, Table, UnitSystem } from "../types.js";
import { describe, type Quantity, UNITS } from "../units.js";
import type { Findings } from "./findings.js";
import type { Kept } from "./kept.js";
import type { Repeats } from "./tables/repeats.js";
import type { SheetReader } from "./tables/sheet.js";

/** Two columns of a file. It is a `Rows`, which cannot be named here without a cycle. */
interface FiledRows extends Table {
  siteOf(row: number): Site;
}

/** What the top of the model settles for all of its parts. */
export interface Settings {
  readonly units: UnitSystem;
  /** Null if one was given but refused. */
  readonly start?: Start | null;
  /** [m/s²] */
  readonly gravity: number;
  /** Whether a table against time may go by days of the year. */
  readonly allowsSeasons?: boolean;
  /** Time series must cover the time from `begin` to `horizon` [s]. */
  readonly begin: number;
  readonly horizon: number;
  /** The step [s], if it is fixed. */
  readonly fixedStep?: number;
  readonly readSheet?: SheetReader;
  /** What the files gave in an earlier reading of the model. */
  readonly kept?: Kept;
  /** The tables that have been read from files, with the codes of their warnings. */
  readonly filed?: Repeats<{ readonly rows: FiledRows; readonly codes: readonly string[] }>;
}

/** A place in the user's input: where a value is read, and where its faults are reported. */
export class Site {
  constructor(
    readonly findings: Findings,
    readonly settings: Settings,
    readonly path: KeyPath = [],
    private readonly place?: Place,
  ) {}

  /** The site of a value inside this one. All that one line of a table gives shares that line's site. */
  at(...keys: KeyPath): Site {
    return this.place ? this : new Site(this.findings, this.settings, this.path.concat(keys));
  }

  /** For a series that need cover only this part of the run [s]. */
  covering(begin: number, horizon: number): Site {
    return new Site(this.findings, { ...this.settings, begin, horizon }, this.path, this.place);
  }

  allowingSeasons(): Site {
    return new Site(this.findings, { ...this.settings, allowsSeasons: true }, this.path, this.place);
  }

  /** A line of a file that this value names. */
  on(file: string, line?: number): Site {
    return new Site(this.findings, this.settings, this.path, { file, line });
  }

  /** The same line of a file as another site's, but as this value names it. */
  alongside({ place }: Site): Site {
    return new Site(this.findings, this.settings, this.path, place);
  }

  /** Notes a problem. Returns nothing, for a reader to return in place of its value. */
  refuse(code: string, message: string, remedy: string | (() => string)): undefined {
    this.findings.refuse(code, this.path, () => ({
      code,
      ...this.where(),
      message,
      remedy: typeof remedy === "string" ? remedy : remedy(),
    }));
    return undefined;
  }

  warn(code: string, message: string, remedy: string): void {
    this.findings.warn(code, () => formatProblem({ code, ...this.where(), message, remedy }));
  }

  /** What `read` returns, unless it finds a problem. */
  ifSound<T>(read: () => T): T | undefined {
    const before = this.findings.count;
    const value = read();
    return this.findings.count === before ? value : undefined;
  }

  /** A bare number of the model, in SI. */
  si(value: number, quantity: Quantity = "length"): number {
    return value * UNITS[this.settings.units][quantity].factor;
  }

  /** The same for a value that may be absent, or have been refused. */
  optional(value: number | null | undefined, quantity: Quantity = "length"): number | undefined {
    return typeof value === "number" ? this.si(value, quantity) : undefined;
  }

  /** An SI value in the user's units, for a message. */
  show(value: number, quantity: Quantity = "length"): string {
    return describe(value, quantity, this.settings.units);
  }

  private where(): Place & { path: KeyPath } {
    return { ...(this.place ?? this.findings.locate(this.path)), path: this.path };
  }
}
