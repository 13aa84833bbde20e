import type { ReadOptions } from "../formats/source.js";

export interface ModelOptions extends ReadOptions {
  readonly set?: readonly string[];
  readonly scheme?: string;
  readonly step?: string;
}

export interface OutputOptions extends ModelOptions {
  readonly out: string;
  readonly report: boolean;
  readonly netcdf?: boolean;
  readonly piXml?: boolean;
}

export enum ExitStatus {
  Done = 0,
  Failed = 1,
  Refused = 2,
}

export interface RunOptions extends OutputOptions {
  readonly threads?: number;
  readonly fromState?: string;
  readonly saveState?: string;
  readonly saveAt?: string;
}
