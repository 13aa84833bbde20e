import fc from "fast-check";
import { expect, test } from "vitest";
import { BandedSystem } from "../../src/numerics/banded-system.js";
import { minimumDegree } from "../../src/numerics/ordering.js";
import { risingRoot, rootBetween } from "../../src/numerics/roots.js";
import { SparseSystem } from "../../src/numerics/sparse-system.js";
import { randomNumbers, range } from "../support/models.js";

test("a smooth root takes few evaluations", () => {
  let calls = 0;
  const f = (x) => ++calls && x ** 3 - 2;
  expect(rootBetween(f, 0, -2, 4, 62, 1e-13)).toBeCloseTo(Math.cbrt(2), 12);
  expect(calls).toBeLessThan(15);
});

test("a jump across zero is located", () => {
  expect(rootBetween((x) => (x < 0.3 ? -1 : 2), 0, -1, 1, 2, 1e-12)).toBeCloseTo(0.3, 11);
});

test("the search takes the rising root nearest to its guess, and says when there is none", () => {
  const search = { stride: 0.1, lowest: -20, highest: 20, tolerance: 1e-12 };
  expect(risingRoot(Math.sin, { ...search, guess: 7 })).toBeCloseTo(2 * Math.PI, 10);
  expect(risingRoot(Math.exp, { ...search, guess: 0 })).toBeUndefined();
});

test("the sparse solve recovers a chosen solution on any graph, with parallel edges and negative pivots", () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 40 }), fc.nat(1e6), (size, seed) => {
      const random = randomNumbers(seed);
      const pick = () => Math.floor(random() * size);
      const edges = range(2 * size)
        .map(() => [pick(), pick()])
        .filter(([from, to]) => from !== to);
      const solution = range(size).map(() => random() - 0.5);
      const system = new SparseSystem(size, edges);
      const dominance = range(size).map(() => 1);
      edges.forEach(([from, to], edge) => {
        const [inFromRow, inToRow] = [random() - 0.5, random() - 0.5];
        system.couple(edge, inFromRow, inToRow);
        system.values[from] += inFromRow * solution[to];
        system.values[to] += inToRow * solution[from];
        dominance[from]++;
        dominance[to]++;
      });
      for (const row of range(size)) {
        system.diagonal[row] = random() < 0.3 ? -dominance[row] : dominance[row];
        system.values[row] += system.diagonal[row] * solution[row];
      }
      system.solve(1e-12);
      for (const row of range(size)) expect(system.values[row]).toBeCloseTo(solution[row], 12);
    }),
    { seed: 1 },
  );
});

test("a tree is eliminated without fill, and a braided river with a bounded amount", () => {
  const random = randomNumbers(1);
  const tree = range(50_000).map((node) => [node + 1, Math.floor(random() * (node + 1))]);
  expect(minimumDegree(50_001, tree).neighbours.flat()).toHaveLength(50_000);
  const ladder = range(5000).flatMap((rung) => [
    [2 * rung, 2 * rung + 1],
    [2 * rung, 2 * rung + 2],
    [2 * rung + 1, 2 * rung + 3],
  ]);
  expect(Math.max(...minimumDegree(10_002, ladder).neighbours.map(({ length }) => length))).toBe(2);
});

test("a banded system is solved, even with nothing on its diagonal", () => {
  const random = randomNumbers(3);
  for (const [size, reach] of [
    [2, 3],
    [12, 1],
    [30, 5],
  ]) {
    const system = new BandedSystem(size, reach);
    const expected = range(size).map(() => random() - 0.5);
    for (const row of range(size))
      for (const column of range(size).filter((each) => each !== row && Math.abs(each - row) <= reach)) {
        const coefficient = 0.5 + random();
        system.add(row, column, coefficient);
        system.values[row] += coefficient * expected[column];
      }
    if (size > 12) system.fix(7, expected[7]);
    system.solve();
    for (const row of range(size)) expect(system.values[row]).toBeCloseTo(expected[row], 10);
  }
});
