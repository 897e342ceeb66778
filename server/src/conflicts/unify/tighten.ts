import type { TreeNode } from "../../grammar/tree";
import type { Pair } from "../conflict";

/** Takes off the outer productions on which two parses agree, so that the root is what is ambiguous. */
export function tightened(trees: Pair<TreeNode>): Pair<TreeNode> {
  let [first, second] = trees;
  while (first.production === second.production && first.children.length === second.children.length) {
    const { children } = second;
    const apart = first.children.flatMap((child, at) => (child === children[at] ? [] : [[child, children[at]]]));
    if (apart.length !== 1) break;
    const [[inFirst, inSecond]] = apart;
    if (typeof inFirst === "number" || typeof inSecond === "number") break;
    [first, second] = [inFirst, inSecond];
  }
  return [first, second];
}
