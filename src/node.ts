export { loadModel } from "./formats/load.js";
export * from "./index.js";
