import { Composer, type CST, type Document, Lexer, LineCounter, Parser } from "yaml";
import { LIMITS } from "../../model/limits.js";
import type { InputError, Place } from "../../model/problems.js";
import { refusal } from "../refusal.js";
import { checkLength } from "./yaml-length.js";

export interface YamlTree {
  readonly root: Document.Parsed["contents"];
  /** The place of a character of the text. */
  placeAt(offset: number): Place;
}

const REMEDIES: Readonly<Record<string, string>> = {
  TAB_AS_INDENT: "Indent with spaces.",
  BAD_DQ_ESCAPE: "Write a path with forward slashes, or in single quotes.",
  TAG_RESOLVE_FAILED: "Remove the tag, or put the value in quotes.",
};
const USUAL_REMEDY = "Check the indentation, brackets, commas and quotes on this line and the one above.";

export function nestingRefusal(place: Place): InputError {
  const message = `Lists and mappings are nested past the limit of ${LIMITS.nesting} levels.`;
  return refusal(place, "limit", message, "Check the brackets, the indentation and any aliases.");
}

/** The syntax tree of one YAML or JSON document. Throws an `InputError` at its first syntax error. */
export function parseYaml(text: string, file: string): YamlTree {
  checkLength(text, file);
  const lines = new LineCounter();
  lines.addNewLine(0);
  const placeAt = (offset: number): Place => ({ file, line: lines.linePos(offset).line });
  // Repeated keys are found later, in linear time.
  const composer = new Composer({ schema: "core", uniqueKeys: false, resolveKnownTags: false });
  const [document, second] = composer.compose(tokenise(text, new Parser(lines.addNewLine), placeAt), true, text.length);
  const error = document.errors[0] ?? document.warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
  if (error) {
    const place = placeAt(Math.min(error.pos[0], text.trimEnd().length));
    throw refusal(
      place,
      "syntax",
      `Syntax error: ${error.message.slice(0, 200)}.`,
      REMEDIES[error.code] ?? USUAL_REMEDY,
    );
  }
  if (second?.contents && second.contents.range[1] > second.contents.range[0]) {
    throw refusal(
      placeAt(second.range[0]),
      "syntax",
      "A second document starts here.",
      'Remove the "---", or split the file.',
    );
  }
  return { root: document.contents, placeAt };
}

/** The parser keeps its own stack, so depth can be refused here, before anything recurses over the tree. */
function* tokenise(text: string, parser: Parser, placeAt: YamlTree["placeAt"]): Generator<CST.Token> {
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > LIMITS.nesting) throw nestingRefusal(placeAt(parser.offset));
  }
  yield* parser.end();
}
