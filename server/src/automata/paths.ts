import { NONE } from "../base/ids";
import { countUpTo } from "../base/intList";
import { SHIFT, type StateId, type SymbolId } from "../grammar/ids";
import type { Automaton } from "./automaton";
import type { Table } from "./table";

/** A breadth-first tree over the states, from the start states. */
export class ShortestPaths {
  /** By state: the length of its shortest prefix, or `NONE` if there is none. */
  readonly distance: Int32Array;
  private readonly parent: Int32Array;

  /** With `settled`, the shifts that it removed are not taken. */
  constructor(
    private readonly automaton: Automaton,
    private readonly settled?: Table["settled"],
  ) {
    this.distance = new Int32Array(automaton.stateCount);
    this.parent = new Int32Array(automaton.stateCount).fill(NONE);
    if (!this.followNumbering()) this.search();
  }

  private isRemoved(state: StateId, target: StateId): boolean {
    return this.settled?.get(state)?.get(this.automaton.symbol[target])?.shift === false;
  }

  /** Where the states were numbered breadth first, each one's first predecessor is its parent, and no search is needed. */
  private followNumbering(): boolean {
    const { distance, parent, automaton } = this;
    const parents = automaton.byproducts.parents ?? firstPredecessors(automaton);
    for (let state = automaton.items.rules.entries.length; state < automaton.stateCount; state++) {
      const first = parents[state];
      if (first >= state || first < parent[state - 1] || this.isRemoved(first, state)) return false;
      parent[state] = first;
      distance[state] = distance[first] + 1;
    }
    return true;
  }

  private search(): void {
    const { distance, parent, automaton } = this;
    const { start, values } = automaton.transitions;
    let queued = automaton.items.rules.entries.length;
    distance.fill(NONE, queued);
    const queue = countUpTo(automaton.stateCount);
    for (let done = 0; done < queued; done++) {
      const state = queue[done];
      for (let at = start[state]; at < start[state + 1]; at++) {
        const target = values[at];
        if (distance[target] !== NONE || this.isRemoved(state, target)) continue;
        distance[target] = distance[state] + 1;
        parent[target] = state;
        queue[queued++] = target;
      }
    }
  }

  /** The states along a shortest prefix, from a start state to this one; or the last `most` of them. */
  statesTo(state: StateId, most = Infinity): StateId[] {
    const states: StateId[] = [];
    for (let at = state; at !== NONE && states.length < most; at = this.parent[at]) states.push(at);
    return states.reverse();
  }

  prefixOf(state: StateId): SymbolId[] {
    return symbolsAlong(this.automaton, this.statesTo(state));
  }
}

/** By state; the state itself if nothing leads to it. */
function firstPredecessors({ transitions: { start, values }, stateCount }: Automaton): Int32Array {
  const first = countUpTo(stateCount);
  for (let state = stateCount - 1; state >= 0; state--) {
    for (let at = start[state], end = start[state + 1]; at < end; at++) first[values[at]] = state;
  }
  return first;
}

export function symbolsAlong(automaton: Automaton, states: readonly StateId[]): SymbolId[] {
  return states.slice(1).map((state) => automaton.symbol[state]);
}

/**
 * The states with a transition into one of `states`, which one symbol must lead into, so that no source comes twice.
 * `strict` leaves out the shifts that the policy removed.
 */
export function sourcesOf(table: Table, states: readonly StateId[], strict: boolean): StateId[] {
  const symbol = table.automaton.symbol[states[0]];
  const mayBeRemoved = strict && symbol < table.rules.terminalCount;
  const sources: StateId[] = [];
  for (const state of states) {
    const { start, values } = table.automaton.predecessorsFor(state);
    for (let at = start[state]; at < start[state + 1]; at++) {
      if (!mayBeRemoved || !table.isOverruled(values[at], symbol, SHIFT)) sources.push(values[at]);
    }
  }
  return sources;
}
