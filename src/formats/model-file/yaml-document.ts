import { type Alias, isAlias, isMap, isNode, isScalar, isSeq, type Node, type Pair, type YAMLMap } from "yaml";
import { isLabel, toMapping } from "../../model/input/document.js";
import { quote } from "../../model/input/wording.js";
import { LIMITS } from "../../model/limits.js";
import type { KeyPath, Place, Problem } from "../../model/problems.js";
import { refusal } from "../refusal.js";
import { resolveAliases } from "./yaml-aliases.js";
import { nestingRefusal, parseYaml, type YamlTree } from "./yaml-syntax.js";

/** More repeated keys than this are not listed. */
const MOST_REPEATS = 50;

/** A model document in YAML. Names are kept as written, and every alias becomes a copy of its own. */
export class YamlDocument {
  readonly value: unknown;
  /** Keys that are given twice. */
  readonly problems: Problem[] = [];
  private readonly tree: YamlTree;
  private readonly aliases: ReadonlyMap<Alias, Node>;
  private readonly keyed = new Map<YAMLMap, ReadonlyMap<string, Pair>>();

  /** @param at where in a model the text belongs, if it is only a part of one */
  constructor(text: string, file: string, at: KeyPath = []) {
    this.tree = parseYaml(text, file);
    this.aliases = resolveAliases(this.tree);
    this.value = this.toValue(this.tree.root, at);
  }

  /** Where the value at this path, or its nearest parent, was written. */
  locate(path: KeyPath): Place {
    let node: unknown = this.tree.root;
    let written = node;
    for (const key of path) {
      const parent = this.resolve(node);
      const pair = isMap(parent) ? this.pairsOf(parent, []).get(String(key)) : undefined;
      node = isSeq(parent) ? parent.items[Number(key)] : pair?.value;
      written = pair?.key ?? node ?? written;
    }
    return this.placeOf(written);
  }

  private toValue(written: unknown, path: KeyPath): unknown {
    const node = this.resolve(written);
    if (path.length > LIMITS.nesting) throw nestingRefusal(this.placeOf(written));
    if (isScalar(node)) return node.source && isLabel(path) ? node.source : node.value;
    if (isSeq(node)) return node.items.map((item, index) => this.toValue(item, [...path, index]));
    if (!isMap(node)) return null;
    const pairs = [...this.pairsOf(node, path)];
    return toMapping(
      pairs.map(([key, { value }]) => [key, this.toValue(value, [...path, key])]),
      path,
    );
  }

  /** A mapping's pairs by key, with those that `<<` merges in. */
  private pairsOf(map: YAMLMap, path: KeyPath): ReadonlyMap<string, Pair> {
    const known = this.keyed.get(map);
    if (known) return known;
    const pairs = new Map<string, Pair>();
    const merged: unknown[] = [];
    for (const pair of map.items) {
      const key = this.resolve(pair.key);
      if (!isScalar(key)) {
        throw refusal(
          this.placeOf(pair.key ?? map),
          "syntax",
          "A key is not a plain name.",
          "Check the brackets, or put it in quotes.",
        );
      }
      const name = key.source ?? String(key.value);
      const value = this.resolve(pair.value);
      const first = pairs.get(name);
      if (name === "<<" && key.type === "PLAIN") merged.push(isSeq(value) ? value.items : value);
      else if (first) this.refuseRepeat([...path, name], first, pair);
      else pairs.set(name, pair);
    }
    for (const source of merged.flat().map((item) => this.resolve(item))) {
      if (!isMap(source))
        throw refusal(this.placeOf(map), "syntax", '"<<" merges only mappings.', "Give it an alias of one.");
      for (const [name, pair] of this.pairsOf(source, path)) if (!pairs.has(name)) pairs.set(name, pair);
    }
    this.keyed.set(map, pairs);
    return pairs;
  }

  private refuseRepeat(path: KeyPath, first: Pair, second: Pair): void {
    if (this.problems.length >= MOST_REPEATS) return;
    const message = `Duplicate key: ${quote(String(path.at(-1)))} is already given on line ${this.placeOf(first.key).line}.`;
    this.problems.push({
      code: "duplicate-key",
      ...this.placeOf(second.key),
      path,
      message,
      remedy: "Rename or remove one of them.",
    });
  }

  private resolve(node: unknown): unknown {
    return isAlias(node) ? this.aliases.get(node) : node;
  }

  private placeOf(node: unknown): Place {
    return this.tree.placeAt((isNode(node) && node.range?.[0]) || 0);
  }
}
