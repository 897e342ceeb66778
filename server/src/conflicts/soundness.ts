import { NONE } from "../base/ids";
import { sameList } from "../base/intList";
import { type Choice, SHIFT, type SymbolId } from "../grammar/ids";
import type { Rules } from "../grammar/model";
import { DOT, leavesOf, nodesOf, type TreeNode } from "../grammar/tree";
import type { Conflict, Pair } from "./conflict";

/**
 * Whether a derivation keeps the promises of docs/command-line.md for one action. It consults only the productions,
 * so a fault in a search cannot also hide here.
 */
export function derivationHolds(
  rules: Rules,
  tree: TreeNode,
  prefix: readonly SymbolId[],
  token: SymbolId,
  choice: Choice,
): boolean {
  return nodesHold(rules, nodesOf(tree), token, choice) && leavesHold(leavesOf(tree), prefix, token);
}

function nodesHold({ productions }: Rules, nodes: readonly TreeNode[], token: SymbolId, choice: Choice): boolean {
  for (const { production, children } of nodes) {
    const { rhs } = productions[production];
    let at = 0;
    for (const child of children) {
      if (child !== DOT) {
        if (rhs[at++] !== (typeof child === "number" ? child : productions[child.production].lhs)) return false;
      } else if (choice === SHIFT ? rhs[at] !== token : production !== choice || at !== rhs.length) return false;
    }
    if (at !== rhs.length) return false;
  }
  return true;
}

function leavesHold(leaves: readonly SymbolId[], prefix: readonly SymbolId[], token: SymbolId): boolean {
  const dot = leaves.indexOf(DOT);
  return (
    dot !== NONE &&
    dot === leaves.lastIndexOf(DOT) &&
    dot <= prefix.length &&
    sameList(leaves.slice(0, dot), prefix.slice(prefix.length - dot)) &&
    (leaves.at(dot + 1) ?? token) === token
  );
}

/** Whether two derivations prove that the conflict is an ambiguity. */
export function proofHolds(
  rules: Rules,
  trees: Pair<TreeNode>,
  prefix: readonly SymbolId[],
  conflict: Conflict,
): boolean {
  const [first, second] = [nodesOf(trees[0]), nodesOf(trees[1])];
  const leaves = leavesOf(trees[0]);
  return (
    nodesHold(rules, first, conflict.token, conflict.first) &&
    nodesHold(rules, second, conflict.token, conflict.second) &&
    leavesHold(leaves, prefix, conflict.token) &&
    sameList(leaves, leavesOf(trees[1])) &&
    rules.productions[trees[0].production].lhs === rules.productions[trees[1].production].lhs &&
    !sameList(shapeOf(first), shapeOf(second))
  );
}

/** Each node's production and which of its children are expanded, which is the whole tree but for its dot. */
function shapeOf(nodes: readonly TreeNode[]): number[] {
  const shape: number[] = [];
  for (const { production, children } of nodes) {
    shape.push(production);
    for (const child of children) if (child !== DOT) shape.push(typeof child === "number" ? 0 : 1);
  }
  return shape;
}
