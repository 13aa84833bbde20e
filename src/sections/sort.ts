/** Up to this many numbers are sorted by insertion, which is far quicker than starting the built-in sort. */
const FEW = 32;

/** Sorts in place. */
export function sortRising(values: number[]): number[] {
  if (values.length > FEW) return values.sort((a, b) => a - b);
  for (let next = 1; next < values.length; next++) {
    const value = values[next];
    let place = next;
    for (; place > 0 && values[place - 1] > value; place--) values[place] = values[place - 1];
    values[place] = value;
  }
  return values;
}
