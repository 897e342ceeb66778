import type { ProductionId, SymbolId } from "./ids";

/** A derivation. A leaf is an unexpanded symbol, or the `DOT` where the parser stands. */
export type Tree = SymbolId | TreeNode;

export interface TreeNode {
  readonly production: ProductionId;
  readonly children: readonly Tree[];
}

export const DOT: SymbolId = -2;

export function leavesOf(tree: Tree): SymbolId[] {
  const leaves: SymbolId[] = [];
  const pending = [tree];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "number") leaves.push(next);
    else for (let at = next.children.length - 1; at >= 0; at--) pending.push(next.children[at]);
  }
  return leaves;
}

/** Each before its children. */
export function nodesOf(tree: TreeNode): TreeNode[] {
  const nodes = [tree];
  for (let at = 0; at < nodes.length; at++)
    for (const child of nodes[at].children) if (typeof child !== "number") nodes.push(child);
  return nodes;
}

/** Rebuilds a tree bottom up, without recursion. */
export function foldTree<Result>(
  tree: Tree,
  leaf: (symbol: SymbolId) => Result,
  node: (production: ProductionId, children: Result[]) => Result,
): Result {
  if (typeof tree === "number") return leaf(tree);
  const open = [{ tree, done: [] as Result[] }];
  for (;;) {
    const { tree: parent, done } = open[open.length - 1];
    const child = parent.children.at(done.length);
    if (typeof child === "number") done.push(leaf(child));
    else if (child) open.push({ tree: child, done: [] });
    else {
      const result = node(parent.production, done);
      open.pop();
      if (open.length === 0) return result;
      open[open.length - 1].done.push(result);
    }
  }
}
