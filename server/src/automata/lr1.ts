import { addAll, addBit, type BitRow, EMPTY_SET, mixHash, SetPool, wordsFor } from "../grammar/bits";
import { type CoreId, type ItemId, NONE, type SetId, type StateId } from "../grammar/ids";
import { Groups, IntList } from "../grammar/intList";
import { type Checkpoint, LimitExceeded, LIMITS } from "../grammar/limits";
import type { SymbolSets } from "../grammar/sets";
import { Automaton, closureOf } from "./automaton";
import { inflows, slotOf, sourceSlots } from "./corePlan";
import { attributeFlow, type Flow, type Lookaheads, tokenFlow } from "./lookaheads";

const SUBJECT = "The canonical LR(1) automaton";

/** Knuth's automaton. A state is an LR(0) core with one interned set for each kernel item. */
export function buildLr1(
  lr0: Automaton,
  sets: SymbolSets,
  checkpoint: Checkpoint,
): { automaton: Automaton; lookaheads: Lookaheads } {
  return new Lr1Builder(lr0, sets).build(checkpoint);
}

/** The sets of one flow: tokens, or the policy's attributes. */
class Channel {
  readonly pool: SetPool;
  private readonly scratch: BitRow;
  private readonly unions: (Map<SetId, SetId> | undefined)[] = [];

  constructor(readonly flow: Flow) {
    this.pool = new SetPool(wordsFor(flow.bitCount));
    this.scratch = new Int32Array(this.pool.words);
  }

  setOf(members: readonly number[]): SetId {
    this.scratch.fill(0);
    for (const member of members) addBit(this.scratch, member);
    return this.pool.intern(this.scratch);
  }

  union(a: SetId, b: SetId): SetId {
    if (a === b || b === EMPTY_SET) return a;
    if (a === EMPTY_SET) return b;
    const withA = (this.unions[a] ??= new Map());
    let union = withA.get(b);
    if (union === undefined) {
      this.scratch.set(this.pool.rows[a]);
      addAll(this.scratch, this.pool.rows[b]);
      withA.set(b, (union = this.pool.intern(this.scratch)));
    }
    return union;
  }
}

interface Plan {
  /** For each channel and closure nonterminal. */
  readonly inflows: readonly (readonly { readonly generated: SetId; readonly inherited: readonly number[] }[])[];
  readonly sources: Groups;
  /** The transitions, by index, in the order in which their targets are numbered. */
  readonly order: Int32Array;
  /** By transition: 1 if its target is the same for every state with this core. */
  readonly isFixed: Uint8Array;
  /** The first state expanded with this core, which knows those targets. */
  firstState: StateId;
}

class Lr1Builder {
  private readonly channels: Channel[];
  private readonly plans: (Plan | undefined)[];
  private readonly core = new IntList();
  /** By state: where its sets begin in `kernelSets`, which has one entry for each kernel item and channel. */
  private readonly setsAt = new IntList();
  private readonly kernelSets = new IntList();
  private readonly hashes = new IntList();
  /** Open addressing; an entry is a state plus one. */
  private buckets = new Int32Array(1024);
  private readonly transitionStart = new IntList();
  private readonly targets = new IntList();
  private readonly slots = new IntList();
  private readonly bisonNumbers: boolean;

  constructor(
    private readonly lr0: Automaton,
    sets: SymbolSets,
  ) {
    const flows = lr0.items.rules.policy.attributes ? [tokenFlow(sets), attributeFlow(sets)] : [tokenFlow(sets)];
    this.channels = flows.map((flow) => new Channel(flow));
    this.plans = new Array<Plan | undefined>(lr0.stateCount).fill(undefined);
    this.bisonNumbers = lr0.items.rules.conventions.numbering === "bison";
    // Bison gives the first state with each core that core's number, and appends the rest.
    if (this.bisonNumbers) for (let core = 0; core < lr0.stateCount; core++) this.reserveState(core);
  }

  build(checkpoint: Checkpoint): { automaton: Automaton; lookaheads: Lookaheads } {
    const { lr0, kernelSets, channels } = this;
    lr0.items.rules.entries.forEach((entry, core) => {
      const start = kernelSets.length;
      for (let count = lr0.cores.kernels.sizeOf(core); count > 0; count--) {
        for (const channel of channels) kernelSets.push(channel.setOf(channel.flow.ofEntry(entry)));
      }
      this.addState(core, start, 0);
    });
    this.transitionStart.push(0);
    for (let state = 0; state < this.core.length; state++) {
      if ((state & 63) === 0) checkpoint();
      this.expand(state);
      if (Math.max(this.targets.length, kernelSets.length) > LIMITS.transitions) {
        throw new LimitExceeded(SUBJECT, LIMITS.transitions, "transitions or kernel items");
      }
    }
    const transitions = new Groups(this.transitionStart.view(), this.targets.view());
    const none = new Int32Array(0);
    return {
      automaton: new Automaton(lr0.cores, this.core.view(), transitions),
      lookaheads: {
        tokens: (state, item) => this.rowOf(state, item, 0),
        attributes: (state, item) => (channels.length > 1 ? this.rowOf(state, item, 1) : none),
      },
    };
  }

  private rowOf(state: StateId, item: ItemId, channel: number): BitRow {
    const slot = slotOf(this.lr0, this.core.data[state], item);
    return this.channels[channel].pool.rows[this.setInSlot(state, slot, channel)];
  }

  private setInSlot(state: StateId, slot: number, channel: number): SetId {
    const core = this.core.data[state];
    const width = this.channels.length;
    const first = this.setsAt.data[state] + channel;
    const kernelSize = this.lr0.cores.kernels.sizeOf(core);
    if (slot < kernelSize) return this.kernelSets.data[first + slot * width];
    const { generated, inherited } = this.plans[core]!.inflows[channel][slot - kernelSize];
    let set = generated;
    for (let at = 0; at < inherited.length; at++) {
      set = this.channels[channel].union(set, this.kernelSets.data[first + inherited[at] * width]);
    }
    return set;
  }

  private expand(state: StateId): void {
    const { lr0, targets, kernelSets, slots } = this;
    const core = this.core.data[state];
    const plan = (this.plans[core] ??= this.planFor(core));
    const width = this.channels.length;
    const slotCount = lr0.cores.kernels.sizeOf(core) + plan.inflows[0].length;
    slots.length = 0;
    for (let slot = 0; slot < slotCount; slot++) {
      for (let channel = 0; channel < width; channel++) slots.push(this.setInSlot(state, slot, channel));
    }

    const { order, sources, isFixed, firstState } = plan;
    const row = targets.length;
    const knownRow = firstState === NONE ? NONE : this.transitionStart.data[firstState];
    const coreRow = lr0.transitions.start[core];
    targets.reserve(order.length);
    for (let step = 0; step < order.length; step++) {
      const index = order[step];
      if (isFixed[index] === 1 && knownRow !== NONE) {
        targets.data[row + index] = targets.data[knownRow + index];
        continue;
      }
      // The candidate's sets are written past the end of the list, and kept only if the state is new.
      const targetCore = lr0.transitions.values[coreRow + index];
      kernelSets.reserve(sources.sizeOf(index) * width);
      const { data } = kernelSets;
      let end = kernelSets.length;
      let hash = targetCore;
      for (let at = sources.start[index]; at < sources.start[index + 1]; at++) {
        for (let channel = 0; channel < width; channel++) {
          hash = mixHash(hash + 1, (data[end++] = slots.data[sources.values[at] * width + channel]));
        }
      }
      targets.data[row + index] = this.findOrAdd(targetCore, end, hash);
    }
    targets.length += order.length;
    this.transitionStart.push(targets.length);
    if (firstState === NONE) plan.firstState = state;
  }

  private findOrAdd(core: CoreId, end: number, hash: number): StateId {
    const { buckets, kernelSets } = this;
    const { data, length: start } = kernelSets;
    for (
      let bucket = hash & (buckets.length - 1);
      buckets[bucket] !== 0;
      bucket = (bucket + 1) & (buckets.length - 1)
    ) {
      const state = buckets[bucket] - 1;
      if (this.hashes.data[state] !== hash || this.core.data[state] !== core) continue;
      const offset = this.setsAt.data[state] - start;
      let at = start;
      while (at < end && data[at] === data[at + offset]) at++;
      if (at === end) return state;
    }
    kernelSets.length = end;
    return this.addState(core, start, hash);
  }

  private reserveState(core: CoreId): StateId {
    if (this.core.length >= LIMITS.states) throw new LimitExceeded(SUBJECT, LIMITS.states, "states");
    this.core.push(core);
    this.setsAt.push(NONE);
    this.hashes.push(0);
    return this.core.length - 1;
  }

  private addState(core: CoreId, setsAt: number, hash: number): StateId {
    const state: number = this.bisonNumbers && this.setsAt.data[core] === NONE ? core : this.reserveState(core);
    if (this.core.length * 2 > this.buckets.length) {
      this.buckets = new Int32Array(2 ** Math.ceil(Math.log2(this.core.length * 4)));
      for (let known = 0; known < this.core.length; known++) if (this.setsAt.data[known] !== NONE) this.index(known);
    }
    this.setsAt.data[state] = setsAt;
    this.hashes.data[state] = hash;
    this.index(state);
    return state;
  }

  private index(state: StateId): void {
    const mask = this.buckets.length - 1;
    let bucket = this.hashes.data[state] & mask;
    while (this.buckets[bucket] !== 0) bucket = (bucket + 1) & mask;
    this.buckets[bucket] = state + 1;
  }

  private planFor(core: CoreId): Plan {
    const { lr0 } = this;
    const kernelSize = lr0.cores.kernels.sizeOf(core);
    const flows = this.channels.map(({ flow, pool }) =>
      inflows(lr0, core, flow).map(({ generated, inherited }) => ({ generated: pool.intern(generated), inherited })),
    );
    const sources = sourceSlots(lr0, core);
    const isConstant = flows[0].map((_, index) => flows.every((flow) => flow[index].inherited.length === 0));
    const isFixed = new Uint8Array(lr0.transitions.sizeOf(core)).fill(1);
    for (let index = 0; index < isFixed.length; index++) {
      for (let at = sources.start[index]; at < sources.start[index + 1]; at++) {
        if (sources.values[at] < kernelSize || !isConstant[sources.values[at] - kernelSize]) isFixed[index] = 0;
      }
    }
    return { inflows: flows, sources, order: this.numberingOrder(core), isFixed, firstState: NONE };
  }

  private numberingOrder(core: CoreId): Int32Array {
    const { lr0 } = this;
    if (this.bisonNumbers) return lr0.transitions.of(core).map((_, index) => index);
    const symbols = new Set(closureOf(lr0.cores, core).map((item) => lr0.items.next[item]));
    symbols.delete(NONE);
    const state: number = core;
    return Int32Array.from(symbols, (symbol) => lr0.transitionOn(state, symbol) - lr0.transitions.start[core]);
  }
}
