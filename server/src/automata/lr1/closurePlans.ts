import { EMPTY_SET } from "../../base/bits";
import { NONE, type SetId } from "../../base/ids";
import { IntList, sameList } from "../../base/intList";
import type { SymbolId } from "../../grammar/ids";
import type { Items } from "../../grammar/items";
import type { Channel } from "./channel";

/**
 * The closure of a list of expected nonterminals, whatever they carry. Its context is what a kernel gives them: one set
 * for each of them and each channel.
 */
export interface ClosurePlan {
  readonly id: number;
  /** The symbols after its dots, in the order of their appearance. */
  readonly symbols: readonly SymbolId[];
  /** The nonterminals whose productions it holds. */
  readonly closed: readonly SymbolId[];
  /** In the order of `closed`: the number of the first formula of its items, one for each channel. Many share theirs. */
  readonly places: readonly number[];
  /** Where `ClosurePlans.formulas` has them, the channels in turn. Their inputs are places in the context. */
  readonly firstFormula: number;
  readonly formulaCount: number;
  readonly contextSize: number;
  /** `places` by nonterminal, made on first use. */
  placeOf: Map<SymbolId, number> | undefined;
}

export function placeIn(plan: ClosurePlan, nonterminal: SymbolId): number {
  plan.placeOf ??= new Map(plan.closed.map((symbol, at) => [symbol, plan.places[at]]));
  return plan.placeOf.get(nonterminal)!;
}

interface Formula {
  generated: SetId;
  readonly inputs: number[];
}

/** How the productions of one nonterminal begin. */
interface Openings {
  /** Each once. */
  readonly symbols: readonly SymbolId[];
  readonly children: readonly Child[];
}

/** A nonterminal that begins some of them, and by channel what it gets from those. */
interface Child {
  readonly symbol: SymbolId;
  readonly generated: SetId[];
  readonly inherits: boolean[];
}

const MOST_COMPARED = 16;

/** Closes each list once, symbolically, so that a state needs only a few unions. */
export class ClosurePlans {
  readonly formulas = new IntList();
  private readonly known = new Map<string, ClosurePlan>();
  private readonly openings: (Openings | undefined)[];
  /** By symbol: the last plan that had it after a dot. */
  private readonly seenIn: Int32Array;
  /** By closed nonterminal: its place among those of the current plan. */
  private readonly placeOf: Int32Array;

  constructor(
    private readonly items: Items,
    private readonly channels: readonly Channel[],
  ) {
    const { length } = items.rules.symbols;
    this.openings = new Array<undefined>(length).fill(undefined);
    this.seenIn = new Int32Array(length).fill(NONE);
    this.placeOf = new Int32Array(length);
  }

  of(expected: readonly SymbolId[]): ClosurePlan {
    const key = expected.join();
    let plan = this.known.get(key);
    if (!plan) this.known.set(key, (plan = this.plan(expected, this.known.size)));
    return plan;
  }

  private plan(expected: readonly SymbolId[], id: number): ClosurePlan {
    const { seenIn, placeOf, channels } = this;
    const { terminalCount } = this.items.rules;
    const symbols: SymbolId[] = [];
    const closed = expected.slice();
    closed.forEach((nonterminal, place) => (placeOf[nonterminal] = place));
    for (const nonterminal of closed) {
      for (const symbol of this.openingsOf(nonterminal).symbols) {
        if (seenIn[symbol] === id) continue;
        seenIn[symbol] = id;
        symbols.push(symbol);
        if (symbol >= terminalCount && closed[placeOf[symbol]] !== symbol) placeOf[symbol] = closed.push(symbol) - 1;
      }
    }
    const byChannel = channels.map((_, index) => this.formulasOf(closed, expected.length, index));
    const firstFormula = this.formulas.length;
    const distinct: number[] = [];
    const places: number[] = [];
    for (let place = 0; place < closed.length; place++) {
      // Sharing only saves work, so only the latest formulas are looked at.
      const oldest = Math.max(0, distinct.length - MOST_COMPARED);
      let own = distinct.length - 1;
      while (own >= oldest && !haveSameFormulas(byChannel, place, distinct[own])) own--;
      if (own < oldest) {
        own = distinct.push(place) - 1;
        for (const all of byChannel) this.add(all[place]);
      }
      places.push(own * channels.length);
    }
    const [formulaCount, contextSize] = [distinct.length * channels.length, expected.length * channels.length];
    return { id, symbols, closed, places, firstFormula, formulaCount, contextSize, placeOf: undefined };
  }

  private add({ generated, inputs }: Formula): void {
    this.formulas.push(generated);
    this.formulas.push(inputs.length);
    for (const input of inputs) this.formulas.push(input);
  }

  /** For one channel, in the order of `closed`, which begins with the expected nonterminals. */
  private formulasOf(closed: readonly SymbolId[], expectedCount: number, index: number): Formula[] {
    const { placeOf, channels } = this;
    const channel = channels[index];
    const formulas = closed.map((): Formula => ({ generated: EMPTY_SET, inputs: [] }));
    const pending = closed.slice();
    for (let done = 0; done < pending.length; done++) {
      const parent = formulas[placeOf[pending[done]]];
      for (const { symbol, generated, inherits } of this.openingsOf(pending[done]).children) {
        const child = formulas[placeOf[symbol]];
        const given = inherits[index] ? channel.union(generated[index], parent.generated) : generated[index];
        const before = child.generated;
        child.generated = channel.union(before, given);
        // One that has not had its first turn yet will pass this on then.
        if (child.generated !== before && placeOf[symbol] <= done) pending.push(symbol);
      }
    }
    for (let place = 0; place < expectedCount; place++) {
      const input = place * channels.length + index;
      const heirs = [closed[place]];
      for (const heir of heirs) {
        const { inputs } = formulas[placeOf[heir]];
        if (inputs.at(-1) === input) continue;
        inputs.push(input);
        for (const { symbol, inherits } of this.openingsOf(heir).children) if (inherits[index]) heirs.push(symbol);
      }
    }
    return formulas;
  }

  private openingsOf(nonterminal: SymbolId): Openings {
    return (this.openings[nonterminal] ??= this.study(nonterminal));
  }

  private study(nonterminal: SymbolId): Openings {
    const { items, channels } = this;
    const symbols = new Set<SymbolId>();
    const children = new Map<SymbolId, Child>();
    for (const production of items.productionsOf.of(nonterminal)) {
      const item = items.first[production];
      const symbol = items.next[item];
      if (symbol !== NONE) symbols.add(symbol);
      if (symbol < items.rules.terminalCount) continue;
      const child = children.get(symbol) ?? { symbol, generated: [], inherits: [] };
      children.set(symbol, child);
      channels.forEach((channel, index) => {
        child.generated[index] = channel.union(
          child.generated.at(index) ?? EMPTY_SET,
          channel.generatedBefore(item + 1),
        );
        child.inherits[index] ||= channel.flow.propagates(item + 1);
      });
    }
    return { symbols: [...symbols], children: [...children.values()] };
  }
}

function haveSameFormulas(byChannel: readonly Formula[][], a: number, b: number): boolean {
  for (const all of byChannel)
    if (all[a].generated !== all[b].generated || !sameList(all[a].inputs, all[b].inputs)) return false;
  return true;
}
