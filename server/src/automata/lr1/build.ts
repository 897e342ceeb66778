import { type BitRow, mixHash } from "../../base/bits";
import { HashIndex } from "../../base/hashIndex";
import { NONE } from "../../base/ids";
import { Groups, IntList } from "../../base/intList";
import { type Checkpoint, LimitExceeded, LIMITS } from "../../base/limits";
import type { CoreId, ItemId, StateId } from "../../grammar/ids";
import type { SymbolSets } from "../../grammar/sets";
import { Automaton } from "../automaton";
import { attributeFlow, type Lookaheads, setKeys, tokenFlow } from "../lookaheads";
import { Channel, endOfFormula } from "./channel";
import { type ClosurePlan, placeIn } from "./closurePlans";
import { CorePlans } from "./corePlans";

const SUBJECT = "The canonical LR(1) automaton";
/** Room for this many spares copying the transitions as they grow. */
const USUAL_STATES_PER_CORE = 10;
const MOST_ROOM = 1 << 20;

/**
 * Knuth's automaton. A state is an LR(0) core with interned sets for its kernel items. States that close the same
 * nonterminals in the same context share that instance of the closure: its sets, and the targets of its moves.
 */
export function buildLr1(
  lr0: Automaton,
  sets: SymbolSets,
  checkpoint: Checkpoint,
): { automaton: Automaton; lookaheads: Lookaheads } {
  return new Lr1Builder(lr0, sets).build(checkpoint);
}

class Lr1Builder {
  private readonly channels: Channel[];
  private readonly plans: CorePlans;
  private readonly core = new IntList();
  private readonly parents = new IntList();
  /** By state: where its sets begin in `kernelSets`, which has one entry for each slot and channel. */
  private readonly setsAt = new IntList();
  private readonly kernelSets = new IntList();
  private readonly states = new HashIndex();
  /** By state: its place in `instances`. */
  private readonly instanceOf = new IntList();
  /**
   * Each is the values of its closure's formulas, then a target for each move, or zero until that is known. Before its
   * place stand the context and the closure's number.
   */
  private readonly instances = new IntList();
  private readonly instanceIndex = new HashIndex();
  private readonly transitionStart = new IntList();
  private readonly targets: IntList;
  private readonly keyOfItem: Int32Array;
  /** By key: where its sets are in the kernel sets or the instance of the state being expanded. */
  private readonly placeOfKey: Int32Array;
  private entered?: ClosurePlan;
  private readonly bisonNumbers: boolean;

  constructor(
    private readonly lr0: Automaton,
    sets: SymbolSets,
  ) {
    const { items } = lr0;
    const flows = items.rules.policy.attributes ? [tokenFlow(sets), attributeFlow(sets)] : [tokenFlow(sets)];
    this.channels = flows.map((flow) => new Channel(flow, items.count));
    this.plans = new CorePlans(lr0, this.channels);
    this.targets = new IntList(Math.min(lr0.transitions.values.length * USUAL_STATES_PER_CORE, MOST_ROOM));
    this.keyOfItem = setKeys(items);
    this.placeOfKey = new Int32Array(items.count + items.rules.symbols.length);
    this.bisonNumbers = items.rules.conventions.numbering === "bison";
    // Bison gives the first state with each core that core's number, and appends the rest.
    if (this.bisonNumbers) for (let core = 0; core < lr0.stateCount; core++) this.reserveState(core);
  }

  build(checkpoint: Checkpoint): { automaton: Automaton; lookaheads: Lookaheads } {
    const { lr0, kernelSets, channels, parents } = this;
    lr0.items.rules.entries.forEach((entry, core) => {
      const start = kernelSets.length;
      for (const channel of channels) kernelSets.push(channel.setOf(channel.flow.ofEntry(entry)));
      this.addState(core, start);
      parents.push(NONE);
    });
    this.transitionStart.push(0);
    for (let state = 0; state < this.core.length; state++) {
      if ((state & 63) === 0) checkpoint();
      this.expand(state);
      while (parents.length < this.core.length) parents.push(state);
      if (Math.max(this.targets.length, kernelSets.length, this.instances.length / 4) > LIMITS.transitions) {
        throw new LimitExceeded(SUBJECT, LIMITS.transitions, "transitions or kernel items");
      }
    }
    const transitions = new Groups(this.transitionStart.view(), this.targets.view());
    const byproducts = this.bisonNumbers ? {} : { parents: parents.view() };
    const none = new Int32Array(0);
    return {
      automaton: new Automaton(lr0.cores, this.core.view(), transitions, byproducts),
      lookaheads: {
        tokens: (state, item) => this.rowOf(state, item, 0),
        attributes: (state, item) => (channels.length > 1 ? this.rowOf(state, item, 1) : none),
      },
    };
  }

  private rowOf(state: StateId, item: ItemId, channel: number): BitRow {
    const { plans, lr0 } = this;
    const core = this.core.data[state];
    const { rows } = this.channels[channel].pool;
    if (lr0.items.isKernel(item))
      return rows[this.kernelSets.data[this.setsAt.data[state] + plans.placeOf(core, item) + channel]];
    const place = placeIn(plans.closureOf[core]!, lr0.items.lhsOf(item));
    return rows[this.instances.data[this.instanceOf.data[state] + place + channel]];
  }

  private expand(state: StateId): void {
    const { targets, plans } = this;
    const core = this.core.data[state];
    const { start, values: targetCores } = this.lr0.transitions;
    const count = start[core + 1] - start[core];
    this.transitionStart.push(targets.length + count);
    if (count === 0) return this.instanceOf.push(NONE);
    let step = plans.of(core);
    const steps = plans.plans.data;
    const closure = plans.closureOf[core];
    const firstSet = this.setsAt.data[state];
    const instance = closure ? this.instanceFor(closure, step, firstSet) : NONE;
    this.instanceOf.push(instance);
    for (let left = closure?.contextSize ?? 0; left > 0; left--) step = endOfFormula(steps, step);
    let isEntered = false;
    targets.reserve(count);
    const { data: row, length: first } = targets;
    const shared = this.instances.data;
    const firstMove = instance + (closure?.formulaCount ?? 0);
    for (const end = step + 2 * count; step < end; step += 2) {
      const index = steps[step];
      const move = steps[step + 1];
      let target = move === NONE ? 0 : shared[firstMove + move];
      if (target === 0) {
        if (!isEntered) this.enter(core, closure);
        isEntered = true;
        target = this.successor(targetCores[start[core] + index], firstSet, instance);
        if (move !== NONE) shared[firstMove + move] = target;
      }
      row[first + index] = target;
    }
    targets.length += count;
  }

  private enter(core: CoreId, closure: ClosurePlan | undefined): void {
    const { placeOfKey } = this;
    const { slotOf } = this.plans;
    const { items, cores } = this.lr0;
    const { start, values } = cores.kernels;
    const width = this.channels.length;
    for (let at = start[core], end = start[core + 1]; at < end; at++) placeOfKey[values[at]] = slotOf[at] * width;
    if (!closure || closure === this.entered) return;
    this.entered = closure;
    const { closed, places } = closure;
    for (let at = 0; at < closed.length; at++) placeOfKey[items.count + closed[at]] = places[at];
  }

  private instanceFor(closure: ClosurePlan, plan: number, firstSet: number): number {
    const { instances, instanceIndex, plans } = this;
    const { id, contextSize, firstFormula, formulaCount, symbols } = closure;
    // The candidate is written past the end of the list, and kept only if it is new.
    instances.reserve(contextSize + 1 + formulaCount + symbols.length);
    const { data, length: start } = instances;
    const place = start + contextSize + 1;
    this.evaluate(plans.plans.data, plan, contextSize, this.kernelSets.data, firstSet, start);
    data[place - 1] = id;
    let hash = 0;
    for (let at = start; at < place; at++) hash = mixHash(hash + 1, data[at]);
    for (let known = instanceIndex.first(hash); known !== NONE; known = instanceIndex.next(hash)) {
      if (data[known - 1] === id && repeats(data, start, place, known - place)) return known;
    }
    this.evaluate(plans.closures.formulas.data, firstFormula, formulaCount, data, start, place);
    instances.length = place + formulaCount + symbols.length;
    for (let at = place + formulaCount; at < instances.length; at++) data[at] = 0;
    instanceIndex.add(hash, place);
    return place;
  }

  /** Writes the values of a run of formulas, which take the channels in turn, into `instances` from `place` on. */
  private evaluate(
    formulas: Int32Array,
    start: number,
    count: number,
    sets: Int32Array,
    first: number,
    place: number,
  ): void {
    const { channels } = this;
    const { data } = this.instances;
    for (let at = 0, formula = start; at < count; at++, formula = endOfFormula(formulas, formula))
      data[place + at] = channels[at % channels.length].evaluate(formulas, formula, sets, first);
  }

  /** The state with this core that the state being expanded leads to. */
  private successor(core: CoreId, firstSet: number, instance: number): StateId {
    const { kernelSets, keyOfItem, placeOfKey, states } = this;
    const { start: slotStart, values: slots } = this.plans.slots;
    const width = this.channels.length;
    const itemCount = keyOfItem.length;
    kernelSets.reserve((slotStart[core + 1] - slotStart[core]) * width);
    const { data, length: start } = kernelSets;
    let end = start;
    let hash = core;
    for (let slot = slotStart[core]; slot < slotStart[core + 1]; slot++) {
      const key = keyOfItem[slots[slot] - 1];
      const source = key < itemCount ? data : this.instances.data;
      const place = placeOfKey[key] + (key < itemCount ? firstSet : instance);
      for (let channel = 0; channel < width; channel++)
        hash = mixHash(hash + 1, (data[end++] = source[place + channel]));
    }
    for (let state = states.first(hash); state !== NONE; state = states.next(hash)) {
      if (this.core.data[state] === core && repeats(data, start, end, this.setsAt.data[state] - start)) return state;
    }
    kernelSets.length = end;
    const state = this.addState(core, start);
    states.add(hash, state);
    return state;
  }

  private reserveState(core: CoreId): StateId {
    if (this.core.length >= LIMITS.states) throw new LimitExceeded(SUBJECT, LIMITS.states, "states");
    this.core.push(core);
    this.setsAt.push(NONE);
    return this.core.length - 1;
  }

  private addState(core: CoreId, setsAt: number): StateId {
    const state: number = this.bisonNumbers && this.setsAt.data[core] === NONE ? core : this.reserveState(core);
    this.setsAt.data[state] = setsAt;
    return state;
  }
}

/** Whether the values from `start` up to `end` also stand `offset` places further. */
function repeats(values: Int32Array, start: number, end: number, offset: number): boolean {
  for (let at = start; at < end; at++) if (values[at] !== values[at + offset]) return false;
  return true;
}
