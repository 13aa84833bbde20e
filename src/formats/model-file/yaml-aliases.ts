import { type Alias, isAlias, isCollection, isNode, isPair, type Node } from "yaml";
import { quote } from "../../model/input/wording.js";
import { describeCount, LIMITS } from "../../model/limits.js";
import { refusal } from "../refusal.js";
import type { YamlTree } from "./yaml-syntax.js";

/** What each alias stands for. Refuses aliases that would multiply the document past its limit, without expanding them. */
export function resolveAliases({ root, placeAt }: YamlTree): Map<Alias, Node> {
  const targets = new Map<Alias, Node>();
  const anchors = new Map<string, { node: Node; size: number }>();
  let repeated = 0;

  const sizeOfAlias = (alias: Alias): number => {
    const place = placeAt(alias.range?.[0] ?? 0);
    const anchor = anchors.get(alias.source);
    if (!anchor) {
      const message = `The alias ${quote(`*${alias.source}`)} has no complete anchor above it.`;
      throw refusal(place, "syntax", message, "Define the anchor first, outside the alias; or put the text in quotes.");
    }
    targets.set(alias, anchor.node);
    repeated += anchor.size;
    if (repeated <= LIMITS.aliasedValues) return anchor.size;
    const message = `Aliases repeat values past the limit of ${describeCount(LIMITS.aliasedValues)}.`;
    throw refusal(place, "limit", message, "Put a table that is used often in a CSV file.");
  };
  const sizeOf = (node: unknown): number => {
    if (isAlias(node)) return sizeOfAlias(node);
    if (isPair(node)) return sizeOf(node.key) + sizeOf(node.value);
    let size = 1;
    if (isCollection(node)) for (const item of node.items) size += sizeOf(item);
    if (isNode(node) && node.anchor) anchors.set(node.anchor, { node, size });
    return size;
  };
  sizeOf(root);
  return targets;
}
