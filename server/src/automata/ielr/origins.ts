import { type BitRow, EMPTY_SET, newRow } from "../../base/bits";
import type { SetId } from "../../base/ids";
import { Groups } from "../../base/intList";
import { listAt } from "../../base/lists";
import type { CoreId, ItemId, SymbolId } from "../../grammar/ids";
import type { Automaton } from "../automaton";
import type { Flow } from "../lookaheads";
import { Channel, endOfFormula, inputsOf } from "../lr1/channel";
import { ClosurePlans, placeIn } from "../lr1/closurePlans";

/** What an item carries, whatever the kernel carries. */
interface Inflow {
  readonly generated: BitRow;
  /** The kernel items, by ascending index, whose own sets are added. */
  readonly inherited: readonly number[];
}

/** Where the lookaheads of any item of a core come from: the paper's always_follows and follow_kernel_items. */
export class Origins {
  private readonly channel: Channel;
  private readonly closures: ClosurePlans;
  private readonly nothing: BitRow;
  /** By symbol: the cores that it leads into. */
  private readonly targets: Groups;
  private readonly byHead: (BitRow | undefined)[];
  /** By index in a kernel. */
  private readonly ofKernelItem: Inflow[] = [];
  /** By core, and then by closed nonterminal. */
  private readonly ofClosure: (((nonterminal: SymbolId) => Inflow) | undefined)[];

  constructor(
    private readonly lr0: Automaton,
    flow: Flow,
  ) {
    this.channel = new Channel(flow, lr0.items.count);
    this.closures = new ClosurePlans(lr0.items, [this.channel]);
    this.nothing = newRow(flow.bitCount);
    this.targets = Groups.by(lr0.symbol, lr0.items.rules.symbols.length);
    this.byHead = lr0.items.rules.symbols.map(() => undefined);
    this.ofClosure = new Array<undefined>(lr0.stateCount).fill(undefined);
  }

  of(core: CoreId, item: ItemId): Inflow {
    const { lr0, ofKernelItem } = this;
    if (!lr0.items.isKernel(item)) return (this.ofClosure[core] ??= this.close(core))(lr0.items.lhsOf(item));
    const state: number = core;
    const index = lr0.kernelIndex(state, item);
    while (ofKernelItem.length <= index)
      ofKernelItem.push({ generated: this.nothing, inherited: [ofKernelItem.length] });
    return ofKernelItem[index];
  }

  /**
   * Tokens that every item of the nonterminal has in every state, as an expression has its operators. The paper traces
   * these back through all predecessors too, which for precedence grammars is nearly all of its work.
   */
  everywhere(nonterminal: SymbolId): BitRow {
    return (this.byHead[nonterminal] ??= this.commonTo(nonterminal));
  }

  private commonTo(nonterminal: SymbolId): BitRow {
    const { items } = this.lr0;
    if (items.isEntry[nonterminal]) return this.nothing;
    const item = items.first[items.productionsOf.of(nonterminal)[0]];
    const common = this.nothing.map(() => -1);
    for (const target of this.targets.of(nonterminal)) {
      for (const core of this.lr0.predecessorsFor(target).of(target)) {
        const { generated } = this.of(core, item);
        let left = 0;
        for (let word = 0; word < common.length; word++) left |= common[word] &= generated[word];
        if (left === 0) return common;
      }
    }
    return common;
  }

  private close(core: CoreId): (nonterminal: SymbolId) => Inflow {
    const { lr0, channel } = this;
    const state: number = core;
    const expecting = new Map<SymbolId, ItemId[]>();
    for (const item of lr0.cores.kernels.of(core)) {
      const symbol = lr0.items.next[item];
      if (symbol >= lr0.items.rules.terminalCount) listAt(expecting, symbol).push(item);
    }
    const plan = this.closures.of([...expecting.keys()]);
    const groups = [...expecting.values()];
    const context = Int32Array.from(groups, (group) =>
      group.reduce((set: SetId, item) => channel.union(set, channel.generatedBefore(item + 1)), EMPTY_SET),
    );
    const { data: formulas } = this.closures.formulas;
    const inflows: Inflow[] = [];
    for (let at = plan.firstFormula; inflows.length < plan.formulaCount; at = endOfFormula(formulas, at)) {
      const passing = inputsOf(formulas, at).flatMap((input) =>
        groups[input].filter((item) => channel.flow.propagates(item + 1)),
      );
      inflows.push({
        generated: channel.pool.rows[channel.evaluate(formulas, at, context, 0)],
        inherited: passing.map((item) => lr0.kernelIndex(state, item)).sort((a, b) => a - b),
      });
    }
    return (nonterminal) => inflows[placeIn(plan, nonterminal)];
  }
}
