/** Newton stops at corrections below this [m]. The last one is still applied, and leaves about its square over the depth. */
export const STAGE_CONVERGENCE = 0.01;
/** The same for a node with a store or a structure, whose head may be far less than any depth. */
export const LEVEL_CONVERGENCE = 1e-3;
/** It goes on while a correction exceeds this share of the depth, so that a trickle is solved as well as a river. */
export const DEPTH_CONVERGENCE = 0.01;
/** The same for discharge, as a share of the largest in the link. */
export const DISCHARGE_CONVERGENCE = 3e-3;
/** A discharge [m³/s] that counts as none when convergence and errors are judged: round-off in a large, still river. */
export const NEGLIGIBLE_DISCHARGE = 1e-6;

/** How far a pool's level may bend away from a straight line within one step [m]: less than a gauge can be read to. */
export const LEVEL_ERROR = 0.005;
/** The same for discharge, as a share of the largest that the link has carried. */
export const DISCHARGE_ERROR = 0.003;

/** Times closer together than this [s] are one time: far below any step, and above the round-off of a century. */
export const SAME_TIME = 1e-5;

/** The weight of the new time level where a model gives none: near ½ for accuracy, above it so that ringing dies. */
export const DEFAULT_THETA = 0.55;
