export * from "../kernels/tolerances.js";
