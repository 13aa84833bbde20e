import fc from "fast-check";
import { expect, test } from "vitest";
import * as form from "../../src/model/input/schema/forms.js";
import * as network from "../../src/model/input/schema/network.js";
import { routedReach, routing } from "../../src/model/input/schema/routing.js";
import { rule } from "../../src/model/input/schema/rules.js";
import { structure } from "../../src/model/input/schema/structures.js";
import { zodOf } from "../../src/model/input/schema/zod-forms.js";

const NUMBERS = [0, -0, 1, -1, 0.5, 0.6, 2, 3, 1000, 1001, 1e15, 2e15, -2e15, 2 ** 53, Number.NaN, 1 / 0];
const stray = fc.constantFrom(undefined, null, true, "", "text", [], [1], {}, { stray: 1 }, new Map(), ...NUMBERS);

/** Values that mostly have the form, with a stray one here and there. */
function near(given) {
  return fc.oneof({ arbitrary: fitting(given), weight: 12 }, { arbitrary: stray, weight: 1 });
}

function fitting(given) {
  if (given.inner) return near(given.inner);
  if (given instanceof form.NumberForm) return fc.oneof(fc.constantFrom(1, 2), fc.constantFrom(...NUMBERS));
  if (given instanceof form.StringForm) return fc.constant("text");
  if (given instanceof form.BooleanForm) return fc.boolean();
  if (given instanceof form.LiteralForm) return fc.constant(given.value);
  if (given instanceof form.ChoiceForm) return fc.constantFrom(...given.options);
  if (given instanceof form.UnionForm) return fc.oneof(...given.options.map(fitting));
  if (given instanceof form.TupleForm) return fc.tuple(...given.items.map(near));
  if (given instanceof form.ArrayForm) return fc.array(near(given.element), { maxLength: 3 });
  if (!(given instanceof form.ObjectForm)) return fc.constantFrom({}, []);
  const parts = Object.entries(given.shape);
  const requiredKeys = parts.filter(([, part]) => !(part instanceof form.OptionalForm)).map(([key]) => key);
  return fc.record(Object.fromEntries(parts.map(([key, part]) => [key, near(part)])), { requiredKeys });
}

function partsOf(given) {
  const inside = [given.inner, given.element, given.items, given.options, Object.values(given.shape ?? {})].flat();
  return [given, ...inside.filter((part) => part instanceof form.Form).flatMap(partsOf)];
}

test("every form accepts what zod accepts of its schema", () => {
  const all = new Set([...Object.values(network), routedReach, routing, rule, structure].flatMap(partsOf));
  const verdicts = [...all].flatMap((each) =>
    fc
      .sample(near(each), 60)
      .map((value) => ({ value, own: each.accepts(value), zod: zodOf(each).safeParse(value).success })),
  );
  expect(verdicts.filter(({ own, zod }) => own !== zod)).toEqual([]);
  expect(verdicts.filter(({ own }) => own).length).toBeGreaterThan(verdicts.length / 4);
  expect(verdicts.filter(({ own }) => !own).length).toBeGreaterThan(verdicts.length / 20);
});
