import { newRow } from "../../grammar/bits";
import type { CoreId, ItemId } from "../../grammar/ids";
import type { Automaton } from "../automaton";
import { type Inflow, inflows, slotOf } from "../corePlan";
import type { Flow } from "../lookaheads";

/** Where the lookaheads of any item of a core come from: the paper's always_follows and follow_kernel_items. */
export class Origins {
  private readonly bySlot: (Inflow[] | undefined)[];

  constructor(
    private readonly lr0: Automaton,
    private readonly flow: Flow,
  ) {
    this.bySlot = new Array<Inflow[] | undefined>(lr0.stateCount).fill(undefined);
  }

  of(core: CoreId, item: ItemId): Inflow {
    return (this.bySlot[core] ??= this.plan(core))[slotOf(this.lr0, core, item)];
  }

  private plan(core: CoreId): Inflow[] {
    const generated = newRow(this.flow.bitCount);
    const kernel = Array.from(this.lr0.cores.kernels.of(core), (_, index): Inflow => ({
      generated,
      inherited: [index],
    }));
    return kernel.concat(inflows(this.lr0, core, this.flow));
  }
}
