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

/** In Markdown, with the first column set to the left and the others to the right. */
export function printTable(title: string, rows: readonly Readonly<Record<string, string>>[]): void {
  if (rows.length === 0) return;
  const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row))];
  const widths = lines[0].map((_, column) => Math.max(3, ...lines.map((cells) => cells[column].length)));
  const rule = widths.map((width, column) => (column === 0 ? "" : ":").padStart(width, "-"));
  const padded = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  console.log(`\n${title}\n`);
  for (const cells of lines.toSpliced(1, 0, rule)) console.log(`| ${cells.map(padded).join(" | ")} |`);
}
