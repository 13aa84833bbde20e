/** Text is handed on in pieces of about this many characters. */
const PIECE_LENGTH = 1 << 16;

/**
 * The text of `JSON.stringify` for plain data, in pieces, so that neither it nor what getters make is all held at once.
 * @param depth how many levels of lists and objects are taken apart
 */
export function* jsonPieces(value: object, depth: number): Generator<string> {
  let piece = "";
  for (const part of partsOf(value, depth)) {
    piece += part;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  yield piece;
}

function* partsOf(value: object, depth: number): Generator<string> {
  const isList = Array.isArray(value);
  let separator = "";
  yield isList ? "[" : "{";
  for (const [key, item] of isList ? value.entries() : Object.entries(value)) {
    if (item === undefined && !isList) continue;
    const opening = isList ? separator : `${separator}${JSON.stringify(key)}:`;
    separator = ",";
    if (depth > 1 && typeof item === "object" && item !== null) {
      yield opening;
      yield* partsOf(item, depth - 1);
    } else yield opening + JSON.stringify(item ?? null);
  }
  yield isList ? "]" : "}";
}
