import type { ShortestPaths } from "../automata/paths";
import type { ConflictPair } from "../automata/resolution";
import type { Table } from "../automata/table";
import { NONE } from "../base/ids";
import { sameList } from "../base/intList";
import { memo } from "../base/memo";
import { type ItemId, type ProductionId, SHIFT, type StateId, type SymbolId } from "../grammar/ids";
import type { Conflict } from "./conflict";

/** Conflicts that the author would think of, and mend, as one. */
export interface Cause {
  readonly kind: "shift-reduce" | "reduce-reduce";
  readonly conflictPairs: readonly ConflictPair[];
  readonly count: number;
  /** The conflict that stands for all: on the earliest production, nearest to the start. */
  readonly lead: Conflict;
}

/** The lead first. */
export function* conflictsOf({ conflictPairs, lead }: Cause): Generator<Conflict> {
  yield lead;
  for (const { state, first, second, tokens } of conflictPairs) {
    const holdsLead = state === lead.state && first === lead.first && second === lead.second;
    for (const token of tokens) if (!holdsLead || token !== lead.token) yield { state, token, first, second };
  }
}

export function tokensOf({ conflictPairs, lead }: Cause): SymbolId[] {
  const distinct = new Set([lead.token]);
  for (const { tokens } of conflictPairs) for (const token of tokens) distinct.add(token);
  return [...distinct];
}

export function stateCountOf({ conflictPairs }: Cause): number {
  return new Set(conflictPairs.map(({ state }) => state)).size;
}

/**
 * The largest cause first. Conflicts share a cause when they are between the same two families of productions, whatever
 * the state and token. A shift that starts a new phrase also counts as the doing of the item that expects the phrase.
 */
export function groupIntoCauses(table: Table, paths: ShortestPaths): Cause[] {
  if (table.conflictPairs.length === 0) return [];
  const { productions } = table.rules;
  const familyOf = families(table);
  const groups = new Partition();
  const keyOf = (kind: number, a: number, b: number): number => (kind * 2 ** 24 + a) * 2 ** 24 + b;
  const parts: { key: number; conflictPair: ConflictPair }[] = [];
  const shifts = new ShiftBlame(table);

  for (const conflictPair of table.conflictPairs) {
    const { state, first, second, tokens } = conflictPair;
    if (first !== SHIFT) {
      // Two lists of keywords that share many words have one thing wrong with them.
      const [a, b] = [productions[first], productions[second]];
      const twins = a.lhs !== b.lhs && sameList(a.rhs, b.rhs) && !table.isShiftReduce(first);
      parts.push({ key: twins ? keyOf(0, a.lhs, b.lhs) : keyOf(1, first, second), conflictPair });
      continue;
    }
    const byKey = new Map<number, SymbolId[]>();
    for (const token of tokens) {
      const shifter = shifts.shifter(state, token);
      const origin = table.sets.items.isKernel(shifter) ? shifter : shifts.origin(state, token, shifter);
      const key = keyOf(2, familyOf(second), familyOf(table.sets.items.production[origin]));
      if (origin !== shifter)
        groups.join(key, keyOf(3, familyOf(second), familyOf(table.sets.items.production[shifter])));
      const known = byKey.get(key);
      if (known) known.push(token);
      else byKey.set(key, [token]);
    }
    for (const [key, own] of byKey) parts.push({ key, conflictPair: { state, first, second, tokens: own } });
  }

  const byCause = new Map<number, ConflictPair[]>();
  for (const { key, conflictPair } of parts) {
    const root = groups.find(key);
    if (!byCause.has(root)) byCause.set(root, []);
    byCause.get(root)!.push(conflictPair);
  }
  const causes = Array.from(byCause.values(), (conflictPairs) => toCause(table, paths, conflictPairs));
  return causes.sort((a, b) => b.count - a.count || a.lead.second - b.lead.second);
}

function toCause(table: Table, { distance }: ShortestPaths, conflictPairs: ConflictPair[]): Cause {
  const { state, first, second, tokens } = conflictPairs.reduce((best, other) =>
    (other.second - best.second || distance[other.state] - distance[best.state]) < 0 ? other : best,
  );
  // An operator against itself is the plainest example of its kind.
  const own =
    first === SHIFT ? table.rules.productions[second].rhs.find((symbol) => tokens.includes(symbol)) : undefined;
  return {
    kind: table.isShiftReduce(first) ? "shift-reduce" : "reduce-reduce",
    conflictPairs,
    count: conflictPairs.reduce((sum, conflictPair) => sum + conflictPair.tokens.length, 0),
    lead: { state, first, second, token: own ?? tokens[0] },
  };
}

/** Gives one number to a head's operators of the same fixity, and to any other production a number of its own. */
function families({
  rules: { productions, terminalCount },
  sets: { items },
}: Table): (production: ProductionId) => number {
  const known = new Int32Array(productions.length).fill(NONE);
  /** The nonterminals that have an alternative which is just the head. */
  const namesFor = memo((head: SymbolId): Set<SymbolId> => {
    const names = new Set<SymbolId>();
    for (const item of items.uses.of(head))
      if (items.next[item + 1] === NONE && items.dot(item) === 0) names.add(items.lhsOf(item));
    return names;
  });
  function familyOf(production: ProductionId): number {
    const { lhs, rhs } = productions[production];
    const operands = rhs.map((symbol) => symbol === lhs || namesFor(lhs).has(symbol));
    const fixity = [
      rhs.length >= 3 && operands.every((isOperand, at) => isOperand === (at === 0 || at === rhs.length - 1)),
      rhs.length === 2 && rhs[0] < terminalCount && operands[1],
      rhs.length === 2 && operands[0] && rhs[1] < terminalCount,
    ].indexOf(true);
    return fixity === NONE ? production : productions.length + lhs * 3 + fixity;
  }
  return (production) => (known[production] === NONE ? (known[production] = familyOf(production)) : known[production]);
}

/** Finds the item to blame for a shift, without allocating: a flood has hundreds of thousands. */
class ShiftBlame {
  constructor(private readonly table: Table) {}

  shifter(state: StateId, token: SymbolId): ItemId {
    const { automaton } = this.table;
    const { start, values } = automaton.cores.kernels;
    const core = automaton.core[automaton.goto(state, token)];
    for (let at = start[core]; at < start[core + 1]; at++) {
      if (automaton.items.isKernel(values[at] - 1)) return values[at] - 1;
    }
    return values[start[core]] - 1;
  }

  origin(state: StateId, token: SymbolId, shifter: ItemId): ItemId {
    const { automaton, sets } = this.table;
    const { start, values } = automaton.cores.kernels;
    const core = automaton.core[state];
    for (let at = start[core]; at < start[core + 1]; at++) {
      const next = automaton.items.next[values[at]];
      if (next !== NONE && sets.canStartWith(next, token)) return values[at];
    }
    return shifter;
  }
}

class Partition {
  private readonly parent = new Map<number, number>();

  find(member: number): number {
    let root = member;
    for (let up = this.parent.get(root); up !== undefined; up = this.parent.get(root)) root = up;
    if (root !== member) this.parent.set(member, root);
    return root;
  }

  join(a: number, b: number): void {
    const [rootA, rootB] = [this.find(a), this.find(b)];
    if (rootA !== rootB) this.parent.set(rootB, rootA);
  }
}
