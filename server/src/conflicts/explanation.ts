import { symbolsAlong } from "../automata/paths";
import type { Table } from "../automata/table";
import { NONE } from "../base/ids";
import { sameList } from "../base/intList";
import { type DottedItem, SHIFT, type SymbolId } from "../grammar/ids";
import { DOT, leavesOf, nodesOf, type TreeNode } from "../grammar/tree";
import { bothOf, type Pair } from "./conflict";
import { separateDerivations, wholeDerivation } from "./derivations";
import type { Finding } from "./prover";
import type { Path } from "./route";
import { derivationHolds } from "./soundness";

/** Why one action is right: checked against the grammar. */
export interface Example {
  readonly path: Path;
  readonly prefix: readonly SymbolId[];
  readonly derivation: TreeNode;
  /** The item that holds the derivation's dot. */
  readonly item: DottedItem;
}

export function examplesOf(table: Table, { conflict, prefixes, proof }: Finding): Pair<Example> {
  const trees = proof?.trees ?? separateDerivations(table, conflict, prefixes);
  return bothOf(conflict, (choice, side) => {
    const path = (proof?.route ?? prefixes.routes[side]).path();
    const prefix = symbolsAlong(table.automaton, path);
    if (!derivationHolds(table.rules, trees[side], prefix, conflict.token, choice)) {
      throw new Error("A derivation failed its check against the grammar.");
    }
    return { path, prefix, derivation: trees[side], item: dottedItemOf(trees[side]) };
  });
}

/** The shortest prefix wherever the derivation's leaves end it, although a proof may stand in a longer context. */
export function shortestFittingPrefix(
  table: Table,
  { prefixes }: Finding,
  side: 0 | 1,
  example: Example,
): readonly SymbolId[] {
  const shortest = symbolsAlong(table.automaton, prefixes.routes[side].path());
  const leaves = leavesOf(example.derivation);
  const before = leaves.slice(0, leaves.indexOf(DOT));
  return sameList(before, shortest.slice(Math.max(0, shortest.length - before.length))) ? shortest : example.prefix;
}

/** The example as a whole input, with its dot; undefined if there is none or it is too large. */
export function wholeForm(table: Table, finding: Finding, side: 0 | 1, example: Example): SymbolId[] | undefined {
  if (!finding.prefixes.possible[side]) return undefined;
  const leaves = leavesOf(example.derivation);
  const dot = leaves.indexOf(DOT);
  const { token, first } = finding.conflict;
  const lacksToken = dot === leaves.length - 1 && (side === 1 || first !== SHIFT);
  const root = { tree: example.derivation, start: example.prefix.length - dot, lacksToken };
  const whole = wholeDerivation(table, example.path, root, token);
  return whole && leavesOf(whole);
}

export function dottedItemOf(tree: TreeNode): DottedItem {
  for (const { production, children } of nodesOf(tree))
    if (children.includes(DOT)) return { production, dot: children.indexOf(DOT) };
  return { production: NONE, dot: 0 };
}
