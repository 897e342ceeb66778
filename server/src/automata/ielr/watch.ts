import { addBit, type BitRow, hasBit } from "../../grammar/bits";
import { NONE } from "../../grammar/ids";
import { ALWAYS, type Annotation } from "./annotations";
import type { Outcome } from "./inadequacy";

/**
 * The lookaheads of a core that bear on some inadequacy: the paper's lookahead set filters. A state with this core
 * keeps only those, as one row with a stretch of `words` for each watched kernel item.
 */
export class Watch {
  /** The watched kernel items, by index. */
  readonly indexes: number[] = [];
  /** By kernel index: the word at which its stretch begins, or `NONE`. */
  readonly offset: Int32Array;
  readonly filter: BitRow;
  /** For each annotation and reduction: the bits of which one must be set, if it depends on any. */
  private readonly bits: (number[] | undefined)[][];

  constructor(
    private readonly annotations: readonly Annotation[],
    kernelSize: number,
    words: number,
  ) {
    this.offset = new Int32Array(kernelSize).fill(NONE);
    const bitOf = (index: number, token: number): number => {
      if (this.offset[index] === NONE) this.offset[index] = (this.indexes.push(index) - 1) * words;
      return this.offset[index] * 32 + token;
    };
    this.bits = annotations.map(({ inadequacy: { token }, conditions }) =>
      conditions.map((condition) => (condition === ALWAYS ? undefined : condition.map((index) => bitOf(index, token)))),
    );
    this.filter = new Int32Array(this.indexes.length * words);
    for (const bit of this.bits.flat(2)) if (bit !== undefined) addBit(this.filter, bit);
  }

  /** By annotation: what a state with these lookaheads makes of its inadequacy. */
  outcomes(lookaheads: BitRow): Outcome[] {
    const isSet = (bit: number): boolean => hasBit(lookaheads, bit);
    return this.annotations.map(({ inadequacy }, at) =>
      inadequacy.outcome((index) => this.bits[at][index]?.some(isSet) ?? true),
    );
  }
}
