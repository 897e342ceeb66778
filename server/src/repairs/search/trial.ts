import { Engine } from "../../automata/engine";
import type { Table } from "../../automata/table";
import { NONE } from "../../base/ids";
import type { Checkpoint } from "../../base/limits";
import { derivingProductions } from "../../grammar/derivable";
import { FlatRules } from "../../grammar/flatRules";
import { END_OF_INPUT, type SymbolId } from "../../grammar/ids";
import type { Meaning } from "../../grammar/meaning";
import type { Method, Production } from "../../grammar/model";
import { PrecedencePolicy } from "../../grammar/precedence";
import type { Alternative, Revision } from "../../grammar/revision";

/** The table of a revision, or of a part of it, under numbers of its own. */
export interface Trial {
  readonly revision: Revision;
  readonly table: Table;
  /** By the table's production. */
  readonly alternatives: readonly Alternative[];
  /** By the table's terminal: the revision's. */
  readonly terminals: readonly SymbolId[];
}

const NOWHERE = { start: 0, end: 0 };

/** The trial of the rules as written, whose table is there already. */
export function firstTrial(revision: Revision, table: Table): Trial {
  const byOrigin = new Map(revision.rules.flat().map((each) => [each.origin, each]));
  const { productions, terminalCount } = revision.grammar;
  const terminals = Array.from({ length: terminalCount }, (_, symbol) => symbol);
  return { revision, table, alternatives: productions.map((each) => byOrigin.get(each)!), terminals };
}

/** With a `slice`, only the alternatives that are made of its productions take part. May throw `LimitExceeded`. */
export function tryRevision(
  revision: Revision,
  method: Method,
  checkpoint: Checkpoint,
  slice?: ReadonlySet<Production>,
): Trial {
  const { grammar } = revision;
  const isInSlice = (meaning: Meaning): boolean =>
    typeof meaning !== "object" ||
    ((slice!.has(meaning.production) || revision.original.isMarker(meaning.production.lhs)) &&
      meaning.operands.every(isInSlice));
  let alternatives = reachable(
    revision,
    ({ meaning, origin }) => !slice || (typeof meaning === "number" && origin ? slice.has(origin) : isInSlice(meaning)),
  );
  const witness = derivingProductions(
    new FlatRules(alternatives, revision.rules.length),
    revision.grammar.terminalCount,
  );
  const isProductive = ({ rhs }: Alternative): boolean =>
    rhs.every((symbol) => revision.isTerminal(symbol) || witness[symbol] !== NONE);
  if (!alternatives.every(isProductive)) {
    const kept = new Set(alternatives.filter(isProductive));
    alternatives = reachable(revision, (each) => kept.has(each));
  }

  const precedenceOf = ({ rhs, precedenceSymbol, origin }: Alternative): SymbolId | undefined =>
    precedenceSymbol ?? (origin?.rhs === rhs ? undefined : rhs.findLast((symbol) => revision.isTerminal(symbol)));
  const used = new Set<SymbolId>([END_OF_INPUT, ...grammar.entries]);
  for (const alternative of alternatives) {
    used.add(precedenceOf(alternative) ?? END_OF_INPUT);
    for (const symbol of alternative.rhs) used.add(symbol);
  }
  const order = Int32Array.from(used).sort();
  const numbers = new Map(Array.from(order, (symbol, number) => [symbol, number]));
  const terminals = [...order].filter((symbol) => revision.isTerminal(symbol));
  const symbols = Array.from(order, (symbol) => grammar.symbols[revision.ancestorOf(symbol)]);
  const productions = alternatives.map((each): Production => ({
    lhs: numbers.get(each.lhs)!,
    rhs: each.rhs.map((symbol) => numbers.get(symbol)!),
    span: NOWHERE,
    rhsSpans: [],
    precedenceSymbol: numbers.get(precedenceOf(each)!),
  }));
  const rules = {
    symbols,
    terminalCount: terminals.length,
    productions,
    entries: grammar.entries.map((entry) => numbers.get(entry)!),
    conventions: grammar.conventions,
    policy: new PrecedencePolicy(symbols, productions),
  };
  return { revision, table: new Engine(rules, checkpoint).table(method), alternatives, terminals };
}

/** In the order of the text, as the earlier of two reductions wins. */
function reachable(revision: Revision, counts: (alternative: Alternative) => boolean): Alternative[] {
  const reached = new Set(revision.grammar.entries);
  for (const symbol of reached) {
    for (const each of revision.rules[symbol]) {
      if (counts(each)) for (const used of each.rhs) if (!revision.isTerminal(used)) reached.add(used);
    }
  }
  return [...reached].sort((a, b) => a - b).flatMap((symbol) => revision.rules[symbol].filter(counts));
}

/** What building the trial cost, in the search's steps. */
export function costOf({ table }: Trial): number {
  return 60 + table.sets.items.count + table.stateCount * 2 + table.automaton.transitions.values.length / 12;
}
