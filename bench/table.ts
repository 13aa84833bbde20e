/** Three digits, or a dash for what was not measured. */
export function digits(value: number): string {
  return Number.isFinite(value)
    ? Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 9 })
    : "-";
}

export function count(value: number): string {
  return Number.isFinite(value) ? value.toLocaleString("en-US") : "-";
}

export function percent(share: number): string {
  return Number.isFinite(share) ? `${(100 * share).toFixed(2)}%` : "-";
}

type Rows = readonly Readonly<Record<string, string>>[];

/** @param toLeft how many columns are set to the left. The others are set to the right */
export function markdownTable(rows: Rows, toLeft = 1): string {
  const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row))];
  const widths = lines[0].map((_, column) => Math.max(3, ...lines.map((cells) => cells[column].length)));
  const rule = widths.map((width, column) => (column < toLeft ? "" : ":").padStart(width, "-"));
  const padded = (cell: string, column: number): string =>
    column < toLeft ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return lines
    .toSpliced(1, 0, rule)
    .map((cells) => `| ${cells.map(padded).join(" | ")} |`)
    .join("\n");
}

export function printTable(title: string, rows: Rows): void {
  if (rows.length > 0) console.log(`\n${title}\n\n${markdownTable(rows)}`);
}
