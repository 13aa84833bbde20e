import { InputError, type Place, type Problem } from "../../../model/problems.js";
import type { Warning } from "../../../model/types.js";
import { refusal } from "../../refusal.js";

/** An error for a record that is damaged or contradicts another. */
export function fault({ file, line }: Place, message: string, remedy: string, code = "hec-ras-fault"): InputError {
  return refusal({ file, line }, code, message, remedy);
}

/** An error for a sound record that would change the answer in a way that Thalweg cannot follow. */
export function unsupported(place: Place, what: string, remedy: string): InputError {
  return fault(place, `Not supported: ${what}.`, remedy, "hec-ras-unsupported");
}

/** HEC-RAS rewrites a file in its own layout on saving, which mends most damage done by other programs. */
export const RESAVE = "Correct the line, or open the project in HEC-RAS and save it again.";

/** Far more than a real project has. A file of some other kind has one on every line. */
const PROBLEM_LIMIT = 20_000;

/** Ends the reading at once: `attempt` does not catch it. */
class TooManyProblems extends InputError {
  constructor(found: readonly Problem[]) {
    const { file, line } = found[found.length - 1];
    const message = `Reading stopped at the limit of ${PROBLEM_LIMIT} problems.`;
    const remedy = "Check that this is a HEC-RAS file.";
    super([...found, { code: "limit", file, line, message, remedy }]);
  }
}

/** Everything found wrong or doubtful in a project, so that one pass reports it all. */
export class Findings {
  readonly problems: Problem[] = [];
  readonly warnings: Warning[] = [];

  add(error: InputError): void {
    if (this.problems.length >= PROBLEM_LIMIT) throw new TooManyProblems(this.problems);
    this.problems.push(...error.problems);
  }

  warn({ file, line }: Place, code: string, message: string): void {
    this.warnings.push({ code, message: `${file}:${line}: ${message}` });
  }

  /** The result of `read`; or, if it refuses its input, nothing, and the refusal is noted. */
  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof TooManyProblems) throw error;
      this.add(error);
      return undefined;
    }
  }
}
