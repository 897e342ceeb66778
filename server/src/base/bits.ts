import { HashIndex } from "./hashIndex";
import { NONE, type SetId } from "./ids";
import { LimitExceeded, LIMITS } from "./limits";

/** A set of small integers, one bit each. */
export type BitRow = Int32Array;

export const wordsFor = (bitCount: number): number => (bitCount + 31) >>> 5;
export const newRow = (bitCount: number): BitRow => new Int32Array(wordsFor(bitCount));
export const hasBit = (row: BitRow, bit: number): boolean => (row[bit >>> 5] & (1 << bit)) !== 0;
export const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

export function addBit(row: BitRow, bit: number): void {
  row[bit >>> 5] |= 1 << bit;
}

export function removeBit(row: BitRow, bit: number): void {
  row[bit >>> 5] &= ~(1 << bit);
}

/** For rows as short as these, a loop costs less than calling `fill` or `set`. */
export function clearRow(row: BitRow): void {
  for (let word = 0; word < row.length; word++) row[word] = 0;
}

export function copyRow(row: BitRow, other: BitRow): void {
  for (let word = 0; word < other.length; word++) row[word] = other[word];
}

export function addAll(row: BitRow, other: BitRow): void {
  for (let word = 0; word < other.length; word++) row[word] |= other[word];
}

/** `sameList` sees every kind of list, which makes it several times slower. */
export function sameRow(a: BitRow, b: BitRow): boolean {
  for (let word = 0; word < a.length; word++) if (a[word] !== b[word]) return false;
  return true;
}

export function intersects(a: BitRow, b: BitRow): boolean {
  for (let word = 0; word < a.length; word++) if (a[word] & b[word]) return true;
  return false;
}

export function sizeOfIntersection(a: BitRow, b: BitRow): number {
  let size = 0;
  for (let word = 0; word < a.length; word++) {
    // Adds neighbouring bits, then pairs, then nibbles and bytes.
    let bits = a[word] & b[word];
    bits -= (bits >>> 1) & 0x55555555;
    bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
    size += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return size;
}

export const without = (row: BitRow, other: BitRow): BitRow => row.map((word, at) => word & ~other[at]);

export function membersOf(row: BitRow): number[] {
  const members: number[] = [];
  for (let word = 0; word < row.length; word++) {
    for (let bits = row[word]; bits !== 0; bits &= bits - 1) members.push(word * 32 + lowestBit(bits));
  }
  return members;
}

export function mixHash(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

export const EMPTY_SET: SetId = 0;
const ROWS_PER_SLAB = 128;

/** Keeps one copy of each distinct row: lookahead sets repeat far more often than they differ. */
export class SetPool {
  /** By `SetId`; never to be changed. */
  readonly rows: BitRow[] = [];
  private readonly index = new HashIndex();
  private slab = new Int32Array(0);

  constructor(readonly words: number) {
    this.intern(new Int32Array(words));
  }

  /** The row is copied, so the caller may reuse it. */
  intern(row: BitRow): SetId {
    const { words, rows, index } = this;
    let hash = 0;
    for (let word = 0; word < words; word++) hash = mixHash(hash + 1, row[word]);
    for (let id = index.first(hash); id !== NONE; id = index.next(hash)) if (sameRow(rows[id], row)) return id;

    const slot = rows.length % ROWS_PER_SLAB;
    if (slot === 0) {
      if (rows.length * (words * 4 + 100) > LIMITS.setBytes) {
        throw new LimitExceeded("This grammar", LIMITS.setBytes, "bytes of lookahead sets");
      }
      this.slab = new Int32Array(ROWS_PER_SLAB * words);
    }
    this.slab.set(row, slot * words);
    index.add(hash, rows.length);
    return rows.push(this.slab.subarray(slot * words, (slot + 1) * words)) - 1;
  }
}
