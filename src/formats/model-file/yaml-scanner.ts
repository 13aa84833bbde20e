/** Stops the reading of plain YAML at something that it does not know. */
export class NotPlain extends Error {}

/** In quotes, with no escapes. */
const QUOTED = /"[^"\\\n]*"|'[^'\n]*'/y;
/**
 * Without quotes: no indicator first, no `: ` or ` #` inside, and between brackets no comma or bracket.
 * A longer one than the patterns take is followed by no separator, and so is not plain.
 */
const BARE = /(?:[^\s!"#%&'*,:>?@[\]`{|}-]|-(?=[\w.]))(?:[^\s:]|:(?=\S)| +(?=[^\s#:])){0,1000}/y;
const BARE_IN_FLOW =
  /(?:[^\s!"#%&'*,:>?@[\]`{|}-]|-(?=[\w.]))(?:[^\s:,[\]{}]|:(?=[^\s,[\]{}])| +(?=[^\s#:,[\]{}])){0,1000}/y;
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
/** Numbers in other notations, and the mark of a document's end. */
const UNUSUAL = /^(?:0[ox]|[-+]?\.(?:inf|nan)$|\.\.\.)/i;
const WORDS = new Map<string, boolean | null>([
  ...["true", "True", "TRUE"].map((word) => [word, true] as const),
  ...["false", "False", "FALSE"].map((word) => [word, false] as const),
  ...["~", "null", "Null", "NULL"].map((word) => [word, null] as const),
]);
/** [characters] YAML allows a key 1,024. */
const LONGEST_KEY = 1000;

/** A position in plain YAML. It moves past the spaces after whatever it reads. */
export class YamlScanner {
  line = 1;
  private at = 0;
  private lineStart = 0;

  constructor(private readonly text: string) {
    this.moveTo(0);
  }

  /** From 0; and -1 at the end of the text. */
  get column(): number {
    return this.at < this.text.length ? this.at - this.lineStart : -1;
  }

  /** Whether the line holds no more than a comment from here on. */
  isAtLineEnd(): boolean {
    const { text, at } = this;
    return (
      at >= text.length || text[at] === "\n" || (text[at] === "#" && (at === this.lineStart || text[at - 1] === " "))
    );
  }

  isAtDash(): boolean {
    return this.text.startsWith("- ", this.at);
  }

  isAtKey(): boolean {
    return this.isColon(this.scalarEnd(false));
  }

  /** Moves on to the next line that holds more than a comment, unless this one does. */
  skipLines(): void {
    const { text } = this;
    while (this.at < text.length && this.isAtLineEnd()) {
      this.lineStart = text.indexOf("\n", this.at) + 1 || text.length;
      this.line++;
      this.moveTo(this.lineStart);
    }
  }

  /** The same between brackets, where lines must stand right of the block around them. */
  skipInFlow(indent: number): void {
    if (!this.isAtLineEnd()) return;
    this.skipLines();
    if (this.column <= indent) throw new NotPlain();
  }

  /** Moves past a character, if it is the next. */
  take(character: string): boolean {
    if (this.text[this.at] !== character) return false;
    this.moveTo(this.at + 1);
    return true;
  }

  /** A key as it is written. Moves past its colon. */
  key(isInFlow: boolean): string {
    const end = this.scalarEnd(isInFlow);
    if (!this.isColon(end) || end - this.at > LONGEST_KEY) throw new NotPlain();
    const key = this.contentTo(end);
    if (key.startsWith("...")) throw new NotPlain();
    this.moveTo(end + 1);
    return key;
  }

  /** @param isText whether it is kept as written, even if it looks like a number */
  scalar(isInFlow: boolean, isText: boolean): unknown {
    const end = this.scalarEnd(isInFlow);
    if (end < 0) throw new NotPlain();
    const [content, isQuoted] = [this.contentTo(end), this.isAtQuote()];
    this.moveTo(end);
    if (isText || isQuoted) return content;
    if (DECIMAL.test(content)) return Number(content);
    if (UNUSUAL.test(content)) throw new NotPlain();
    return WORDS.has(content) ? WORDS.get(content) : content;
  }

  /** -1 if no scalar starts here. */
  private scalarEnd(isInFlow: boolean): number {
    const pattern = this.isAtQuote() ? QUOTED : isInFlow ? BARE_IN_FLOW : BARE;
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? pattern.lastIndex : -1;
  }

  private contentTo(end: number): string {
    return this.isAtQuote() ? this.text.slice(this.at + 1, end - 1) : this.text.slice(this.at, end);
  }

  private isAtQuote(): boolean {
    return this.text[this.at] === '"' || this.text[this.at] === "'";
  }

  private isColon(at: number): boolean {
    const { text } = this;
    return at >= 0 && text[at] === ":" && (at + 1 === text.length || text[at + 1] === " " || text[at + 1] === "\n");
  }

  private moveTo(position: number): void {
    let at = position;
    while (this.text[at] === " ") at++;
    this.at = at;
  }
}
