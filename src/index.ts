export { RunError } from "./coupling/run-error.js";
export { parseModel } from "./model/parse.js";
export { InputError, type Problem } from "./model/problems.js";
export type { Model, Warning } from "./model/types.js";
export type { RunOutcome, SteadyOutcome } from "./network/outcome.js";
export { outputTimes, Simulation } from "./network/simulation.js";
export { solveSteady } from "./network/steady/index.js";
