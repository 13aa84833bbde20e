import { SAME_TIME } from "../../kernels/tolerances.js";
import { nextMultiple } from "../../rules/timetable.js";
import { refuse } from "../arguments.js";
import type { Model } from "../model.js";
import type { Results } from "../results.js";
import { Exchange } from "./exchange.js";

/** Any array of numbers that can be filled: a typed one, or a plain one of the right length. */
export interface NumberArray {
  readonly length: number;
  [index: number]: number;
}

/**
 * The Basic Model Interface 2.0 of CSDMS, in the manner of its Python binding: a function returns its result or
 * throws, and one that is given an array fills and returns it. Only `initialize` is asynchronous.
 */
export class Bmi {
  readonly #load: (configFile: string) => Model | Promise<Model>;
  #exchange: Exchange | undefined;

  /** @param load makes a model of the argument of `initialize`: `loadModel` for a path, or `parseModel` for a text */
  constructor(load: (configFile: string) => Model | Promise<Model>) {
    if (typeof load !== "function")
      refuse("bad-value", "A Bmi needs a function that makes its model.", "Write new Bmi(loadModel).");
    this.#load = load;
  }

  async initialize(config_file: string): Promise<void> {
    this.#exchange = new Exchange(await this.#load(config_file));
  }

  /** Goes on to the next output time. */
  update(): void {
    const [now, end] = [this.get_current_time(), this.get_end_time()];
    if (now > end - SAME_TIME) refuse("bad-time", "The run has reached its end.", "Stop at get_end_time.");
    this.update_until(Math.min(end, nextMultiple(now, this.get_time_step(), 0)));
  }

  update_until(time: number): void {
    this.#running.advanceTo(time);
  }

  finalize(): void {
    this.#exchange = undefined;
  }

  get_component_name(): string {
    return "Thalweg";
  }

  get_input_item_count(): number {
    return this.get_input_var_names().length;
  }

  get_output_item_count(): number {
    return this.get_output_var_names().length;
  }

  get_input_var_names(): string[] {
    return [...this.#running.variables].flatMap(([name, { inputs }]) => (inputs ? [name] : []));
  }

  get_output_var_names(): string[] {
    return [...this.#running.variables].flatMap(([name, { inputs }]) => (inputs ? [] : [name]));
  }

  get_var_grid(name: string): number {
    return this.#running.variable(name).grid;
  }

  get_var_type(name: string): string {
    this.#running.variable(name);
    return "float64";
  }

  get_var_units(name: string): string {
    return this.#running.variable(name).units;
  }

  get_var_itemsize(name: string): number {
    return this.get_value_ptr(name).BYTES_PER_ELEMENT;
  }

  get_var_nbytes(name: string): number {
    return this.get_value_ptr(name).byteLength;
  }

  get_var_location(name: string): string {
    this.#running.variable(name);
    return "node";
  }

  get_current_time(): number {
    return this.#running.simulation.time;
  }

  get_start_time(): number {
    return 0;
  }

  get_end_time(): number {
    return this.#running.model.duration ?? 0;
  }

  get_time_units(): string {
    return "s";
  }

  /** The model's output interval. The engine takes steps of its own within it. */
  get_time_step(): number {
    return this.#running.model.outputInterval ?? 0;
  }

  get_value<T extends NumberArray>(name: string, dest: T): T {
    return fill(dest, this.get_value_ptr(name));
  }

  /** The same array for the whole run. Each update refills an output's, and takes in what was written to an input's. */
  get_value_ptr(name: string): Float64Array {
    return this.#running.variable(name).values;
  }

  get_value_at_indices<T extends NumberArray>(name: string, dest: T, inds: ArrayLike<number>): T {
    const values = this.get_value_ptr(name);
    const picked = checkIndices(inds, values).map((index) => values[index]);
    return fill(dest, picked);
  }

  /** Each value holds until another is set. `NaN` hands back to the model's own series and rules. */
  set_value(name: string, src: ArrayLike<number>): void {
    this.set_value_at_indices(name, [...this.get_value_ptr(name).keys()], src);
  }

  set_value_at_indices(name: string, inds: ArrayLike<number>, src: ArrayLike<number>): void {
    const indices = checkIndices(inds, this.get_value_ptr(name));
    checkLength(src, indices.length);
    this.#running.write(name, indices, src);
  }

  get_grid_rank(grid: number): number {
    return this.#running.grid(grid).coordinates.length;
  }

  get_grid_size(grid: number): number {
    return this.get_grid_node_count(grid);
  }

  get_grid_type(grid: number): string {
    return this.#running.grid(grid).type;
  }

  /** Only a `vector` has a shape. */
  get_grid_shape<T extends NumberArray>(grid: number, shape: T): T {
    return fill(shape, this.get_grid_type(grid) === "vector" ? [this.get_grid_size(grid)] : this.#lacks(grid, "shape"));
  }

  /** Throws, as the standard allows: no grid is `uniform_rectilinear`. */
  get_grid_spacing<T extends NumberArray>(grid: number, spacing: T): T {
    return fill(spacing, this.#lacks(grid, "spacing"));
  }

  /** Throws, as `get_grid_spacing` does. */
  get_grid_origin<T extends NumberArray>(grid: number, origin: T): T {
    return fill(origin, this.#lacks(grid, "origin"));
  }

  get_grid_x<T extends NumberArray>(grid: number, x: T): T {
    return fill(x, this.#running.grid(grid).coordinates[0]);
  }

  get_grid_y<T extends NumberArray>(grid: number, y: T): T {
    return fill(y, this.#running.grid(grid).coordinates[1] ?? this.#lacks(grid, "y"));
  }

  get_grid_z<T extends NumberArray>(grid: number, z: T): T {
    return fill(z, this.#running.grid(grid).coordinates[2] ?? this.#lacks(grid, "z"));
  }

  get_grid_node_count(grid: number): number {
    return this.#running.grid(grid).labels.length;
  }

  get_grid_edge_count(grid: number): number {
    return this.#running.grid(grid).edgeNodes.length / 2;
  }

  /** A network has no faces. */
  get_grid_face_count(grid: number): number {
    this.#running.grid(grid);
    return 0;
  }

  get_grid_edge_nodes<T extends NumberArray>(grid: number, edge_nodes: T): T {
    return fill(edge_nodes, this.#running.grid(grid).edgeNodes);
  }

  get_grid_face_edges<T extends NumberArray>(grid: number, face_edges: T): T {
    return checkLength(face_edges, this.get_grid_face_count(grid));
  }

  get_grid_face_nodes<T extends NumberArray>(grid: number, face_nodes: T): T {
    return checkLength(face_nodes, this.get_grid_face_count(grid));
  }

  get_grid_nodes_per_face<T extends NumberArray>(grid: number, nodes_per_face: T): T {
    return checkLength(nodes_per_face, this.get_grid_face_count(grid));
  }

  /** Not of the standard: the model's name for each node of a grid. A section is `reach|section`, a lateral `reach|index`. */
  labels(grid: number): string[] {
    return [...this.#running.grid(grid).labels];
  }

  /** Not of the standard: the results so far, with the balance and the warnings. */
  results(): Results {
    return this.#running.simulation.results();
  }

  get #running(): Exchange {
    return this.#exchange ?? refuse("not-initialized", "The Bmi has no model.", "Await initialize first.");
  }

  #lacks(grid: number, what: string): never {
    const message = `Grid ${grid} is of the type ${this.get_grid_type(grid)}, which has no ${what}.`;
    return refuse("unsupported", message, "Ask get_grid_type and get_grid_rank first.");
  }
}

function checkLength<T extends ArrayLike<number>>(array: T, length: number): T {
  if (array?.length === length) return array;
  return refuse("bad-value", `The array has ${array?.length ?? "no"} values.`, `Give one with ${length}.`);
}

function fill<T extends NumberArray>(dest: T, values: ArrayLike<number>): T {
  const target: NumberArray = checkLength(dest, values.length);
  for (let index = 0; index < values.length; index++) target[index] = values[index];
  return dest;
}

function checkIndices(indices: ArrayLike<number>, { length }: Float64Array): number[] {
  return Array.from(indices, (index) =>
    Number.isInteger(index) && index >= 0 && index < length
      ? index
      : refuse("out-of-range", `There is no index ${index}.`, `Give whole numbers from 0 to ${length - 1}.`),
  );
}
