// Prints the mean time [s] of the steady start and the steps alone, for the members whose `--set` values it is given.
import { loadModel } from "../src/formats/load.js";
import { outputTimes, Simulation } from "../src/network/simulation.js";

/** These first members only let the compiler settle. */
const WARM_UP = 5;

const [path, list] = process.argv.slice(2);
const members: string[][] = JSON.parse(list);
const seconds: number[] = [];
for (const set of [...members.slice(0, WARM_UP), ...members]) {
  const simulation = new Simulation(await loadModel(path, { set }));
  const began = performance.now();
  for (const time of outputTimes(simulation.timing)) simulation.runTo(time);
  seconds.push((performance.now() - began) / 1000);
}
console.log(seconds.slice(-members.length).reduce((sum, each) => sum + each) / members.length);
