import type { Table } from "../automata/table";
import { lowestBit } from "../grammar/bits";
import type { ProductionId, StateId } from "../grammar/ids";

/** The productions that lose every cell they stand in. A `generalised` parser keeps the losers of a conflict. */
export function neverReduced(table: Table, generalised: boolean): ProductionId[] {
  if (table.settled.size === 0 && table.rivalries.length === 0) return [];
  const { automaton, rules, sets } = table;
  const { start, values } = automaton.cores.reductions;
  const contested = new Set<StateId>(table.settled.keys());
  for (const { state } of table.rivalries) contested.add(state);
  const reduced = new Uint8Array(rules.productions.length);
  for (let state = 0; state < table.stateCount; state++) {
    const core = automaton.core[state];
    if (!contested.has(state)) for (let at = start[core]; at < start[core + 1]; at++) reduced[values[at]] = 1;
  }
  for (const state of contested) {
    if (state >= table.stateCount) continue;
    for (const production of automaton.reductions(state)) reduced[production] ||= Number(winsACell(state, production));
  }
  const losers: ProductionId[] = [];
  reduced.forEach((isReduced, production) => isReduced || sets.items.accepts(production) || losers.push(production));
  return losers;

  function winsACell(state: StateId, production: ProductionId): boolean {
    return table.reductionTokens(state, production).some((word, index) => {
      for (let bits = word; bits !== 0; bits &= bits - 1) {
        const actions = table.actions(state, index * 32 + lowestBit(bits)).slice(0, generalised ? undefined : 1);
        if (actions.some((action) => action.kind === "reduce" && action.production === production)) return true;
      }
      return false;
    });
  }
}
