import { type BitRow, membersOf, sizeOfIntersection, without } from "../base/bits";
import { NONE } from "../base/ids";
import { memoByOwner } from "../base/memo";
import { END_OF_INPUT, type ItemId, type SymbolId } from "../grammar/ids";
import { showList } from "../grammar/notation";
import type { SymbolSets } from "../grammar/sets";
import type { Analysis } from "./analysis";

/** A set of up to so many tokens reads best as a list. */
const LARGEST_LISTED = 12;
/** A group must save more than so many names to be worth its own. */
const LEAST_SAVING = 4;
const MOST_GROUPS = 5;
/** A list is named even if the set lacks one in so many of its tokens. */
const TOKENS_PER_EXCEPTION = 10;
const MOST_EXCEPTIONS_SHOWN = 3;

/** The tokens that are each a whole phrase of `symbol` ("all"), or that can start one ("first"), less `except`. */
export interface TokenGroup {
  readonly kind: "all" | "first";
  readonly symbol: SymbolId;
  readonly except: SymbolId[];
}

/** A set is exactly the union of `tokens` and `groups`. */
export interface SetParts {
  /** End of input and punctuation first: they tell more than the hundredth keyword. */
  readonly tokens: SymbolId[];
  readonly groups: TokenGroup[];
}

/** Where a set comes from: it is, or is part of, that set of the nonterminal. */
export interface SetOrigin {
  readonly set: "first" | "follow";
  readonly of: SymbolId;
}

/**
 * Names a large set by what it is made of: a greedy cover by the author's lists of tokens, and by FIRST sets. Only
 * nonterminals that feed the set's origin are named, as one with the same tokens by chance would mislead. With no origin,
 * only plain lists are.
 */
export function partsOfSet(analysis: Analysis, set: BitRow, origin?: SetOrigin): SetParts {
  const groups: TokenGroup[] = [];
  if (sizeOfIntersection(set, set) <= LARGEST_LISTED) return { tokens: membersOf(set), groups };
  const { symbols, terminalCount } = analysis.grammar!;
  const { sets } = analysis.engine;
  const lists = tokenLists(sets);
  const { productionsOf, next, first, uses } = sets.items;
  const listsTokensAlone = (list: SymbolId): boolean =>
    productionsOf.of(list).every((production) => next[first[production]] < terminalCount);
  const candidates: { symbol: SymbolId; row: BitRow; cost: number }[] = [];
  for (const symbol of origin ? sourcesOf(sets, origin) : [...lists].filter(listsTokensAlone)) {
    const row = sets.first(symbol);
    const size = sizeOfIntersection(row, row);
    const exceptions = size - sizeOfIntersection(row, set);
    if (symbols[symbol].helper || exceptions * TOKENS_PER_EXCEPTION > (lists.has(symbol) ? size : 0)) continue;
    // A list of keywords says more than a FIRST set that is hardly larger, and an exception is hard to read.
    candidates.push({ symbol, row, cost: 3 * exceptions + (lists.has(symbol) ? 1 : 2) * LEAST_SAVING });
  }
  let left = set;
  while (groups.length < MOST_GROUPS) {
    let best: (typeof candidates)[number] | undefined;
    let most = 0;
    for (const candidate of candidates) {
      const saving = sizeOfIntersection(candidate.row, left) - candidate.cost;
      // Of equal sets, the one with the most used name is the one that the author knows best.
      if (saving > most || (saving === most && best && uses.sizeOf(candidate.symbol) > uses.sizeOf(best.symbol)))
        [best, most] = [candidate, saving];
    }
    if (!best) break;
    const { symbol, row } = best;
    groups.push({ kind: lists.has(symbol) ? "all" : "first", symbol, except: membersOf(without(row, set)) });
    left = without(left, row);
  }
  const isWord = (token: SymbolId): boolean => token !== END_OF_INPUT && /\p{L}/u.test(symbols[token].name);
  const tokens = membersOf(left);
  return { tokens: tokens.filter((token) => !isWord(token)).concat(tokens.filter(isWord)), groups };
}

/** "IDENT, '(' and all of unreserved_keyword", with up to `most` single tokens. `write` gives a symbol its markup. */
export function showSetParts(
  { tokens, groups }: SetParts,
  write: (symbol: SymbolId) => string,
  most = LARGEST_LISTED,
): string {
  const join = (parts: string[]): string =>
    parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join("");
  const named = groups.map(({ kind, symbol, except }) => {
    const whole = kind === "all" ? `all of ${write(symbol)}` : `all that starts ${write(symbol)}`;
    return except.length > 0 ? `${whole} (but ${showList(except.map(write), MOST_EXCEPTIONS_SHOWN)})` : whole;
  });
  const listed = tokens.length > most + 1 ? tokens.slice(0, most) : tokens;
  const rest = tokens.length - listed.length;
  return join([...listed.map(write), ...named, ...(rest > 0 ? [`${rest.toLocaleString("en-US")} more`] : [])]);
}

/** The nonterminals whose FIRST sets are parts of a set by the rules. */
function sourcesOf(sets: SymbolSets, { set, of }: SetOrigin): Set<SymbolId> {
  const { items } = sets;
  const sources = new Set<SymbolId>();
  const addStarts = (item: ItemId): void => {
    for (let at = item; items.next[at] !== NONE; at++) {
      if (items.next[at] >= items.rules.terminalCount) sources.add(items.next[at]);
      if (!sets.nullable(items.next[at])) break;
    }
  };
  if (set === "first") sources.add(of);
  const ended = new Set(set === "follow" ? [of] : []);
  for (const symbol of ended) {
    for (const item of sets.uses(symbol)) {
      addStarts(item + 1);
      if (sets.restNullable[item + 1]) ended.add(items.lhsOf(item));
    }
  }
  for (const symbol of sources) for (const each of items.productionsOf.of(symbol)) addStarts(items.first[each]);
  if (set === "first") sources.delete(of);
  return sources;
}

/** The nonterminals whose every alternative is one token, or another such nonterminal. */
const tokenLists = memoByOwner((sets: SymbolSets): Set<SymbolId> => {
  const { items } = sets;
  const { terminalCount, symbols } = items.rules;
  const { lhs, first, next } = items;
  const open = new Int32Array(symbols.length);
  for (let production = 0; production < lhs.length; production++) {
    const item = first[production];
    if (next[item] === NONE || next[item] >= terminalCount || next[item + 1] !== NONE) open[lhs[production]]++;
  }
  const lists = new Set<SymbolId>();
  for (let symbol = terminalCount; symbol < open.length; symbol++) {
    if (open[symbol] === 0 && items.productionsOf.sizeOf(symbol) > 0) lists.add(symbol);
  }
  for (const symbol of lists) {
    for (const item of sets.uses(symbol)) {
      if (items.dot(item) === 0 && next[item + 1] === NONE && --open[items.lhsOf(item)] === 0)
        lists.add(items.lhsOf(item));
    }
  }
  return lists;
});
