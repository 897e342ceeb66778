import { addBit, type BitRow, clearRow, hasBit, lowestBit, membersOf, newRow, removeBit, sameRow } from "../base/bits";
import type { Checkpoint } from "../base/limits";
import { listAt } from "../base/lists";
import { type CoreId, END_OF_INPUT, type ProductionId, SHIFT, type StateId, type SymbolId } from "../grammar/ids";
import type { Clash, ResolutionPolicy, Settlement } from "../grammar/policy";
import type { Automaton } from "./automaton";
import type { Lookaheads } from "./lookaheads";
import { type ConflictPair, StateConflicts } from "./conflictPairs";

export type { ConflictPair };

export interface Resolution {
  /** The cells that the policy changed, by state and token. States with the same clashes share one map. */
  readonly settled: Map<StateId, Map<SymbolId, Settlement>>;
  /**
   * By state. A cell gives the pair of its shift and first reduction, and of that reduction and each later one, so
   * the tokens add up to Bison's counts.
   */
  readonly conflictPairs: ConflictPair[];
}

/** What the policy made of one state's clashes. */
interface Outcome {
  readonly settled: Map<SymbolId, Settlement>;
  readonly conflictPairs: readonly ConflictPair[];
  /** For each reduction: its tokens that clash, and its attributes if the policy asked for them. */
  readonly tokens: readonly BitRow[];
  readonly attributes: readonly (BitRow | undefined)[];
}

/** A core with more outcomes than this is not worth looking through. */
const MOST_OUTCOMES_OF_CORE = 16;

/** The tokens on which a finished item of a state is reduced. */
export interface ReductionTokens {
  reductionTokens(state: StateId, production: ProductionId): BitRow;
}

/**
 * Finds the cells with several actions by whole words of tokens, and puts each to the policy. A state without a clash
 * under `bound`, which has all the `exact` tokens and is cheaper, is not asked for those.
 */
export function resolve(
  automaton: Automaton,
  lookaheads: Lookaheads,
  { exact, bound }: { exact: ReductionTokens; bound?: ReductionTokens },
  policy: ResolutionPolicy,
  checkpoint: Checkpoint,
): Resolution {
  return new Resolver(automaton, lookaheads, exact, bound, policy).run(checkpoint);
}

class Resolver {
  private readonly concerned: BitRow;
  /** Of the current state. */
  private readonly shifts: BitRow;
  private readonly taken: BitRow;
  private readonly clashing: BitRow;
  private readonly rows: BitRow[] = [];
  /** The states of one core differ mostly in lookaheads that clash with nothing. */
  private readonly outcomesByCore = new Map<CoreId, Outcome[]>();

  constructor(
    private readonly automaton: Automaton,
    private readonly lookaheads: Lookaheads,
    private readonly exact: ReductionTokens,
    private readonly bound: ReductionTokens | undefined,
    private readonly policy: ResolutionPolicy,
  ) {
    const { terminalCount } = automaton.items.rules;
    this.concerned = newRow(terminalCount);
    for (let token = 0; token < terminalCount; token++) if (policy.concerns(token)) addBit(this.concerned, token);
    this.shifts = newRow(terminalCount);
    this.taken = newRow(terminalCount);
    this.clashing = newRow(terminalCount);
  }

  run(checkpoint: Checkpoint): Resolution {
    const { cores, core, stateCount } = this.automaton;
    const resolution: Resolution = { settled: new Map(), conflictPairs: [] };
    for (let state = 0; state < stateCount; state++) {
      const reductionCount = cores.reductions.sizeOf(core[state]);
      if (reductionCount === 0 || (reductionCount === 1 && cores.shiftCount[core[state]] === 0)) continue;
      checkpoint();
      clearRow(this.shifts);
      this.automaton.addShiftedTokens(state, this.shifts);
      if ((this.bound && !this.findClashes(state, this.bound)) || !this.findClashes(state, this.exact)) continue;
      const known = listAt(this.outcomesByCore, core[state]);
      let outcome = known.find((each) => this.holdsFor(each, state));
      if (!outcome) {
        outcome = this.settle(state);
        if (known.length < MOST_OUTCOMES_OF_CORE) known.push(outcome);
      }
      if (outcome.settled.size > 0) resolution.settled.set(state, outcome.settled);
      for (const conflictPair of outcome.conflictPairs)
        resolution.conflictPairs.push(conflictPair.state === state ? conflictPair : { ...conflictPair, state });
    }
    return resolution;
  }

  private findClashes(state: StateId, tokens: ReductionTokens): boolean {
    const { automaton, shifts, taken, clashing, rows } = this;
    const { start, values } = automaton.cores.reductions;
    const core = automaton.core[state];
    let anyClash = 0;
    for (let at = 0, count = start[core + 1] - start[core]; at < count; at++) {
      const row = (rows[at] = tokens.reductionTokens(state, values[start[core] + at]));
      const earlier = at === 0 ? shifts : taken;
      for (let word = 0; word < row.length; word++) {
        anyClash |= clashing[word] = (at === 0 ? 0 : clashing[word]) | (earlier[word] & row[word]);
        if (at < count - 1) taken[word] = earlier[word] | row[word];
      }
    }
    return anyClash !== 0;
  }

  private holdsFor({ tokens, attributes }: Outcome, state: StateId): boolean {
    const { clashing, rows, automaton } = this;
    const { start, values } = automaton.cores.reductions;
    for (let at = 0; at < tokens.length; at++) {
      for (let word = 0; word < clashing.length; word++) {
        if (tokens[at][word] !== (rows[at][word] & clashing[word])) return false;
      }
      const item = automaton.items.last(values[start[automaton.core[state]] + at]);
      if (attributes[at] && !sameRow(attributes[at]!, this.lookaheads.attributes(state, item))) return false;
    }
    return true;
  }

  private settle(state: StateId): Outcome {
    const { automaton, lookaheads, policy, shifts, clashing, concerned } = this;
    const { items, core } = automaton;
    const reductions = Array.from(automaton.reductions(state));
    const rows = reductions.map((_, at) => this.rows[at].map((word, index) => word & clashing[index]));
    const askedAttributes: (BitRow | undefined)[] = reductions.map(() => undefined);
    const conflictPairs = new StateConflicts(state);
    const settled = new Map<SymbolId, Settlement>();
    let last = reductions;
    /** Neighbouring tokens mostly have the same, and then share the list. */
    const reductionsOn = (token: SymbolId): ProductionId[] => {
      if (!isSelection(last, reductions, rows, token)) last = reductions.filter((_, at) => hasBit(rows[at], token));
      return last;
    };
    const stateItems: Clash["items"] = () => automaton.closure(state).map((item) => items.dotted(item));
    const attributes: Clash["attributes"] = (reduction) =>
      membersOf(
        (askedAttributes[reductions.indexOf(reduction)] ??= lookaheads.attributes(state, items.last(reduction))),
      );

    // Accepting is the shift of end of input in all but name, so it is no reduction to weigh.
    if (hasBit(clashing, END_OF_INPUT) && items.accepts(reductionsOn(END_OF_INPUT)[0] ?? SHIFT)) {
      removeBit(clashing, END_OF_INPUT);
      const [accept, ...others] = reductionsOn(END_OF_INPUT);
      if (hasBit(shifts, END_OF_INPUT)) conflictPairs.add(SHIFT, accept, END_OF_INPUT);
      conflictPairs.addCell(accept, others, END_OF_INPUT);
    }
    for (let word = 0; word < clashing.length; word++) {
      for (let bits = clashing[word] & concerned[word]; bits !== 0; bits &= bits - 1) {
        const token = word * 32 + lowestBit(bits);
        const shift = hasBit(shifts, token);
        const clash = {
          core: core[state],
          token,
          shift,
          reductions: reductionsOn(token),
          items: stateItems,
          attributes,
        };
        const settlement = policy.settle(clash);
        if (!settlement) continue;
        removeBit(clashing, token);
        settled.set(token, settlement);
        if (settlement.conflicts)
          for (const [first, second] of settlement.conflicts) conflictPairs.add(first, second, token);
        else conflictPairs.addCell(settlement.shift ? SHIFT : undefined, settlement.reductions, token);
      }
    }
    conflictPairs.addRows(clashing, shifts, reductions, rows);
    return { settled, conflictPairs: conflictPairs.finish(), tokens: rows, attributes: askedAttributes };
  }
}

/** Whether `chosen` is just those of the reductions whose rows have the token. */
function isSelection(
  chosen: readonly ProductionId[],
  reductions: readonly ProductionId[],
  rows: readonly BitRow[],
  token: SymbolId,
): boolean {
  let count = 0;
  for (let at = 0; at < rows.length; at++)
    if (hasBit(rows[at], token) && (count === chosen.length || chosen[count++] !== reductions[at])) return false;
  return count === chosen.length;
}
