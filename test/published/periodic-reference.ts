// A smooth periodic flow on [0, 1], by a method that shares nothing with the engine.
import { range } from "../support/models.js";
import { centres, G } from "./flume.js";

/** Of the central difference of eighth order. */
const WEIGHTS = [4 / 5, -1 / 5, 4 / 105, -1 / 280];

/** The stages in the middles of so many cells after a time, from central differences and classical Runge-Kutta steps. */
export function periodicReference({ bed, stage, discharge, duration }, cells, steps) {
  const x = centres(0, 1, cells);
  const beds = x.map(bed);
  const at = (values, cell) => values[(cell + cells) % cells];
  const slope = (values, cell) =>
    cells *
    WEIGHTS.reduce((total, weight, k) => total + weight * (at(values, cell + k + 1) - at(values, cell - k - 1)), 0);
  const rates = ([stages, flows]) => {
    const carried = flows.map((flow, cell) => flow ** 2 / (stages[cell] - beds[cell]));
    return [
      flows.map((_, cell) => -slope(flows, cell)),
      stages.map((own, cell) => -slope(carried, cell) - G * (own - beds[cell]) * slope(stages, cell)),
    ];
  };
  const moved = (state, by, time) => state.map((values, k) => values.map((value, cell) => value + time * by[k][cell]));
  const step = duration / steps;
  const [stages] = range(steps).reduce(
    (state) => {
      const first = rates(state);
      const second = rates(moved(state, first, step / 2));
      const third = rates(moved(state, second, step / 2));
      const fourth = rates(moved(state, third, step));
      return moved(moved(state, moved(first, fourth, 1), step / 6), moved(second, third, 1), step / 3);
    },
    [x.map(stage), x.map(discharge)],
  );
  return stages;
}
