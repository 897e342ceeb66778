import type { Table } from "../../automata/table";
import { neverReduced } from "../../conflicts/neverReduced";
import { type ProductionId, SHIFT } from "../../grammar/ids";
import { type Grammar, joinsRepetitions } from "../../grammar/model";
import { showList, showProduction } from "../../grammar/notation";
import type { Decision } from "../../grammar/policy";
import type { Problem } from "../../grammar/problem";

const MOST_REPORTED = 100;

export function neverReducedProblems(grammar: Grammar, table: Table): Problem[] {
  // No parser is built from a grammar whose conflicts are errors, so none skips a rule.
  if (grammar.conflictsAreErrors) return [];
  return neverReduced(table, grammar.generalised ?? false)
    .slice(0, MOST_REPORTED)
    .map((production) => ({
      severity: "warning",
      code: "never-reduced",
      message: `The parser never reduces by ${showProduction(grammar, production)}: other actions win wherever it could.`,
      span: grammar.productions[production].span,
    }));
}

export function unusedPrecedenceProblems({ symbols, productions }: Grammar, table: Table): Problem[] {
  const used = new Uint8Array(symbols.length);
  for (const cells of table.settled.values()) {
    for (const [token, { decisions }] of cells) {
      for (const { reduction } of decisions) used[token] = used[productions[reduction].precedenceSymbol ?? token] = 1;
    }
  }
  return symbols.flatMap(({ name, precedence }, symbol): Problem[] => {
    if (!precedence || used[symbol]) return [];
    const message = `The precedence of ${name} settles no conflict.`;
    return [{ severity: "warning", code: "unused-precedence", message, span: precedence.span, unnecessary: true }];
  });
}

const MOST_REASONS = 8;

/** For each alternative, the conflicts that the policy settled without a word, and how. */
export function settledProblems(grammar: Grammar, table: Table): Problem[] {
  const byProduction = new Map<ProductionId, Map<string, { tokens: Set<string>; reasons: Set<string> }>>();
  for (const [state, cells] of table.settled) {
    if (state >= table.stateCount) continue;
    for (const [token, { decisions }] of cells) {
      for (const decision of decisions) {
        if (joinsRepetitions(grammar, grammar.productions[decision.reduction])) continue;
        if (!byProduction.has(decision.reduction)) byProduction.set(decision.reduction, new Map());
        const outcomes = byProduction.get(decision.reduction)!;
        const outcome = outcomeText(grammar, decision);
        if (!outcomes.has(outcome)) outcomes.set(outcome, { tokens: new Set(), reasons: new Set() });
        outcomes.get(outcome)!.tokens.add(grammar.symbols[token].name);
        outcomes.get(outcome)!.reasons.add(decision.reason);
      }
    }
  }
  return Array.from(byProduction, ([production, outcomes]) => {
    const lines = Array.from(outcomes, ([outcome, { tokens, reasons }]) => {
      const why = [...reasons].slice(0, MOST_REASONS).join("; ") + (reasons.size > MOST_REASONS ? "; …" : "");
      return `  ${outcome} on ${showList([...tokens])} (${why})`;
    });
    const message = [`Settled silently, at the end of ${showProduction(grammar, production)}`, ...lines].join("\n");
    return { severity: "info", code: "settled-by-precedence", message, span: grammar.productions[production].span };
  });
}

function outcomeText(grammar: Grammar, { winner, rival }: Decision): string {
  if (winner === "rival") return rival === SHIFT ? "shifts" : `reduces by ${showProduction(grammar, rival)}`;
  return { reduction: "reduces", neither: "reports an error", both: "tries both ways" }[winner];
}
