import type { Automaton } from "../automata/automaton";
import { type Choice, type ItemId, type ProductionId, SHIFT, type StateId, type SymbolId } from "../grammar/ids";

/** Two actions of one cell. A shift or an accept comes first, else the earlier production. */
export interface Conflict {
  readonly state: StateId;
  readonly token: SymbolId;
  readonly first: Choice;
  readonly second: ProductionId;
}

/** Something for each of a conflict's two actions, in their order. */
export type Pair<Value> = readonly [Value, Value];

export function bothOf<Value>({ first, second }: Conflict, make: (choice: Choice, side: 0 | 1) => Value): Pair<Value> {
  return [make(first, 0), make(second, 1)];
}

export function conflictKey({ state, token, first, second }: Conflict): string {
  return `${state} ${token} ${first} ${second}`;
}

/** The items of the state that ask for the action, those of the kernel first. */
export function itemsFor(automaton: Automaton, { state, token }: Conflict, choice: Choice): ItemId[] {
  const { items } = automaton;
  if (choice !== SHIFT) return [items.last(choice)];
  const shifting = Array.from(automaton.kernel(automaton.goto(state, token)), (item): ItemId => item - 1);
  return shifting.sort((a, b) => Number(items.isKernel(b)) - Number(items.isKernel(a)));
}
