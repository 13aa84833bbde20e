export { lineariseBoxes } from "./box-assembly";
export { commitBoxes, correctBoxes, crossingTime, measureBoxErrors, predictBoxes, startBoxes } from "./box-stepping";
export { recordExtremes } from "./extremes";
export { lookUp, probe } from "./look-up";
