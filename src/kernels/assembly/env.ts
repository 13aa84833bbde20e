// What the kernels import. The compiler takes the module's name from this file's.

/** Has the engine tabulate the ratings of the end at an address, and fill in their addresses. */
export declare function rateEnd(end: usize): void;
