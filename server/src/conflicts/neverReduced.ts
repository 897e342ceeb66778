import type { Table } from "../automata/table";
import { addAll, addBit, newRow } from "../base/bits";
import type { ProductionId, StateId } from "../grammar/ids";

/** The productions that lose every cell they stand in. A `generalised` parser keeps the losers of a conflict. */
export function neverReduced(table: Table, generalised: boolean): ProductionId[] {
  if (table.settled.size === 0 && table.conflictPairs.length === 0) return [];
  const { automaton, rules, sets } = table;
  const { start, values } = automaton.cores.reductions;
  const contested = new Set<StateId>(table.settled.keys());
  for (const { state } of table.conflictPairs) contested.add(state);
  const reduced = new Uint8Array(rules.productions.length);
  for (let state = 0; state < table.stateCount; state++) {
    const core = automaton.core[state];
    if (!contested.has(state)) for (let at = start[core]; at < start[core + 1]; at++) reduced[values[at]] = 1;
  }
  for (const state of contested) {
    // Nearly every production has won in some state before, and then the others need no look.
    const core = automaton.core[state];
    let open = start[core];
    while (open < start[core + 1] && reduced[values[open]]) open++;
    if (state < table.stateCount && open < start[core + 1]) markWinners(table, state, generalised, reduced);
  }
  const losers: ProductionId[] = [];
  for (let at = reduced.indexOf(0); at >= 0; at = reduced.indexOf(0, at + 1))
    if (!sets.items.accepts(at)) losers.push(at);
  return losers;
}

function markWinners(table: Table, state: StateId, generalised: boolean, reduced: Uint8Array): void {
  const { automaton } = table;
  const taken = newRow(table.rules.terminalCount);
  table.settled.get(state)?.forEach(({ shift, error, reductions }, token) => {
    addBit(taken, token);
    if (generalised) for (const production of reductions) reduced[production] = 1;
    else if (!shift && !error && reductions.length > 0) reduced[reductions[0]] = 1;
  });
  if (!generalised) automaton.addShiftedTokens(state, taken);
  for (const production of automaton.reductions(state)) {
    const tokens = table.reductionTokens(state, production);
    if (tokens.some((word, index) => word & ~taken[index])) reduced[production] = 1;
    if (!generalised) addAll(taken, tokens);
  }
}
