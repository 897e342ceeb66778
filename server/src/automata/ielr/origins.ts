import { type BitRow, newRow } from "../../grammar/bits";
import type { CoreId, ItemId } from "../../grammar/ids";
import type { Automaton } from "../automaton";
import { type Inflow, Inflows, slotOf } from "../corePlan";
import type { Flow } from "../lookaheads";

/** Where the lookaheads of any item of a core come from: the paper's always_follows and follow_kernel_items. */
export class Origins {
  private readonly inflows: Inflows;
  private readonly nothing: BitRow;
  private readonly bySlot: (Inflow[] | undefined)[];

  constructor(
    private readonly lr0: Automaton,
    flow: Flow,
  ) {
    this.inflows = new Inflows(lr0, flow);
    this.nothing = newRow(flow.bitCount);
    this.bySlot = new Array<Inflow[] | undefined>(lr0.stateCount).fill(undefined);
  }

  of(core: CoreId, item: ItemId): Inflow {
    return (this.bySlot[core] ??= this.plan(core))[slotOf(this.lr0, core, item)];
  }

  private plan(core: CoreId): Inflow[] {
    const kernel = Array.from(this.lr0.cores.kernels.of(core), (_, index): Inflow => ({
      generated: this.nothing,
      inherited: [index],
    }));
    return kernel.concat(this.inflows.of(core));
  }
}
