export { lineariseBoxes } from "./box-assembly";
export { commitBoxes, correctBoxes, crossingTime, measureBoxErrors, predictBoxes, startBoxes } from "./box-stepping";
export { cellCrossingTime, longestCellStep } from "./cell-error";
export { fillCells, interpolateDischarges, measureAllCells } from "./cells";
export { chokedDischarge, chokeStage } from "./choke";
export { recordExtremes } from "./extremes";
export { probe } from "./look-up";
export {
  condenseStaggered,
  correctStaggered,
  halveDrift,
  lineariseMomentum,
  measureStaggered,
} from "./staggered-cells";
export { commitStaggered, predictStaggered } from "./staggered-stepping";
export { advanceCells } from "./wave-cells";
export { solveWaves } from "./wave-faces";
