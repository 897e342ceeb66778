import { lowestBit, newRow } from "../../base/bits";
import { NONE } from "../../base/ids";
import { IntList } from "../../base/intList";
import type { SymbolId } from "../../grammar/ids";
import type { Items } from "../../grammar/items";
import type { Kernels } from "./kernels";

/** The items that closure adds for one list of nonterminals. Its moves are `Closures`' from `start` up to `end`. */
export interface Closure {
  readonly start: number;
  readonly end: number;
  /** How many of its moves are on terminals. */
  readonly shiftCount: number;
  /** Its empty productions. */
  readonly reductions: readonly number[];
  /** The moves that do not just finish one production. */
  readonly busy: readonly number[];
  /** The moves that have no target yet, in the order in which the dialect numbers their targets. */
  readonly waiting: number[];
}

type MoveLists = readonly [symbol: IntList, target: IntList, moved: IntList];
let lastLists: WeakRef<MoveLists> | undefined;

/**
 * The moves take more memory than the automaton, and are of no use once it is built. So each build writes over those of
 * the last, unless the collector has taken them. No build begins while another is under way.
 */
function emptyLists(): MoveLists {
  const lists = lastLists?.deref() ?? ([new IntList(), new IntList(), new IntList()] as const);
  lastLists = new WeakRef(lists);
  for (const list of lists) list.length = 0;
  return lists;
}

/**
 * Closes each list of nonterminals once. In a large grammar hundreds of states expect the same ones, such as an
 * expression or a name with its hundreds of keywords, so this is most of the work of building LR(0) states.
 * A move is the items of one closure with one symbol after the dot. A closure's moves ascend by symbol.
 */
export class Closures {
  /** By move. */
  readonly symbol: IntList;
  /** By move: where it leads from a state whose kernel has no item with that symbol; zero until that is known. */
  readonly target: IntList;
  itemCount = 0;
  /** By move: its only item with the dot moved on, or the complement of the place of several in `itemLists`. */
  private readonly moved: IntList;
  /** Each list ends with `NONE`. */
  private readonly itemLists = new IntList();

  private readonly known = new Map<string | number, Closure>();
  private readonly empty: Closure = { start: 0, end: 0, shiftCount: 0, reductions: [], busy: [], waiting: [] };
  /** In the order of `productionsOf`: each production's first symbol, and its item with the dot after that. */
  private readonly opener: Int32Array;
  private readonly opened: Int32Array;
  /** Stamped with the closure being built, so never cleared. */
  private readonly closedIn: Int32Array;
  private readonly seenRow: Int32Array;
  /** By seen symbol: how many items came before its first, and that item, complemented if a chain of others follows. */
  private readonly appearance: Int32Array;
  private readonly chainHead: Int32Array;
  private readonly chainTail: Int32Array;
  private readonly chainNext: Int32Array;

  constructor(
    private readonly items: Items,
    private readonly kernels: Kernels,
  ) {
    const { length } = items.rules.symbols;
    const { values } = items.productionsOf;
    [this.symbol, this.target, this.moved] = emptyLists();
    this.opener = new Int32Array(values.length);
    this.opened = new Int32Array(values.length);
    for (let at = 0; at < values.length; at++) {
      this.opener[at] = items.next[items.first[values[at]]];
      this.opened[at] = items.first[values[at]] + 1;
    }
    this.closedIn = new Int32Array(length);
    this.seenRow = newRow(length);
    this.appearance = new Int32Array(length);
    this.chainHead = new Int32Array(length);
    this.chainTail = new Int32Array(length);
    this.chainNext = new Int32Array(items.count);
  }

  /** It may add to the list. */
  of(nonterminals: IntList): Closure {
    if (nonterminals.length === 0) return this.empty;
    const { data, length } = nonterminals;
    let key: string | number = data[0];
    for (let at = 1; at < length; at++) key = `${key},${data[at]}`;
    let closure = this.known.get(key);
    if (!closure) this.known.set(key, (closure = this.close(nonterminals)));
    return closure;
  }

  /** The closure's first move on this symbol or a later one; its end if there is none. */
  firstMoveFrom({ start, end }: Closure, symbol: SymbolId): number {
    const { data } = this.symbol;
    let low = start;
    for (let high = end; low < high;) {
      const middle = (low + high) >>> 1;
      if (data[middle] < symbol) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Puts the move's items, with their dots moved on, after the first `size` of `kernel`. Returns its new size. */
  addMoved(move: number, kernel: Int32Array, size: number): number {
    const moved = this.moved.data[move];
    const { data } = this.itemLists;
    let end = size;
    if (moved >= 0) kernel[end++] = moved;
    else for (let at = ~moved; data[at] !== NONE; at++) kernel[end++] = data[at];
    return end;
  }

  private close(pending: IntList): Closure {
    const { closedIn, seenRow, appearance, chainHead, chainTail, chainNext, opener, opened } = this;
    const { start, values } = this.items.productionsOf;
    const { terminalCount } = this.items.rules;
    const stamp = this.known.size + 1;
    const reductions: number[] = [];
    let count = 0;
    for (let at = 0; at < pending.length; at++) closedIn[pending.data[at]] = stamp;
    for (let done = 0; done < pending.length; done++) {
      const nonterminal = pending.data[done];
      for (let at = start[nonterminal], end = start[nonterminal + 1]; at < end; at++, count++) {
        const symbol = opener[at];
        if (symbol === NONE) reductions.push(values[at]);
        else if ((seenRow[symbol >>> 5] & (1 << symbol)) === 0) {
          seenRow[symbol >>> 5] |= 1 << symbol;
          appearance[symbol] = count;
          chainHead[symbol] = opened[at];
          if (symbol >= terminalCount && closedIn[symbol] !== stamp) pending.push(symbol);
        } else {
          const head = chainHead[symbol];
          if (head >= 0) chainHead[symbol] = ~head;
          chainNext[head >= 0 ? head : chainTail[symbol]] = chainTail[symbol] = opened[at];
        }
      }
    }
    this.itemCount += count - reductions.length;
    return this.addMoves(count, reductions);
  }

  /** Nearly all moves are one item whose state exists already. Only the others wait for the builder. */
  private addMoves(most: number, reductions: number[]): Closure {
    const { seenRow, chainHead, appearance } = this;
    const { coreOfLoneItem } = this.kernels;
    const { terminalCount, conventions } = this.items.rules;
    this.symbol.reserve(most);
    this.target.reserve(most);
    this.moved.reserve(most);
    const symbols = this.symbol.data;
    const targets = this.target.data;
    const moved = this.moved.data;
    const { next } = this.items;
    const busy: number[] = [];
    const waiting: number[] = [];
    const start = this.symbol.length;
    let end = start;
    for (let word = 0; word < seenRow.length; word++) {
      for (let bits = seenRow[word]; bits !== 0; bits &= bits - 1, end++) {
        const symbol = word * 32 + lowestBit(bits);
        const head = chainHead[symbol];
        symbols[end] = symbol;
        if (head < 0) {
          moved[end] = ~this.listChain(symbol);
          targets[end] = 0;
          waiting.push(end);
          busy.push(end);
          continue;
        }
        moved[end] = head;
        if ((targets[end] = coreOfLoneItem[head]) === 0) waiting.push(end);
        if (next[head] !== NONE) busy.push(end);
      }
      seenRow[word] = 0;
    }
    this.symbol.length = this.target.length = this.moved.length = end;
    if (conventions.numbering === "textbook") waiting.sort((a, b) => appearance[symbols[a]] - appearance[symbols[b]]);
    let firstGoto = end;
    while (firstGoto > start && symbols[firstGoto - 1] >= terminalCount) firstGoto--;
    return { start, end, shiftCount: firstGoto - start, reductions, busy, waiting };
  }

  private listChain(symbol: SymbolId): number {
    const { itemLists } = this;
    const place = itemLists.length;
    for (let item = ~this.chainHead[symbol]; ; item = this.chainNext[item]) {
      itemLists.push(item);
      if (item === this.chainTail[symbol]) break;
    }
    itemLists.push(NONE);
    return place;
  }
}
