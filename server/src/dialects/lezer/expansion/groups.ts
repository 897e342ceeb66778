import type { Findings } from "../findings";
import type { Expander } from "./expander";
import { isNonterminal, type Nonterminal, type Term } from "./terms";

/** An `@isGroup` rule must produce at most one node, through rules that make none of their own. Runs before inlining. */
export function checkGroups(groups: Expander["groups"], findings: Findings): void {
  const yieldsNode = new Map<Term, boolean>();
  const isHidden = (term: Term): term is Nonterminal => !term.nodeName && isNonterminal(term);

  function faultOf(root: Nonterminal): string | undefined {
    const open = new Set<Term>();
    const pending: Term[] = [root];
    for (let rule = pending.at(-1); rule; rule = pending.at(-1)) {
      if (!isHidden(rule) || yieldsNode.has(rule)) pending.pop();
      else if (open.has(rule)) {
        const counts = rule.alternatives.map(
          ({ uses }) => uses.filter(({ term }) => term.nodeName ?? yieldsNode.get(term)).length,
        );
        if (counts.some((count) => count > 1)) return `an alternative of ${rule.name} produces several nodes`;
        yieldsNode.set(rule, counts.includes(1));
        open.delete(rule);
      } else {
        open.add(rule);
        for (const { term } of rule.alternatives.flatMap(({ uses }) => uses)) {
          if (open.has(term)) return `${term.name} is recursive and makes no node`;
          pending.push(term);
        }
      }
    }
    return undefined;
  }

  for (const { rule, prop } of groups) {
    const fault = faultOf(rule);
    if (fault) findings.error("invalid-prop", `${rule.name} cannot be a group: ${fault}.`, prop.name);
  }
}
