import { addAll, addBit, type BitRow, hasBit, newRow } from "../base/bits";
import { NONE } from "../base/ids";
import type { Checkpoint } from "../base/limits";
import { type Choice, END_OF_INPUT, type ProductionId, SHIFT, type StateId, type SymbolId } from "../grammar/ids";
import type { Method, Rules } from "../grammar/model";
import type { ResolutionPolicy, Settlement } from "../grammar/policy";
import type { SymbolSets } from "../grammar/sets";
import type { Automaton } from "./automaton";
import type { Lookaheads } from "./lookaheads";
import { type ConflictPair, type ReductionTokens, resolve } from "./resolution";

export type Action =
  | { readonly kind: "shift"; readonly state: StateId }
  | { readonly kind: "reduce" | "accept"; readonly production: ProductionId }
  | { readonly kind: "error" };

/** "s5", "r2", "acc" or "err". */
export function showAction(action: Action): string {
  if (action.kind === "shift") return `s${action.state}`;
  return action.kind === "reduce" ? `r${action.production}` : action.kind === "accept" ? "acc" : "err";
}

/** An automaton with its lookaheads. For LR(0) and SLR(1) those are LALR(1)'s, and only tell what is really possible. */
export interface Machine {
  readonly automaton: Automaton;
  readonly lookaheads: Lookaheads;
}

class Follows implements ReductionTokens {
  constructor(private readonly sets: SymbolSets) {}

  reductionTokens(_: StateId, production: ProductionId): BitRow {
    return this.sets.follow(this.sets.items.lhs[production]);
  }
}

/** ACTION and GOTO. Only the cells with several actions are stored; the rest is read off the automaton when asked. */
export class Table {
  readonly rules: Rules;
  readonly automaton: Automaton;
  readonly lookaheads: Lookaheads;
  /** The cells that the policy changed, by state and token. It includes dropped states. */
  readonly settled: ReadonlyMap<StateId, ReadonlyMap<SymbolId, Settlement>>;
  readonly conflictPairs: readonly ConflictPair[];
  readonly shiftReduce: number = 0;
  readonly reduceReduce: number = 0;
  private readonly acceptRow: BitRow;
  private conflictsByState?: Map<StateId, BitRow>;

  constructor(
    readonly method: Method,
    machine: Machine,
    readonly sets: SymbolSets,
    policy: ResolutionPolicy,
    checkpoint: Checkpoint,
    /** The automaton's later states are dropped: only shifts that the policy removed lead to them. */
    readonly stateCount: number = machine.automaton.stateCount,
  ) {
    this.automaton = machine.automaton;
    this.lookaheads = machine.lookaheads;
    this.rules = sets.items.rules;
    this.acceptRow = newRow(this.rules.terminalCount);
    if (this.rules.conventions.acceptCompetes) addBit(this.acceptRow, END_OF_INPUT);
    // Merged lookaheads are worked out as they are asked for, and most states would have no clash under SLR(1) either.
    const bound = method === "lalr1" || method === "ielr1" ? new Follows(sets) : undefined;
    const { settled, conflictPairs } = resolve(
      this.automaton,
      this.lookaheads,
      { exact: this, bound },
      policy,
      checkpoint,
    );
    this.settled = settled;
    this.conflictPairs = conflictPairs.filter(({ state }) => state < stateCount);
    for (const { first, tokens } of this.conflictPairs) {
      if (this.isShiftReduce(first)) this.shiftReduce += tokens.length;
      else this.reduceReduce += tokens.length;
    }
  }

  /** Whether a conflict with this first action counts as shift/reduce. */
  isShiftReduce(first: Choice): boolean {
    return first === SHIFT || this.sets.items.accepts(first);
  }

  /** The tokens on which the method reduces a finished item of the state, before the policy has its say. */
  reductionTokens(state: StateId, production: ProductionId): BitRow {
    const { items, usedTerminals } = this.sets;
    if (items.accepts(production)) return this.acceptRow;
    if (this.method === "lr0") return usedTerminals;
    if (this.method === "slr1") return this.sets.follow(items.lhs[production]);
    return this.lookaheads.tokens(state, items.last(production));
  }

  /** The cell, the parser's default first. There are no default reductions. */
  actions(state: StateId, token: SymbolId): Action[] {
    const settlement = this.settled.get(state)?.get(token);
    const reductions = [...this.automaton.reductions(state)];
    const choices = settlement?.reductions ?? reductions.filter((of) => hasBit(this.reductionTokens(state, of), token));
    const actions = choices.map((choice) => this.actionOf(state, token, choice));
    if (settlement ? settlement.shift : this.automaton.goto(state, token) !== NONE) {
      actions.unshift(this.actionOf(state, token, SHIFT));
    }
    if (settlement?.error) actions.unshift({ kind: "error" });
    const accept = token === END_OF_INPUT ? reductions.find((of) => this.sets.items.accepts(of)) : undefined;
    if (accept === undefined) return actions;
    // Where end of input is shifted, shifting it again would never end.
    const acceptsHere = actions.length === 0 || this.automaton.symbol[state] === END_OF_INPUT;
    return acceptsHere && !this.rules.conventions.acceptCompetes ? [{ kind: "accept", production: accept }] : actions;
  }

  actionOf(state: StateId, token: SymbolId, choice: Choice): Action {
    if (choice === SHIFT) return { kind: "shift", state: this.automaton.goto(state, token) };
    return { kind: this.sets.items.accepts(choice) ? "accept" : "reduce", production: choice };
  }

  /** The terminals whose cell in the state is not empty. */
  liveTokens(state: StateId): BitRow {
    const { automaton } = this;
    const row = newRow(this.rules.terminalCount);
    automaton.addShiftedTokens(state, row);
    for (const production of automaton.reductions(state)) {
      if (this.sets.items.accepts(production)) addBit(row, END_OF_INPUT);
      else addAll(row, this.reductionTokens(state, production));
    }
    return row;
  }

  /** Whether the policy took this action out of the cell. */
  isOverruled(state: StateId, symbol: SymbolId, choice: Choice): boolean {
    const settlement = this.settled.get(state)?.get(symbol);
    return settlement !== undefined && !(choice === SHIFT ? settlement.shift : settlement.reductions.includes(choice));
  }

  /** For each state with a conflict, in order: its conflicting tokens. */
  get conflictCells(): ReadonlyMap<StateId, BitRow> {
    if (this.conflictsByState) return this.conflictsByState;
    const cells = new Map<StateId, BitRow>();
    for (const { state, tokens } of this.conflictPairs) {
      const row = cells.get(state) ?? newRow(this.rules.terminalCount);
      for (const token of tokens) addBit(row, token);
      cells.set(state, row);
    }
    return (this.conflictsByState = cells);
  }
}
