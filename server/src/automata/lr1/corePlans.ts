import { EMPTY_SET } from "../../base/bits";
import { NONE } from "../../base/ids";
import { Groups, IntList } from "../../base/intList";
import type { CoreId, ItemId, SymbolId } from "../../grammar/ids";
import type { Automaton } from "../automaton";
import type { Channel } from "./channel";
import { type ClosurePlan, ClosurePlans } from "./closurePlans";

/** How any state with one core finds its successors. Each core is planned when its first state is expanded. */
export class CorePlans {
  /** By planned core. */
  readonly closureOf: (ClosurePlan | undefined)[];
  /**
   * A plan is first its closure's context: for each expected nonterminal and channel, a formula whose inputs are places
   * among the state's kernel sets. Then come the transitions, in the order in which their targets are numbered. Each is
   * its index, then its symbol's place in the closure's list, or `NONE` if a kernel item has that symbol.
   */
  readonly plans = new IntList();
  /** By core: where its plan begins, or `NONE`. */
  private readonly planAt: Int32Array;
  /**
   * Kernel items with one head and one position of the dot came the same way, and carry the same sets. So a run of them
   * has one slot. By core: the first item of each.
   */
  readonly slots: Groups;
  /** By place in the kernels: the item's slot. */
  readonly slotOf: Int32Array;
  readonly closures: ClosurePlans;
  /** By symbol, for the current core: the index of its transition, and its place in the closure's list. */
  private readonly indexOf: Int32Array;
  private readonly moveOf: Int32Array;
  /** By symbol: the last core with a kernel item before it. */
  private readonly ownedBy: Int32Array;

  constructor(
    private readonly lr0: Automaton,
    private readonly channels: readonly Channel[],
  ) {
    const { items, stateCount } = lr0;
    const { start, values } = lr0.cores.kernels;
    const slotStart = new Int32Array(stateCount + 1);
    const firstItems = new IntList(values.length);
    const isAlike = (a: ItemId, b: ItemId): boolean =>
      items.lhsOf(a) === items.lhsOf(b) && items.dot(a) === items.dot(b);
    this.slotOf = new Int32Array(values.length);
    for (let core = 0; core < stateCount; core++) {
      for (let at = start[core]; at < start[core + 1]; at++) {
        if (at === start[core] || !isAlike(values[at - 1], values[at])) firstItems.push(values[at]);
        this.slotOf[at] = firstItems.length - 1 - slotStart[core];
      }
      slotStart[core + 1] = firstItems.length;
    }
    this.slots = new Groups(slotStart, firstItems.view());
    this.closureOf = new Array<undefined>(stateCount).fill(undefined);
    this.planAt = new Int32Array(stateCount).fill(NONE);
    this.closures = new ClosurePlans(items, channels);
    this.indexOf = new Int32Array(items.rules.symbols.length);
    this.moveOf = new Int32Array(items.rules.symbols.length);
    this.ownedBy = new Int32Array(items.rules.symbols.length).fill(NONE);
  }

  /** Where the core's plan begins. */
  of(core: CoreId): number {
    if (this.planAt[core] === NONE) this.plan(core);
    return this.planAt[core];
  }

  /** Where a state of the core has the first set of a kernel item, among its kernel sets. */
  placeOf(core: CoreId, item: ItemId): number {
    const state: number = core;
    return this.slotOf[this.lr0.cores.kernels.start[core] + this.lr0.kernelIndex(state, item)] * this.channels.length;
  }

  private plan(core: CoreId): void {
    const { lr0, ownedBy } = this;
    const { next, rules } = lr0.items;
    const { start, values } = lr0.cores.listedKernels;
    this.planAt[core] = this.plans.length;
    const own: SymbolId[] = [];
    const expected: SymbolId[] = [];
    for (let at = start[core]; at < start[core + 1]; at++) {
      const symbol = next[values[at]];
      if (symbol === NONE || ownedBy[symbol] === core) continue;
      ownedBy[symbol] = core;
      own.push(symbol);
      if (symbol < rules.terminalCount) continue;
      expected.push(symbol);
      for (let channel = 0; channel < this.channels.length; channel++) this.addFormula(core, symbol, channel);
    }
    if (expected.length > 0) this.closureOf[core] = this.closures.of(expected);
    this.addSteps(core, own, this.closureOf[core]?.symbols ?? []);
  }

  /** What the core's kernel gives an expected nonterminal. */
  private addFormula(core: CoreId, nonterminal: SymbolId, index: number): void {
    const { plans, lr0 } = this;
    const channel = this.channels[index];
    // The nonterminal's target lists the items that expect it, and so spares a pass over a large kernel.
    const state: number = core;
    const target = lr0.goto(state, nonterminal);
    const { start, values } = lr0.cores.kernels;
    const formula = plans.length;
    plans.push(EMPTY_SET);
    plans.push(0);
    for (let at = start[target], last = NONE; at < start[target + 1]; at++) {
      const after = values[at];
      if (!lr0.items.isKernel(after - 1)) continue;
      plans.data[formula] = channel.union(plans.data[formula], channel.generatedBefore(after));
      const input = channel.flow.propagates(after) ? this.placeOf(core, after - 1) + index : last;
      if (input !== last) plans.push((last = input));
    }
    plans.data[formula + 1] = plans.length - formula - 2;
  }

  /** Bison numbers the successors by symbol; textbooks do as the symbols appear in the kernel and the closure. */
  private addSteps(core: CoreId, own: readonly SymbolId[], shared: readonly SymbolId[]): void {
    const { indexOf, moveOf } = this;
    const { items, transitions, symbol: symbolOf } = this.lr0;
    const first = transitions.start[core];
    const count = transitions.sizeOf(core);
    for (let index = 0; index < count; index++) indexOf[symbolOf[transitions.values[first + index]]] = index;
    for (let move = 0; move < shared.length; move++) moveOf[shared[move]] = move;
    for (const symbol of own) moveOf[symbol] = NONE;
    if (items.rules.conventions.numbering === "bison") {
      for (let index = 0; index < count; index++) this.addStep(symbolOf[transitions.values[first + index]]);
      return;
    }
    for (const symbol of own) this.addStep(symbol);
    for (const symbol of shared) if (moveOf[symbol] !== NONE) this.addStep(symbol);
  }

  private addStep(symbol: SymbolId): void {
    this.plans.push(this.indexOf[symbol]);
    this.plans.push(this.moveOf[symbol]);
  }
}
