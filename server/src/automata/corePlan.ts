import { addBit, type BitRow, membersOf, wordsFor } from "../grammar/bits";
import type { CoreId, ItemId } from "../grammar/ids";
import { Groups, IntList } from "../grammar/intList";
import type { Automaton } from "./automaton";
import type { Flow } from "./lookaheads";

/** What the items of one closure nonterminal carry, whatever the kernel carries. */
export interface Inflow {
  readonly generated: BitRow;
  /** The kernel items, by index, whose own sets are added. */
  readonly inherited: readonly number[];
}

/**
 * A slot is something in a core that carries one set: each kernel item, then each nonterminal of the closure in the
 * order of the core's gotos.
 */
export function slotOf(lr0: Automaton, core: CoreId, item: ItemId): number {
  const state: number = core;
  if (lr0.items.isKernel(item)) return lr0.kernelIndex(state, item);
  return lr0.cores.kernels.sizeOf(core) + lr0.transitionOn(state, lr0.items.lhsOf(item)) - lr0.firstGoto(state);
}

/** For each transition of the core: the slot that each kernel item of its target comes from. */
export function sourceSlots(lr0: Automaton, core: CoreId): Groups {
  const { start, values } = lr0.cores.kernels;
  const targets = lr0.transitions.of(core);
  const firstSlot = new Int32Array(targets.length + 1);
  const slots = new IntList(targets.length * 2);
  targets.forEach((target, index) => {
    for (let at = start[target]; at < start[target + 1]; at++) slots.push(slotOf(lr0, core, values[at] - 1));
    firstSlot[index + 1] = slots.length;
  });
  return new Groups(firstSlot, slots.view());
}

/** Closes the core once, symbolically, so that each state with this core needs only a few unions. */
export function inflows(lr0: Automaton, core: CoreId, flow: Flow): Inflow[] {
  const gotos = lr0.transitions.of(core).subarray(lr0.cores.shiftCount[core]);
  if (gotos.length === 0) return [];
  const { start, values } = lr0.cores.kernels;
  const kernelSize = lr0.cores.kernels.sizeOf(core);
  const words = wordsFor(flow.bitCount);
  // Each row is the generated set, then one bit for each kernel item.
  const width = words + wordsFor(kernelSize);
  const rows = new Int32Array(gotos.length * width);
  const rowOf = (index: number): BitRow => rows.subarray(index * width, (index + 1) * width);
  const heirs: number[][] = Array.from(gotos, () => []);
  gotos.forEach((target, index) => {
    const row = rowOf(index);
    for (let at = start[target]; at < start[target + 1]; at++) {
      flow.generate(values[at], row);
      if (!flow.propagates(values[at])) continue;
      const slot = slotOf(lr0, core, values[at] - 1);
      if (slot < kernelSize) addBit(row, words * 32 + slot);
      else heirs[slot - kernelSize].push(index);
    }
  });
  const changed = Array.from(gotos, (_, index) => index);
  for (let from = changed.pop(); from !== undefined; from = changed.pop()) {
    for (const heir of heirs[from]) {
      let gained = 0;
      for (let word = 0; word < width; word++) {
        gained |= rows[from * width + word] & ~rows[heir * width + word];
        rows[heir * width + word] |= rows[from * width + word];
      }
      if (gained !== 0) changed.push(heir);
    }
  }
  return Array.from(gotos, (_, index) => ({
    generated: rows.subarray(index * width, index * width + words),
    inherited: membersOf(rows.subarray(index * width + words, (index + 1) * width)),
  }));
}
