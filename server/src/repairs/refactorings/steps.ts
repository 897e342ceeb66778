import { Engine } from "../../automata/engine";
import { NONE } from "../../base/ids";
import { memoByOwner } from "../../base/memo";
import { derivingProductions } from "../../grammar/derivable";
import { FlatRules } from "../../grammar/flatRules";
import type { SymbolId } from "../../grammar/ids";
import { reductionsOf } from "../../grammar/meaning";
import { NO_RESOLUTION } from "../../grammar/policy";
import { CannotRefactor } from "../../grammar/refactoring";
import type { Alternative, Revision } from "../../grammar/revision";
import type { Rewriter } from "../../grammar/rewriter";
import type { Acts } from "../transformations/turn";

/** Added symbols get their names only when the last revision is written, so words about them wait for this. */
export type Names = (...symbols: readonly SymbolId[]) => string;

/** One transformation of several, with the rules that it leaves. */
export interface Step {
  readonly say: (names: Names) => string;
  readonly revision: Revision;
}

/** The useful alternatives of a revision, as rules that sets and tables can be computed for. Symbols keep their numbers. */
export interface UsefulRules {
  readonly engine: Engine;
  /** By the engine's production. */
  readonly alternatives: readonly Alternative[];
}

export const usefulRules = memoByOwner((revision: Revision): UsefulRules => {
  const { grammar, rules } = revision;
  const witness = derivingProductions(new FlatRules(rules.flat(), rules.length), grammar.terminalCount);
  const isProductive = ({ rhs }: Alternative): boolean =>
    rhs.every((symbol) => revision.isTerminal(symbol) || witness[symbol] !== NONE);
  const reached = new Set(grammar.entries);
  for (const symbol of reached) {
    for (const { rhs } of rules[symbol].filter(isProductive)) for (const used of rhs) reached.add(used);
  }
  const alternatives = rules.flatMap((own, symbol) => (reached.has(symbol) ? own.filter(isProductive) : []));
  const engine = new Engine({
    symbols: rules.map((_, symbol) => grammar.symbols[revision.ancestorOf(symbol)]),
    terminalCount: grammar.terminalCount,
    productions: alternatives,
    entries: grammar.entries,
    conventions: grammar.conventions,
    policy: NO_RESOLUTION,
  });
  return { engine, alternatives };
});

/** The nonterminals that have a rule of their own in the text. */
export function headsOf(revision: Revision): SymbolId[] {
  return [...revision.rules.keys()].filter(
    (symbol) => revision.rules[symbol].length > 0 && !revision.isEntry(symbol) && !revision.isMarker(symbol),
  );
}

/** The name of the author's symbol that this one is, or was made from. */
export function stemOf(revision: Revision, symbol: SymbolId): string {
  return revision.grammar.symbols[revision.ancestorOf(symbol)].name;
}

export const tooLarge = (): CannotRefactor => new CannotRefactor("It would make too many alternatives.");

/** For the transformations that give nothing where the result would be too large. */
export function unlessTooLarge(result: Revision | undefined): Revision {
  if (!result) throw tooLarge();
  return result;
}

export function actsIn(rewriter: Rewriter): Acts {
  return ({ meaning }) => reductionsOf(meaning).some(({ production }) => rewriter.actionOf(production) !== "");
}
