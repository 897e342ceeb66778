import { NONE } from "../base/ids";
import type { FlatRules } from "./flatRules";
import type { SymbolId } from "./ids";

/**
 * For each nonterminal that derives a string of the symbols below `givenCount` alone, a production that starts such a
 * derivation; `NONE` for every other symbol. Following these productions always ends. Linear in the grammar.
 */
export function derivingProductions(rules: FlatRules, givenCount: number): Int32Array {
  const { next, production: productionOf, lhs, uses } = rules;
  const witness = new Int32Array(rules.symbolCount).fill(NONE);
  const missing = new Int32Array(lhs.length);
  const ready = new Int32Array(lhs.length);
  let readyCount = 0;
  for (let production = 0, item = 0; production < lhs.length; production++, item++) {
    for (; next[item] !== NONE; item++) if (next[item] >= givenCount) missing[production]++;
    if (missing[production] === 0) ready[readyCount++] = production;
  }
  for (let done = 0; done < readyCount; done++) {
    const head = lhs[ready[done]];
    if (witness[head] !== NONE) continue;
    witness[head] = ready[done];
    for (let at = uses.start[head + 1] - 1; at >= uses.start[head]; at--) {
      if (--missing[productionOf[uses.values[at]]] === 0) ready[readyCount++] = productionOf[uses.values[at]];
    }
  }
  return witness;
}

/** By production: 1 if each of its nonterminals has a witness. */
export function completeProductions(rules: FlatRules, witness: Int32Array, terminalCount: number): Uint8Array {
  const complete = new Uint8Array(rules.lhs.length).fill(1);
  for (let symbol = witness.indexOf(NONE, terminalCount); symbol >= 0; symbol = witness.indexOf(NONE, symbol + 1))
    for (const item of rules.uses.of(symbol)) complete[rules.production[item]] = 0;
  return complete;
}

/** By symbol: 1 if some derivation from `entry` by the `usable` productions holds it. */
export function reachableSymbols(rules: FlatRules, usable: Uint8Array, entry: SymbolId): Uint8Array {
  const { next, first } = rules;
  const { start, values } = rules.productionsOf;
  const reached = new Uint8Array(rules.symbolCount);
  const queue = new Int32Array(rules.symbolCount);
  reached[(queue[0] = entry)] = 1;
  for (let done = 0, queued = 1; done < queued; done++) {
    for (let at = start[queue[done]], end = start[queue[done] + 1]; at < end; at++) {
      if (usable[values[at]] === 0) continue;
      for (let item = first[values[at]]; next[item] !== NONE; item++) {
        if (reached[next[item]] === 0) reached[(queue[queued++] = next[item])] = 1;
      }
    }
  }
  return reached;
}
