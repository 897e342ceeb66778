import { NONE } from "../../base/ids";
import { listAt } from "../../base/lists";
import { memoByOwner } from "../../base/memo";
import { derivingProductions } from "../../grammar/derivable";
import { FlatRules } from "../../grammar/flatRules";
import type { SymbolId } from "../../grammar/ids";
import { DEEPEST_MEANING, mapPositions, type Meaning } from "../../grammar/meaning";
import type { Alternative, Revision } from "../../grammar/revision";
import { replaced } from "./markers";

/** A position in the string, a nonterminal that derives nothing, or a finished item. */
type Part = number | { readonly empty: Meaning } | Item;

interface Item {
  readonly alternative: Alternative;
  readonly start: number;
  readonly dot: number;
  /** The item before its last symbol was passed, and what that symbol matched. */
  readonly earlier?: Item;
  readonly part?: Part;
  readonly depth: number;
}

const MOST_ITEMS = 5000;
/** Empty phrases may double at each level, so they are kept shallow. */
const DEEPEST_EMPTY = 4;

/** By symbol: an alternative by which it derives nothing. */
const emptyAlternatives = memoByOwner((revision: Revision): ((symbol: SymbolId) => Alternative | undefined) => {
  const all: Alternative[] = [];
  for (const own of revision.rules)
    for (const each of own) if (!revision.isTerminal(each.rhs.at(0) ?? Infinity)) all.push(each);
  const witness = derivingProductions(new FlatRules(all, revision.rules.length), 0);
  return (symbol) => (witness[symbol] === NONE ? undefined : all[witness[symbol]]);
});

export function isNullable(revision: Revision, symbol: SymbolId): boolean {
  return emptyAlternatives(revision)(symbol) !== undefined;
}

/** By symbol: what it computes when it derives nothing. */
const emptyPhrases = memoByOwner((revision: Revision): ((symbol: SymbolId) => { empty: Meaning } | undefined) => {
  const emptyOf = emptyAlternatives(revision);
  const phraseOf = (symbol: SymbolId, depth: number): { empty: Meaning } | undefined => {
    const alternative = depth < DEEPEST_EMPTY ? emptyOf(symbol) : undefined;
    const parts = alternative?.rhs.map((each) => phraseOf(each, depth + 1));
    if (!parts?.every((part) => part !== undefined)) return undefined;
    return { empty: mapPositions(alternative!.meaning, (position) => parts[position]?.empty) };
  };
  return (symbol) => phraseOf(symbol, 0);
});

/** By symbol: for each nonterminal, its alternatives that can start with that symbol. */
const startingWith = memoByOwner((revision: Revision): ((symbol: SymbolId) => Map<SymbolId, Alternative[]>) => {
  const byCorner = new Map<SymbolId, Alternative[]>();
  for (const own of revision.rules) {
    for (const each of own) {
      for (const symbol of each.rhs) {
        listAt(byCorner, symbol).push(each);
        if (revision.isTerminal(symbol) || !isNullable(revision, symbol)) break;
      }
    }
  }
  const known = new Map<SymbolId, Map<SymbolId, Alternative[]>>();
  return (symbol) => {
    if (known.has(symbol)) return known.get(symbol)!;
    const [starts, found] = [new Set([symbol]), new Set<Alternative>()];
    for (const start of starts) {
      for (const each of byCorner.get(start) ?? []) {
        found.add(each);
        starts.add(each.lhs);
      }
    }
    const byHead = new Map(Array.from(starts, (lhs) => [lhs, revision.rules[lhs].filter((each) => found.has(each))]));
    known.set(symbol, byHead);
    return byHead;
  };
});

/**
 * One way in which the nonterminal derives a string of symbols, as what it computes from their positions; undefined if
 * none is found. Earley's algorithm, in which a nonterminal of the string is matched as a token is.
 */
export function deriveForm(
  revision: Revision,
  goal: SymbolId,
  form: readonly SymbolId[],
  without?: Alternative,
): { meaning: Meaning } | undefined {
  if (without?.rhs.every((symbol) => isNullable(revision, symbol)))
    return deriveForm(omitting(without)(revision), goal, form);
  const positions = form.flatMap((symbol, position) => (revision.isMarker(symbol) ? [] : position));
  const emptyPhraseOf = emptyPhrases(revision);
  const root: Alternative = { lhs: NONE, rhs: [goal], meaning: 0 };
  const waiting: Map<SymbolId, Item[]>[] = [];
  let items: Item[] = [{ alternative: root, start: 0, dot: 0, depth: 0 }];
  let count = 0;
  for (let at = 0; items.length > 0; at++) {
    const next = at < positions.length ? form[positions[at]] : NONE;
    const predictions = next === NONE ? undefined : startingWith(revision)(next);
    const seen = new Map<Alternative, number[]>();
    const expecting = (waiting[at] = new Map<SymbolId, Item[]>());
    for (const item of items) {
      const { alternative, start, dot, depth } = item;
      const wanted = dot < alternative.rhs.length ? alternative.rhs[dot] : NONE;
      const empty = wanted === NONE ? undefined : emptyPhraseOf(wanted);
      if (wanted !== NONE && !empty && !predictions?.has(wanted)) continue;
      const [keys, key] = [listAt(seen, alternative), dot * (form.length + 1) + start];
      if (keys.includes(key)) continue;
      keys.push(key);
      if (++count > MOST_ITEMS) return undefined;
      if (wanted === NONE) {
        if (alternative === root && next === NONE) return { meaning: meaningOf(item) };
        const parents = start < at && depth + 1 < DEEPEST_MEANING ? waiting[start].get(alternative.lhs) : undefined;
        for (const parent of parents ?? []) items.push(advanced(parent, item, depth + 1));
        continue;
      }
      if (listAt(expecting, wanted).push(item) === 1) {
        for (const own of predictions?.get(wanted) ?? [])
          if (own !== without) items.push({ alternative: own, start: at, dot: 0, depth: 0 });
      }
      if (empty) items.push(advanced(item, empty, DEEPEST_EMPTY));
    }
    items = (expecting.get(next) ?? []).map((item) => advanced(item, positions[at], 0));
  }
  return undefined;
}

const omitting = memoByOwner((alternative: Alternative) =>
  memoByOwner((revision: Revision) => replaced(revision, alternative)),
);

function advanced(earlier: Item, part: Part, depth: number): Item {
  const { alternative, start, dot } = earlier;
  return { alternative, start, dot: dot + 1, earlier, part, depth: Math.max(earlier.depth, depth) };
}

function meaningOf(part: Part): Meaning {
  if (typeof part === "number") return part;
  if ("empty" in part) return part.empty;
  const parts: Meaning[] = [];
  for (let item = part; item.earlier; item = item.earlier) parts.unshift(meaningOf(item.part!));
  return mapPositions(part.alternative.meaning, (position) => parts[position]);
}
