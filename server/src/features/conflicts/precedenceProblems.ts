import type { ConflictPair } from "../../automata/resolution";
import type { Table } from "../../automata/table";
import { Attachment } from "../../base/attachment";
import { memoByOwner } from "../../base/memo";
import { isExpected } from "../../conflicts/expectations";
import { neverReduced } from "../../conflicts/neverReduced";
import { type ProductionId, SHIFT, type SymbolId } from "../../grammar/ids";
import { type Grammar, joinsRepetitions } from "../../grammar/model";
import { showList } from "../../grammar/notation";
import type { Decision } from "../../grammar/policy";
import type { Problem } from "../../grammar/problem";
import { sayProduction } from "../../grammar/speech";

const MOST_REPORTED = 100;

/** An edit that leaves the rules alone keeps the table, and so these. */
const losersOf = {
  deterministic: memoByOwner((table: Table) => neverReduced(table, false)),
  generalised: memoByOwner((table: Table) => neverReduced(table, true)),
};
const usedPrecedences = new Attachment<Table, Uint8Array>();

export function neverReducedProblems(grammar: Grammar, table: Table): Problem[] {
  // No parser is built from a grammar whose conflicts are errors, so none skips a rule.
  if (grammar.conflictsAreErrors) return [];
  return losersOf[grammar.generalised ? "generalised" : "deterministic"](table)
    .slice(0, MOST_REPORTED)
    .map((production) => ({
      severity: "warning",
      code: "never-reduced",
      message: `The parser never reduces by ${sayProduction(grammar, production)}: other actions win wherever it could.`,
      span: grammar.productions[production].span,
    }));
}

/** A precedence that settles nothing is harmless, unless it was meant to settle a conflict that is still there. */
export function unusedPrecedenceProblems(grammar: Grammar, table: Table): Problem[] {
  const { symbols, productions } = grammar;
  if (!symbols.some(({ precedence }) => precedence)) return [];
  const used = usedPrecedences.get(table) ?? findUsedPrecedences(grammar, table);
  usedPrecedences.set(table, used);
  const isUnused = (symbol: SymbolId): boolean => symbols[symbol].precedence !== undefined && used[symbol] === 0;
  const unused: SymbolId[] = [];
  for (let token = 0; token < grammar.terminalCount; token++) if (isUnused(token)) unused.push(token);
  const failures = unused.length > 0 ? failuresOf(grammar, table, isUnused) : undefined;
  return unused.map((symbol): Problem => {
    const { name, precedence } = symbols[symbol];
    const [code, span, claim] = [
      "unused-precedence",
      precedence!.span,
      `The precedence of ${name} settles no conflict`,
    ];
    const conflictPair = failures!.get(symbol);
    if (!conflictPair) return { severity: "hint", code, message: `${claim}.`, span, unnecessary: true };
    const related = [{ span: productions[conflictPair.second].span, message: "The rule with the conflict" }];
    return { severity: "warning", code, message: `${claim}: ${whyIdle(grammar, symbol, conflictPair)}`, span, related };
  });
}

/** By symbol: 1 if its precedence settles something. */
function findUsedPrecedences({ symbols, productions }: Grammar, table: Table): Uint8Array {
  const used = new Uint8Array(symbols.length);
  // States with equal clashes share their cells.
  for (const cells of new Set(table.settled.values())) {
    cells.forEach(({ decisions }, token) => {
      for (const { reduction } of decisions) used[token] = used[productions[reduction].precedenceSymbol ?? token] = 1;
    });
  }
  return used;
}

/** For each unused precedence, an unexpected conflict in which it is the rule's or the token's; shift/reduce if any is. */
function failuresOf(
  grammar: Grammar,
  table: Table,
  isUnused: (symbol: SymbolId) => boolean,
): Map<SymbolId, ConflictPair> {
  const failures = new Map<SymbolId, ConflictPair>();
  for (const conflictPair of table.conflictPairs) {
    const { first, second, tokens } = conflictPair;
    if (isExpected(grammar, table, table.isShiftReduce(first) ? "shift-reduce" : "reduce-reduce")) continue;
    // No precedence bears on accepting.
    if (first !== SHIFT && table.isShiftReduce(first)) continue;
    const ofRules = (first === SHIFT ? [second] : [first, second]).flatMap(
      (rule) => grammar.productions[rule].precedenceSymbol ?? [],
    );
    // One token speaks for the rest, or a single conflict would bring a warning for every operator that can follow.
    for (const symbol of ofRules.filter(isUnused).concat(tokens.find(isUnused) ?? [])) {
      const known = failures.get(symbol);
      if (!known || (known.first !== SHIFT && first === SHIFT)) failures.set(symbol, conflictPair);
    }
  }
  return failures;
}

function whyIdle(grammar: Grammar, symbol: SymbolId, { first, second, tokens }: ConflictPair): string {
  const { symbols, productions } = grammar;
  const rule = sayProduction(grammar, second);
  if (first !== SHIFT) {
    return `${sayProduction(grammar, first)} and ${rule} have a reduce/reduce conflict, and precedence never chooses between two rules.`;
  }
  const source = productions[second].precedenceSymbol;
  if (source === undefined || !symbols[source].precedence) {
    const cause = source === undefined ? "" : `, as ${symbols[source].name}, whose precedence it takes, has none`;
    return `it would be compared with that of ${rule}, but that has no precedence${cause}.`;
  }
  const lacking = symbol === source ? tokens.filter((token) => !symbols[token].precedence) : [];
  if (lacking.length === 0) {
    const token = symbol === source ? tokens[0] : symbol;
    return `${rule} and ${symbols[token].name} are on one level, and %precedence gives no associativity to break the tie.`;
  }
  // An operator or bracket is the likeliest to have been forgotten.
  const isWord = (name: string): number => Number(/\p{L}/u.test(name));
  const [one, ...others] = lacking.map((token) => symbols[token].name).sort((a, b) => isWord(a) - isWord(b));
  const rest = others.length > 0 ? `, nor ${others.length > 1 ? "have" : "has"} ${showList(others)}` : "";
  return `${one} has no precedence${rest}. The rule ${rule} is compared with the token after it, so both need one.`;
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
    const message = [`Settled silently, at the end of ${sayProduction(grammar, production)}`, ...lines].join("\n");
    return { severity: "info", code: "settled-by-precedence", message, span: grammar.productions[production].span };
  });
}

function outcomeText(grammar: Grammar, { winner, rival }: Decision): string {
  if (winner === "rival") return rival === SHIFT ? "shifts" : `reduces by ${sayProduction(grammar, rival)}`;
  return { reduction: "reduces", neither: "reports an error", both: "tries both ways" }[winner];
}
