/** What each class of Unicode's holds of ASCII. */
const IN_ASCII: Readonly<Record<string, string>> = {
  L: "A-Za-z",
  Ll: "a-z",
  Lu: "A-Z",
  M: "",
  N: "0-9",
  Nd: "0-9",
  "sc=Latin": "A-Za-z",
  "sc=Cyrillic": "",
  "sc=Han": "",
  "sc=Hangul": "",
  "sc=Thai": "",
};
const BEYOND_ASCII = /[\x80-\uffff]/;

/**
 * A pattern with classes of Unicode's, such as `[\p{L}]`, each between brackets. Such a class takes a millisecond or
 * two to compile, so text in ASCII gets a twin without them, and each is made only when it is first needed.
 */
export class LetterPattern {
  private whole?: RegExp;
  private ascii?: RegExp;

  constructor(
    private readonly source: string,
    private readonly flags = "",
  ) {}

  /** A pattern that finds the same in this text. */
  for(text: string): RegExp {
    const { source, flags } = this;
    if (BEYOND_ASCII.test(text)) {
      this.whole ??= new RegExp(source, `${flags}u`);
      return this.whole;
    }
    this.ascii ??= new RegExp(
      source.replace(/\\p\{(.+?)\}/g, (whole, name) => IN_ASCII[name] ?? whole),
      `${flags}u`,
    );
    return this.ascii;
  }

  test(text: string): boolean {
    return this.for(text).test(text);
  }

  exec(text: string): RegExpExecArray | null {
    return this.for(text).exec(text);
  }
}
