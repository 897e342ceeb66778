import { type Choice, NONE, type ProductionId, SHIFT } from "../grammar/ids";
import type { Rules } from "../grammar/model";
import { showProduction } from "../grammar/notation";
import { DOT, foldTree, type Tree, type TreeNode } from "../grammar/tree";
import type { Pair } from "./conflict";

/** Two parses of one string, and the two actions on which they part. */
export interface Ambiguity {
  readonly first: Choice;
  readonly second: ProductionId;
  readonly trees: Pair<TreeNode>;
}

export interface KnownAmbiguities {
  readonly rules: Rules;
  readonly ambiguities: readonly Ambiguity[];
}

/** Renumbers for `rules` those of the ambiguities whose productions it still has. */
export function carryOver({ rules: earlier, ambiguities }: KnownAmbiguities, rules: Rules): Ambiguity[] {
  if (ambiguities.length === 0) return [];
  const symbolNamed = new Map(rules.symbols.map(({ name }, symbol) => [name, symbol]));
  const renumbered = productionNumbers(earlier, rules);
  const carried: Ambiguity[] = [];
  for (const { first, second, trees } of ambiguities) {
    let whole = true;
    const carry = (tree: TreeNode): Tree =>
      foldTree<Tree>(
        tree,
        (symbol) => (symbol === DOT ? DOT : (symbolNamed.get(earlier.symbols[symbol].name) ?? NONE)),
        (production, children) => {
          whole &&= renumbered[production] !== NONE;
          return { production: renumbered[production], children };
        },
      );
    const both = [carry(trees[0]), carry(trees[1])] as [TreeNode, TreeNode];
    if (whole)
      carried.push({ first: first === SHIFT ? SHIFT : renumbered[first], second: renumbered[second], trees: both });
  }
  return carried;
}

/** By production of `from`: the one with the same text in `to`, or `NONE`. Repeated alternatives pair up in order. */
function productionNumbers(from: Rules, to: Rules): ProductionId[] {
  const byText = new Map<string, ProductionId[]>();
  to.productions.forEach((_, production) => {
    const text = showProduction(to, production);
    if (!byText.has(text)) byText.set(text, []);
    byText.get(text)!.push(production);
  });
  return from.productions.map((_, production) => byText.get(showProduction(from, production))?.shift() ?? NONE);
}
