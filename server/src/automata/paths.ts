import { NONE, SHIFT, type StateId, type SymbolId } from "../grammar/ids";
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
    settled?: Table["settled"],
  ) {
    const { stateCount, transitions, symbol } = automaton;
    const { start, values } = transitions;
    const distance = (this.distance = new Int32Array(stateCount).fill(NONE));
    this.parent = new Int32Array(stateCount).fill(NONE);
    const queue = new Int32Array(stateCount);
    let queued = 0;
    while (queued < automaton.items.rules.entries.length) {
      distance[queued] = 0;
      queue[queued] = queued++;
    }
    for (let done = 0; done < queued; done++) {
      const state = queue[done];
      // Gotos first: a prefix reads better in nonterminals.
      for (let at = start[state + 1] - 1; at >= start[state]; at--) {
        const target = values[at];
        if (distance[target] !== NONE || settled?.get(state)?.get(symbol[target])?.shift === false) continue;
        distance[target] = distance[state] + 1;
        this.parent[target] = state;
        queue[queued++] = target;
      }
    }
  }

  /** The states along a shortest prefix, from a start state to this one. */
  statesTo(state: StateId): StateId[] {
    const states: StateId[] = [];
    for (let at = state; at !== NONE; at = this.parent[at]) states.push(at);
    return states.reverse();
  }

  prefixOf(state: StateId): SymbolId[] {
    return symbolsAlong(this.automaton, this.statesTo(state));
  }
}

export function symbolsAlong(automaton: Automaton, states: readonly StateId[]): SymbolId[] {
  return states.slice(1).map((state) => automaton.symbol[state]);
}

/**
 * The states with a transition into one of `states`, which one symbol must lead into, so that no source comes twice.
 * `strict` leaves out the shifts that the policy removed.
 */
export function sourcesOf(table: Table, states: readonly StateId[], strict: boolean): StateId[] {
  const { start, values } = table.automaton.predecessors;
  const symbol = table.automaton.symbol[states[0]];
  const mayBeRemoved = strict && symbol < table.rules.terminalCount;
  const sources: StateId[] = [];
  for (const state of states) {
    for (let at = start[state]; at < start[state + 1]; at++) {
      if (!mayBeRemoved || !table.isOverruled(values[at], symbol, SHIFT)) sources.push(values[at]);
    }
  }
  return sources;
}
