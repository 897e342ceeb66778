import type { Cause } from "../../conflicts/causes";
import { bothOf } from "../../conflicts/conflict";
import { examplesOf } from "../../conflicts/explanation";
import type { Rules } from "../../grammar/model";
import { showSymbols } from "../../grammar/notation";
import { leavesOf, type Tree, type TreeNode } from "../../grammar/tree";
import type { Review } from "./review";
import { wholeInputs } from "./wholeInputs";
import { actionName } from "./wording";

const MOST_LINES = 40;

/** The two derivations of a cause's example, for a fixed-width font. */
export function derivationLines(review: Review, cause: Cause): string[] {
  const finding = review.investigation.example(cause);
  const examples = examplesOf(review.table, finding);
  return bothOf(finding.conflict, (choice, side) => {
    const { derivation } = examples[side];
    const heading = `${actionName(review, choice)}: ${showSymbols(review.grammar, leavesOf(derivation))}`;
    return [heading, ...outline(review.grammar, derivation).map((line) => `  ${line}`)];
  }).flat();
}

/** The example as a shortest whole input in terminals; two lines if the actions need different ones. */
export function exampleLines(review: Review, cause: Cause): string[] {
  const finding = review.investigation.example(cause);
  const examples = examplesOf(review.table, finding);
  const lines = ([0, 1] as const).flatMap((side) => {
    const { sentence } = wholeInputs(review, finding, side, examples[side]);
    return sentence ? [`example: ${sentence.symbols.toSpliced(sentence.dot, 0, "•").join(" ")}`] : [];
  });
  return [...new Set(lines)];
}

/** One production a line. A symbol in ‹› is expanded below; a lone one is expanded on the same line. */
function outline(rules: Rules, root: TreeNode): string[] {
  const isNode = (tree: Tree): tree is TreeNode => typeof tree !== "number";
  const headOf = ({ production }: TreeNode): string => rules.symbols[rules.productions[production].lhs].name;
  const lines: string[] = [];
  const pending = [{ node: root, branch: "", indent: "" }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (lines.length === MOST_LINES) return [...lines, "…"];
    let { node } = next;
    const heads = [headOf(node)];
    while (node.children.length === 1 && isNode(node.children[0])) heads.push(headOf((node = node.children[0])));
    const parts = node.children.map((child) => (isNode(child) ? `‹${headOf(child)}›` : showSymbols(rules, [child])));
    lines.push(`${next.branch}${heads.join(" → ")} → ${parts.join(" ") || "ε"}`);
    const { indent } = next;
    node.children
      .filter(isNode)
      .reverse()
      .forEach((child, fromEnd) =>
        pending.push({
          node: child,
          branch: indent + (fromEnd ? "├ " : "└ "),
          indent: indent + (fromEnd ? "│ " : "  "),
        }),
      );
  }
  return lines;
}
