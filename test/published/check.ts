// A paper's test is a list of rows, each with its own bound. `papers/*.ts` export lists of
//   { title, setting, isQuick, run }
// where `setting` says in a sentence or two what is run and measured, and `run()` gives the rows.

/** Orders of convergence agree if they are this close. */
const ORDER_BOUND = 0.2;

/**
 * Each row has `what` is measured, the `scheme` with its options, the `expected` value, where that is from (`printed`,
 * `exact`, or `recomputed` from the paper's equations by another program), `ours`, and the `cost` in section-steps.
 * A row that is known to miss says `why`.
 */
const row = (fields, bound, isMet) => ({ from: "printed", ...fields, bound, isMet });

export const near = (fields, tolerance) =>
  row(fields, `± ${tolerance}`, Math.abs(fields.ours - fields.expected) <= tolerance);

export const nearShare = (fields, share) =>
  row(fields, `± ${Number((100 * share).toPrecision(3))}%`, Math.abs(fields.ours / fields.expected - 1) <= share);

/** For an error that ours must not exceed. */
export const atMost = (fields) => row(fields, "at most", fields.ours <= fields.expected);

export const atLeast = (fields) => row(fields, "at least", fields.ours >= fields.expected);

export const sameOrder = (fields) => near(fields, ORDER_BOUND);

/** A miss needs its reason, and a reason needs its miss. */
export const isSound = ({ isMet, why }) => isMet === (why === undefined);
