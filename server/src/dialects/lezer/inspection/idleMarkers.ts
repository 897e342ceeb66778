import { type CoreId, type DottedItem, SHIFT, type SymbolId } from "../../../grammar/ids";
import type { Problem } from "../../../grammar/problem";
import { type Gap, marksOf } from "../expansion/gaps";
import { Judge, type Side } from "../resolution/judge";
import type { Marker } from "../syntax/tree";
import type { Inspector } from "./inspector";

/** Hints at the markers that have a part in no decision. One that only repeats what another says is left alone. */
export function idleMarkers(inspector: Inspector): Problem[] {
  const { facts, numbered } = inspector;
  const { gaps, marked, grammar } = numbered;
  const busy = new Set<Marker | undefined>();
  const credit = ({ production, dot }: DottedItem, counts: (mark: Gap) => boolean): void => {
    for (const mark of marksOf(gaps[production][dot])) if (counts(mark)) busy.add(mark.marker);
  };

  const judge = new Judge(marked);
  const ranked = new Set<Side["items"]>();
  /** By tag: the rules whose reduction it allowed. */
  const forked = new Map<number, Set<SymbolId>>();
  for (const clash of facts.clashes()) {
    for (const { newcomer, holder, winner, ground, sharedTags = [] } of judge.compare(clash)) {
      if (ground === "duplicate" || ground === "repetition") continue;
      for (const { items, precedence } of winner ? [winner] : [newcomer, holder]) {
        if (precedence === 0 || ranked.has(items)) continue;
        ranked.add(items);
        for (const item of items.flat()) credit(item, (mark) => mark.precedence === precedence);
      }
      for (const tag of sharedTags) {
        for (const { items, choice } of [newcomer, holder]) {
          for (const item of items.flat()) credit(item, (mark) => mark.tags[0] === tag);
          if (choice !== SHIFT)
            forked.set(tag, (forked.get(tag) ?? new Set<SymbolId>()).add(grammar.productions[choice].lhs));
        }
      }
    }
  }

  // A tag after a rule is inherited by all that the rule can end in.
  const endedBy = new Map<SymbolId | undefined, Set<SymbolId>>();
  for (const { lhs, rhs } of grammar.productions)
    endedBy.set(rhs.at(-1), (endedBy.get(rhs.at(-1)) ?? new Set<SymbolId>()).add(lhs));
  for (const rules of forked.values())
    for (const rule of rules) for (const outer of endedBy.get(rule) ?? []) rules.add(outer);
  grammar.productions.forEach(({ rhs }, production) => {
    rhs.forEach((symbol, at) =>
      credit({ production, dot: at + 1 }, (mark) => forked.get(mark.tags[0])?.has(symbol) ?? false),
    );
  });

  for (const item of cuttingItems(inspector)) {
    credit(item, (mark) => mark.cut === gaps[item.production][item.dot].cut);
  }
  const markers = new Set(gaps.flat().flatMap((gap) => marksOf(gap).map(({ marker }) => marker!)));
  return [...markers]
    .filter((marker) => !busy.has(marker))
    .map(({ sign, name, span }) => {
      const message = `${sign}${name.text} settles nothing here.`;
      return { severity: "hint", code: "idle-marker", message, span, unnecessary: true };
    });
}

/** The items whose cut makes a shift drop some other item. */
function* cuttingItems({ facts, numbered }: Inspector): Iterable<DottedItem> {
  const { productions } = numbered.marked;
  if (!productions.some(({ ranks }) => ranks.some(({ cut }) => cut > 0))) return;
  const seen = new Set<CoreId>();
  for (let state = 0; state < facts.stateCount; state++) {
    if (seen.has(facts.core(state))) continue;
    seen.add(facts.core(state));
    facts.checkpoint();
    const items = facts.items(state);
    const next = ({ production, dot }: DottedItem): SymbolId => productions[production].rhs[dot];
    const cutOf = ({ production, dot }: DottedItem): number => productions[production].ranks[dot].cut;
    for (const item of items.filter((each) => cutOf(each) > 0 && next(each) < numbered.grammar.terminalCount)) {
      const rivals = items.filter((other) => next(other) === next(item)).map(cutOf);
      if (rivals.every((cut) => cut <= cutOf(item)) && rivals.some((cut) => cut < cutOf(item))) yield item;
    }
  }
}
