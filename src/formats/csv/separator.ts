/** Where two are on as many lines, the first wins: the later may be a decimal mark. */
const SEPARATORS = ["\t", ";", ","];
/** How many lines are looked at. */
const SAMPLE_LINES = 200;

/** The separator that most of a table's first lines hold; nothing if they hold none. */
export function findSeparator(text: string): string | undefined {
  const lines = text
    .trimStart()
    .split(/[\r\n]+/, SAMPLE_LINES)
    .filter((line) => !line.startsWith("#"))
    .map((line) => line.replace(/"[^"]*"/g, "q").trim())
    .map((line) => line.replace(/([,;])\t+|\t([,;])/g, "$1$2"));
  const counts = SEPARATORS.map((separator) => lines.filter((line) => line.includes(separator)).length);
  const most = Math.max(...counts);
  if (most > 0) return SEPARATORS[counts.indexOf(most)];
  // A long preamble of comments may fill the sample.
  const data = text.search(/^[^#\s]/m);
  return data > 0 && lines.length === 0 ? findSeparator(text.slice(data)) : undefined;
}
