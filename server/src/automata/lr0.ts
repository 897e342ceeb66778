import { lowestBit, mixHash, newRow } from "../grammar/bits";
import { type CoreId, type ItemId, NONE, type SymbolId } from "../grammar/ids";
import { Groups, IntList } from "../grammar/intList";
import type { Items } from "../grammar/items";
import { type Checkpoint, LimitExceeded, LIMITS } from "../grammar/limits";
import { Automaton } from "./automaton";

const SUBJECT = "The LR(0) automaton";

export function buildLr0(items: Items, checkpoint: Checkpoint): Automaton {
  return new Lr0Builder(items).build(checkpoint);
}

/** Breadth first. Every working array is reused from state to state, and stamped rather than cleared. */
class Lr0Builder {
  private readonly kernelStart = new IntList();
  private readonly kernelItems = new IntList();
  private readonly listedItems = new IntList();
  private readonly symbol = new IntList();
  private readonly transitionStart = new IntList();
  private readonly targets = new IntList();
  private readonly shiftCount = new IntList();
  private readonly reductionStart = new IntList();
  private readonly reductions = new IntList();

  /** Most kernels are one item, and need no hashing. Zero is "none yet": state 0 is never a target. */
  private readonly coreOfLoneItem: Int32Array;
  private readonly newestByHash = new Map<number, CoreId>();
  private readonly olderWithHash = new IntList();

  /** The current state's items, then chained by the symbol after their dot. */
  private readonly closure: Int32Array;
  private readonly chainHead: Int32Array;
  private readonly chainTail: Int32Array;
  private readonly chainNext: Int32Array;
  private readonly symbolSeenIn: Int32Array;
  private readonly seenSymbols: Int32Array;
  private readonly seenRow: Int32Array;
  private readonly targetOn: Int32Array;
  private readonly candidate: Int32Array;
  private readonly itemStamp: Int32Array;
  private stamp = 0;
  private visitedItems = 0;

  private readonly textbook: boolean;
  private readonly cutRank?: Int32Array;

  constructor(private readonly items: Items) {
    const { symbols, conventions, policy } = items.rules;
    const byItem = (): Int32Array => new Int32Array(items.count);
    const bySymbol = (): Int32Array => new Int32Array(symbols.length);
    this.coreOfLoneItem = byItem();
    this.closure = byItem();
    this.chainNext = byItem();
    this.candidate = byItem();
    this.itemStamp = byItem();
    this.chainHead = bySymbol();
    this.chainTail = bySymbol();
    this.symbolSeenIn = bySymbol().fill(NONE);
    this.seenSymbols = bySymbol();
    this.targetOn = bySymbol();
    this.seenRow = newRow(symbols.length);
    this.textbook = conventions.numbering === "textbook";
    if (policy.cutRank) {
      this.cutRank = items.next.map((symbol, item) =>
        symbol === NONE ? 0 : policy.cutRank!(items.production[item], items.dot(item)),
      );
    }
  }

  build(checkpoint: Checkpoint): Automaton {
    const { items } = this;
    for (const starts of [this.kernelStart, this.transitionStart, this.reductionStart]) starts.push(0);
    for (const entry of items.rules.entries) {
      const productions = items.productionsOf.of(entry);
      productions.forEach((production, at) => (this.candidate[at] = items.first[production]));
      this.addCore(productions.length, NONE, NONE);
    }
    for (let core = 0; core < this.symbol.length; core++) {
      if ((core & 63) === 0) checkpoint();
      this.addTransitions(this.close(core));
      if (this.visitedItems > LIMITS.closureItems) throw new LimitExceeded(SUBJECT, LIMITS.closureItems, "items");
      if (this.targets.length > LIMITS.transitions) throw new LimitExceeded(SUBJECT, LIMITS.transitions, "transitions");
    }
    const kernels = new Groups(this.kernelStart.view(), this.kernelItems.view());
    const cores = {
      items,
      kernels,
      listedKernels: new Groups(kernels.start, this.listedItems.view()),
      reductions: new Groups(this.reductionStart.view(), this.reductions.view()),
      symbol: this.symbol.view(),
      shiftCount: this.shiftCount.view(),
    };
    const identity = cores.symbol.map((_, core) => core);
    return new Automaton(cores, identity, new Groups(this.transitionStart.view(), this.targets.view()));
  }

  /** Closes the kernel, records the reductions, and returns how many symbols follow a dot. */
  private close(core: CoreId): number {
    const { closure, chainHead, chainTail, chainNext, symbolSeenIn, seenSymbols, seenRow, reductions } = this;
    const { next, first, production, productionsOf, rules } = this.items;
    let size = 0;
    for (let at = this.kernelStart.data[core]; at < this.kernelStart.data[core + 1]; at++) {
      closure[size++] = this.listedItems.data[at];
    }
    const firstReduction = reductions.length;
    let symbolCount = 0;
    for (let at = 0; at < size; at++) {
      const item = closure[at];
      const symbol = next[item];
      if (symbol === NONE) {
        reductions.push(production[item]);
        continue;
      }
      if (symbolSeenIn[symbol] === core) {
        chainNext[chainTail[symbol]] = item;
        chainTail[symbol] = item;
        continue;
      }
      symbolSeenIn[symbol] = core;
      seenSymbols[symbolCount++] = symbol;
      seenRow[symbol >>> 5] |= 1 << symbol;
      chainHead[symbol] = chainTail[symbol] = item;
      if (symbol < rules.terminalCount) continue;
      for (let own = productionsOf.start[symbol]; own < productionsOf.start[symbol + 1]; own++) {
        closure[size++] = first[productionsOf.values[own]];
      }
    }
    if (reductions.length - firstReduction > 1) reductions.data.subarray(firstReduction, reductions.length).sort();
    this.reductionStart.push(reductions.length);
    this.visitedItems += size;
    return symbolCount;
  }

  private addTransitions(symbolCount: number): void {
    const { seenSymbols, seenRow, targetOn, targets, textbook } = this;
    const { terminalCount } = this.items.rules;
    // Textbooks number the successors as their symbols appear; Bison does by symbol, the order in which they are kept.
    if (textbook) for (let at = 0; at < symbolCount; at++) targetOn[seenSymbols[at]] = this.successor(seenSymbols[at]);
    targets.reserve(symbolCount);
    const { data } = targets;
    const end = targets.length + symbolCount;
    let shifts = 0;
    for (let word = 0, filled = targets.length; filled < end; word++) {
      for (let bits = seenRow[word]; bits !== 0; bits &= bits - 1) {
        const symbol = word * 32 + lowestBit(bits);
        data[filled++] = textbook ? targetOn[symbol] : this.successor(symbol);
        if (symbol < terminalCount) shifts++;
      }
      seenRow[word] = 0;
    }
    targets.length = end;
    this.transitionStart.push(end);
    this.shiftCount.push(shifts);
  }

  private successor(symbol: SymbolId): CoreId {
    const head = this.chainHead[symbol];
    const known = head === this.chainTail[symbol] ? this.coreOfLoneItem[head + 1] : 0;
    return known || this.findOrAddSuccessor(symbol);
  }

  private findOrAddSuccessor(symbol: SymbolId): CoreId {
    const { candidate, chainNext, itemStamp } = this;
    let size = 0;
    for (let item = this.chainHead[symbol], tail = this.chainTail[symbol]; ; item = chainNext[item]) {
      candidate[size++] = item + 1;
      if (item === tail) break;
    }
    if (this.cutRank && symbol < this.items.rules.terminalCount) size = this.applyCuts(this.cutRank, size);
    if (size === 1) return (this.coreOfLoneItem[candidate[0]] ||= this.addCore(1, symbol, NONE));

    // A sum, so that the order of the items does not matter and known kernels need no sorting.
    let hash = 0;
    const stamp = ++this.stamp;
    for (let at = 0; at < size; at++) {
      hash = (hash + mixHash(size, candidate[at])) & 0x3fffffff;
      itemStamp[candidate[at]] = stamp;
    }
    const newest = this.newestByHash.get(hash) ?? NONE;
    for (let core = newest; core !== NONE; core = this.olderWithHash.data[core]) {
      let at = this.kernelStart.data[core];
      const end = this.kernelStart.data[core + 1];
      if (end - at !== size) continue;
      while (at < end && itemStamp[this.kernelItems.data[at]] === stamp) at++;
      if (at === end) return core;
    }
    const core = this.addCore(size, symbol, newest);
    this.newestByHash.set(hash, core);
    return core;
  }

  private applyCuts(cutRank: Int32Array, size: number): number {
    const { candidate } = this;
    let highest = 0;
    let kept = 0;
    for (let at = 0; at < size; at++) {
      const rank = cutRank[candidate[at] - 1];
      if (rank > highest) [highest, kept] = [rank, 0];
      if (rank === highest) candidate[kept++] = candidate[at];
    }
    return kept;
  }

  private addCore(size: number, symbol: SymbolId, olderWithHash: CoreId): CoreId {
    const { candidate, kernelItems, listedItems } = this;
    if (this.symbol.length >= LIMITS.states) throw new LimitExceeded(SUBJECT, LIMITS.states, "states");
    if (kernelItems.length > LIMITS.transitions) throw new LimitExceeded(SUBJECT, LIMITS.transitions, "kernel items");
    if (this.textbook) for (let at = 0; at < size; at++) listedItems.push(candidate[at]);
    if (size > 1) candidate.subarray(0, size).sort();
    for (let at = 0; at < size; at++) {
      const item: ItemId = candidate[at];
      kernelItems.push(item);
      if (!this.textbook) listedItems.push(item);
    }
    this.kernelStart.push(kernelItems.length);
    this.olderWithHash.push(olderWithHash);
    this.symbol.push(symbol);
    return this.symbol.length - 1;
  }
}
