import { addAll, addBit, type BitRow, clearRow, copyRow, EMPTY_SET, mixHash, SetPool, wordsFor } from "../../base/bits";
import { NONE, type SetId } from "../../base/ids";
import type { ItemId } from "../../grammar/ids";
import type { Flow } from "../lookaheads";

const REMEMBERED_UNIONS = 1 << 13;

/** The sets of one flow: tokens, or the policy's attributes. */
export class Channel {
  readonly pool: SetPool;
  private readonly scratch: BitRow;
  /** Triples of two sets and their union, each at the hash of the two. A later one takes the place of an earlier. */
  private readonly unions = new Int32Array(REMEMBERED_UNIONS * 3);
  /** By item. */
  private readonly generated: Int32Array;

  constructor(
    readonly flow: Flow,
    itemCount: number,
  ) {
    this.generated = new Int32Array(itemCount).fill(NONE);
    this.pool = new SetPool(wordsFor(flow.bitCount));
    this.scratch = new Int32Array(this.pool.words);
  }

  setOf(members: readonly number[]): SetId {
    clearRow(this.scratch);
    for (const member of members) addBit(this.scratch, member);
    return this.pool.intern(this.scratch);
  }

  /** What the nonterminal before the item's dot gets from it in any case. */
  generatedBefore(after: ItemId): SetId {
    if (this.generated[after] === NONE) {
      clearRow(this.scratch);
      this.flow.generate(after, this.scratch);
      this.generated[after] = this.pool.intern(this.scratch);
    }
    return this.generated[after];
  }

  union(a: SetId, b: SetId): SetId {
    if (a === b || b === EMPTY_SET) return a;
    if (a === EMPTY_SET) return b;
    const { unions, scratch, pool } = this;
    const at = (mixHash(mixHash(1, a), b) & (REMEMBERED_UNIONS - 1)) * 3;
    if (unions[at] !== a || unions[at + 1] !== b) {
      copyRow(scratch, pool.rows[a]);
      addAll(scratch, pool.rows[b]);
      unions[at + 2] = pool.intern(scratch);
      unions[at] = a;
      unions[at + 1] = b;
    }
    return unions[at + 2];
  }

  /**
   * A formula is a set that is the same in every state, joined with some that are not. In `formulas` it is that set, the
   * number of its inputs, and their places in `sets`, counted from `first`.
   */
  evaluate(formulas: Int32Array, formula: number, sets: Int32Array, first: number): SetId {
    let set = formulas[formula];
    for (let at = formula + 2, end = endOfFormula(formulas, formula); at < end; at++)
      set = this.union(set, sets[first + formulas[at]]);
    return set;
  }
}

export const endOfFormula = (formulas: Int32Array, formula: number): number => formula + 2 + formulas[formula + 1];

export function inputsOf(formulas: Int32Array, formula: number): number[] {
  return Array.from(formulas.subarray(formula + 2, endOfFormula(formulas, formula)));
}
