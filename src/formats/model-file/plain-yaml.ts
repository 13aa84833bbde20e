// The YAML that models are usually written in: mappings, lists, one-line scalars and comments. This reads it in a
// tenth of the full parser's time and memory. Anything else, and every fault, is left to the full parser.
import { isCollection, isLabel } from "../../model/input/document.js";
import type { KeyPath } from "../../model/problems.js";
import { Outline } from "./outline.js";
import { NotPlain, YamlScanner } from "./yaml-scanner.js";

/** Tabs, control characters and the line breaks of other standards. */
const ODD_CHARACTER = /[^\n -~\u00a0-\u2027\u202a-\ufefe\uff00-\ufffd]/;
/** Levels of lists and mappings; well above what a model needs, and below the limit. */
const DEEPEST = 20;

export interface PlainYaml {
  readonly value: unknown;
  /** The line on which the value at this path, or its nearest parent, was written. */
  lineOf(path: KeyPath): number;
}

/** What `YamlDocument` makes of a mapping in plain YAML; nothing if the text is not that. */
export function parsePlainYaml(text: string): PlainYaml | undefined {
  if (ODD_CHARACTER.test(text)) return undefined;
  let outline: Outline | undefined;
  const lineOf = (path: KeyPath): number => {
    // Most models have no faults to place, so their lines are noted only in a second reading.
    if (!outline) {
      outline = new Outline();
      new Parser(text, outline).document();
    }
    return outline.lineOf(path);
  };
  try {
    return { value: new Parser(text).document(), lineOf };
  } catch (error) {
    if (error instanceof NotPlain) return undefined;
    throw error;
  }
}

type Entries = Map<string, unknown> | Record<string, unknown>;

class Parser {
  private readonly scanner: YamlScanner;
  private readonly path: (string | number)[] = [];

  constructor(
    text: string,
    private readonly outline?: Outline,
  ) {
    this.scanner = new YamlScanner(text);
  }

  document(): unknown {
    const { scanner } = this;
    scanner.skipLines();
    this.outline?.open("", scanner.line);
    if (scanner.column !== 0) throw new NotPlain();
    const value = this.blockMapping();
    this.outline?.close();
    return value;
  }

  private blockMapping(): Entries {
    const { scanner } = this;
    const indent = scanner.column;
    const entries = this.newEntries();
    do {
      const key = this.enter(scanner.key(false));
      this.put(entries, key, scanner.isAtLineEnd() ? this.valueBelow(indent) : this.valueOnLine(indent));
      this.leave();
    } while (scanner.column === indent);
    if (scanner.column > indent) throw new NotPlain();
    return entries;
  }

  /** A list may stand as far left as its key. */
  private valueBelow(indent: number): unknown {
    const { scanner } = this;
    scanner.skipLines();
    if (scanner.column >= indent && scanner.isAtDash()) return this.blockList();
    if (scanner.column <= indent) return null;
    return scanner.isAtKey() ? this.blockMapping() : this.valueOnLine(indent);
  }

  private blockList(): unknown[] {
    const { scanner } = this;
    const indent = scanner.column;
    const items: unknown[] = [];
    do {
      this.enter(items.length);
      scanner.take("-");
      items.push(
        scanner.isAtDash() ? this.blockList() : scanner.isAtKey() ? this.blockMapping() : this.valueOnLine(indent),
      );
      this.leave();
    } while (scanner.column === indent && scanner.isAtDash());
    if (scanner.column > indent) throw new NotPlain();
    return items;
  }

  private valueOnLine(indent: number): unknown {
    const { scanner } = this;
    const value = this.flowValue(indent, false);
    if (!scanner.isAtLineEnd()) throw new NotPlain();
    scanner.skipLines();
    return value;
  }

  /** @param indent that of the block around it, which further lines must exceed */
  private flowValue(indent: number, isInFlow: boolean): unknown {
    const { scanner } = this;
    if (scanner.take("[")) return this.flowList(indent);
    return scanner.take("{") ? this.flowMapping(indent) : scanner.scalar(isInFlow, isLabel(this.path));
  }

  private flowList(indent: number): unknown[] {
    const items: unknown[] = [];
    while (this.hasNext("]", indent, items.length === 0)) {
      this.enter(items.length);
      items.push(this.flowValue(indent, true));
      this.leave();
    }
    // A list that has grown keeps room for sixteen more items, and a copy does not.
    return items.slice();
  }

  private flowMapping(indent: number): Entries {
    const entries = this.newEntries();
    for (let isFirst = true; this.hasNext("}", indent, isFirst); isFirst = false) {
      const key = this.enter(this.scanner.key(true));
      this.scanner.skipInFlow(indent);
      this.put(entries, key, this.flowValue(indent, true));
      this.leave();
    }
    return entries;
  }

  /** Moves to the next item between brackets, or past the closing one. */
  private hasNext(closing: string, indent: number, isFirst: boolean): boolean {
    const { scanner } = this;
    scanner.skipInFlow(indent);
    const isSeparated = isFirst || scanner.take(",");
    scanner.skipInFlow(indent);
    if (scanner.take(closing)) return false;
    if (!isSeparated) throw new NotPlain();
    return true;
  }

  private newEntries(): Entries {
    return isCollection(this.path) ? new Map() : {};
  }

  private put(entries: Entries, key: string, value: unknown): void {
    if (key === "<<" || (entries instanceof Map ? entries.has(key) : key in entries)) throw new NotPlain();
    if (entries instanceof Map) entries.set(key, value);
    else entries[key] = value;
  }

  private enter<Key extends string | number>(key: Key): Key {
    if (this.path.push(key) > DEEPEST) throw new NotPlain();
    this.outline?.open(key, this.scanner.line);
    return key;
  }

  private leave(): void {
    this.path.pop();
    this.outline?.close();
  }
}
