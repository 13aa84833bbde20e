import { InputError, type Place, type Problem } from "../../../model/problems.js";
import type { Warning } from "../../../model/types.js";

/** An error for a record that is damaged or contradicts another. */
export function fault({ file, line }: Place, message: string, remedy: string, code = "hec-ras-fault"): InputError {
  return new InputError([{ code, file, line, message, remedy }]);
}

/** An error for a sound record that would change the answer in a way that Thalweg cannot follow. */
export function unsupported(place: Place, what: string, remedy: string): InputError {
  return fault(place, `Not supported: ${what}.`, remedy, "hec-ras-unsupported");
}

/** HEC-RAS rewrites a file in its own layout on saving, which mends most damage done by other programs. */
export const RESAVE = "Correct the line, or open the project in HEC-RAS and save it again.";

/** Everything found wrong or doubtful in a project, so that one pass reports it all. */
export class Findings {
  readonly problems: Problem[] = [];
  readonly warnings: Warning[] = [];

  add(error: InputError): void {
    for (const problem of error.problems) this.problems.push(problem);
  }

  warn({ file, line }: Place, code: string, message: string): void {
    this.warnings.push({ code, message: `${file}:${line}: ${message}` });
  }

  /** The result of `read`; or, if it refuses its input, nothing, and the refusal is noted. */
  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.add(error);
      return undefined;
    }
  }
}
