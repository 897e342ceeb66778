import { NONE } from "../base/ids";
import { LIMIT_CODE, LimitExceeded, LIMITS } from "../base/limits";
import type { Span } from "../base/text";
import { completeProductions, derivingProductions, reachableSymbols } from "../grammar/derivable";
import type { SymbolId } from "../grammar/ids";
import { Items } from "../grammar/items";
import { hasExtras } from "../grammar/lateProduction";
import type { Expectation, Grammar, Precedence, Production, Recovery } from "../grammar/model";
import { PrecedencePolicy } from "../grammar/precedence";
import type { Problem } from "../grammar/problem";
import { uselessSymbolProblems } from "./uselessSymbols";

/** A symbol while a reader collects it. It becomes the grammar's symbol as it is. */
export interface DraftSymbol {
  name: string;
  span: Span;
  precedence?: Precedence;
  /** Not the author's, so never reported as unused. */
  helper?: boolean;
  /** Set by `assemble`. */
  id: SymbolId;
}

export interface DraftProduction extends Pick<
  Production,
  "dynamicPrecedence" | "merger" | "endsRecovery" | "clearsLookahead"
> {
  readonly lhs: DraftSymbol;
  readonly rhs: readonly DraftSymbol[];
  readonly span: Span;
  readonly rhsSpans: readonly Span[];
  readonly precedenceSymbol?: DraftSymbol;
  readonly expected?: Expectation;
  /** The alternative could not be read; `rhs` holds the symbols that could be made out in it. */
  readonly broken?: boolean;
}

/** Alternatives that can be numbered without a draft of each. */
export interface DraftRule {
  /** Called once the symbols have their ids. */
  addProductions(productions: Production[], terminalCount: number): void;
}

/** A grammar with Yacc's semantics, which the plain notation shares. */
export interface Draft extends Pick<Grammar, "conventions" | "method" | "expected" | "generalised"> {
  /** In the order of their numbers, end of input first. */
  readonly terminals: readonly DraftSymbol[];
  /** In the order of their numbers, the added start symbol first. */
  readonly nonterminals: readonly DraftSymbol[];
  /** In the order of their numbers, those of the added start symbol first. */
  readonly productions: readonly (DraftProduction | DraftRule)[];
  readonly recovery?: Omit<Recovery, "token"> & { readonly token: DraftSymbol };
  /** Some text could not be read, so any symbol may have a use that was not seen. */
  readonly hasGaps: boolean;
}

/** Numbers the symbols, drops useless productions as Bison does, and on request reports what is useless or cyclic. */
export function assemble(draft: Draft): { grammar: Grammar | undefined; findProblems: () => Problem[] } {
  const gapTerminals: DraftSymbol[] = [];
  const drafts = draft.productions.map((each) =>
    "broken" in each && each.broken ? bridgeGap(each, gapTerminals) : each,
  );
  const symbols = draft.terminals.concat(gapTerminals, draft.nonterminals);
  symbols.forEach((symbol, id) => (symbol.id = id));
  const terminalCount = symbols.length - draft.nonterminals.length;
  const all: Production[] = [];
  for (const each of drafts) {
    if ("lhs" in each) all.push(numbered(each));
    else each.addProductions(all, terminalCount);
  }
  const entry: SymbolId = terminalCount;
  const grammarOf = (productions: Production[], uselessProductions: Production[]): Grammar => ({
    symbols,
    terminalCount,
    productions,
    uselessProductions,
    entries: [entry],
    conventions: draft.conventions,
    policy: new PrecedencePolicy(symbols, productions),
    method: draft.method,
    expected: draft.expected,
    generalised: draft.generalised,
    recovery: draft.recovery && { ...draft.recovery, token: draft.recovery.token.id },
  });
  // Nearly always nothing is useless, and then the engine goes on with these items.
  let grammar = grammarOf(all, []);
  const items = Items.of(grammar);
  const refusal = sizeRefusal(grammar, items.count - all.length);
  if (refusal) return { grammar: undefined, findProblems: () => [refusal] };

  const witness = derivingProductions(items, terminalCount);
  const productive = (symbol: SymbolId): boolean => symbol < terminalCount || witness[symbol] !== NONE;
  const complete = completeProductions(items, witness, terminalCount);
  const reachable = reachableSymbols(items, complete, entry);
  if (complete.includes(0) || reachable.includes(0, terminalCount)) {
    const isUseful = ({ lhs }: Production, at: number): boolean => reachable[lhs] === 1 && complete[at] === 1;
    grammar = grammarOf(
      all.filter(isUseful),
      all.filter((production, at) => !isUseful(production, at)),
    );
  }
  const hasGaps = draft.hasGaps || gapTerminals.length > 0;
  return {
    grammar: productive(entry) ? grammar : undefined,
    findProblems: () => uselessSymbolProblems(grammar, productive, reachable, hasGaps),
  };
}

function numbered(draft: DraftProduction): Production {
  const { span, rhsSpans } = draft;
  const rhs = draft.rhs.map((symbol) => symbol.id);
  const production = { lhs: draft.lhs.id, rhs, span, rhsSpans, precedenceSymbol: draft.precedenceSymbol?.id };
  if (!hasExtras(draft)) return production;
  const { expected, dynamicPrecedence, merger, endsRecovery, clearsLookahead } = draft;
  return { ...production, expected, dynamicPrecedence, merger, endsRecovery, clearsLookahead };
}

/**
 * Stands in for an unreadable alternative: its head stays productive and the nonterminals that it names stay
 * reachable, so the rest is still analysed, while a terminal of its own between them keeps it from causing conflicts.
 */
function bridgeGap({ lhs, rhs, span }: DraftProduction, gapTerminals: DraftSymbol[]): DraftProduction {
  const name = gapTerminals.length === 0 ? "⟨unread⟩" : `⟨unread ${gapTerminals.length + 1}⟩`;
  const gap: DraftSymbol = { name, span, helper: true, id: NONE };
  gapTerminals.push(gap);
  const bridged = [gap, ...[...new Set(rhs)].flatMap((symbol) => [symbol, gap])];
  return { lhs, rhs: bridged, span, rhsSpans: bridged.map(() => span) };
}

function sizeRefusal({ productions, terminalCount }: Grammar, symbolsUsed: number): Problem | undefined {
  const sizes: [size: number, limit: number, unit: string][] = [
    [productions.length, LIMITS.productions, "productions"],
    [terminalCount, LIMITS.terminals, "terminals"],
    [symbolsUsed, LIMITS.expandedSymbols, "symbols in its productions"],
  ];
  const passed = sizes.find(([size, limit]) => size > limit);
  return passed && limitProblem(new LimitExceeded("This grammar", passed[1], passed[2]), productions[0].span);
}

export function limitProblem(limit: LimitExceeded, span: Span): Problem {
  return { severity: "error", code: LIMIT_CODE, message: limit.message, span };
}
