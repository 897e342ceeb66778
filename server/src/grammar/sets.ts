import { addAll, addBit, type BitRow, hasBit, newRow, SetPool, wordsFor } from "../base/bits";
import { NONE } from "../base/ids";
import { SetEquations } from "../base/setEquations";
import { END_OF_INPUT, type ItemId, type SymbolId } from "./ids";
import type { Items } from "./items";

/** Nullable, FIRST and FOLLOW. Each row is computed on first use and must not be changed. */
export class SymbolSets {
  /** By symbol: a production by which it derives nothing, or `NONE`. */
  readonly emptyProduction: Int32Array;
  /** By item: 1 if all that follows the dot can derive nothing. */
  readonly restNullable: Uint8Array;
  /** End of input and the terminals that some production uses. */
  readonly usedTerminals: BitRow;
  private readonly terminalCount: number;
  private readonly firsts: SetEquations;
  private readonly follows: SetEquations;

  constructor(readonly items: Items) {
    const { symbols, terminalCount } = items.rules;
    this.terminalCount = terminalCount;
    this.emptyProduction = items.emptyProduction;
    this.restNullable = new Uint8Array(items.count);
    this.usedTerminals = newRow(terminalCount);
    addBit(this.usedTerminals, END_OF_INPUT);
    for (let item = items.count - 1; item >= 0; item--) {
      const symbol = items.next[item];
      this.restNullable[item] = symbol === NONE ? 1 : this.nullable(symbol) ? this.restNullable[item + 1] : 0;
      if (symbol !== NONE && symbol < terminalCount) addBit(this.usedTerminals, symbol);
    }
    const pool = new SetPool(wordsFor(terminalCount));
    this.firsts = new SetEquations(symbols.length, pool, (symbol, equations) => {
      if (symbol < terminalCount) equations.includeMember(symbol);
      const { start, values } = items.productionsOf;
      const include = (nonterminal: SymbolId): void => equations.includeNode(nonterminal);
      for (let at = start[symbol]; at < start[symbol + 1]; at++)
        this.includeStarts(items.first[values[at]], equations, include);
    });
    this.follows = new SetEquations(symbols.length, pool, (symbol, equations) => {
      if (items.isEntry[symbol]) equations.includeMember(END_OF_INPUT);
      for (const item of this.uses(symbol)) {
        this.includeStarts(item + 1, equations, (start) => equations.includeSet(this.firsts.solve(start)));
        if (this.restNullable[item + 1]) equations.includeNode(items.lhsOf(item));
      }
    });
  }

  nullable(symbol: SymbolId): boolean {
    return this.emptyProduction[symbol] !== NONE;
  }

  first(symbol: SymbolId): BitRow {
    return this.firsts.row(symbol);
  }

  follow(symbol: SymbolId): BitRow {
    return this.follows.row(symbol);
  }

  /** The items with the dot before the symbol. */
  uses(symbol: SymbolId): Int32Array {
    return this.items.uses.of(symbol);
  }

  /** Adds to `row` the terminals that can start what follows the item's dot. */
  addFirstOfRest(item: ItemId, row: BitRow): void {
    const { next } = this.items;
    for (let at = item; next[at] !== NONE; at++) {
      if (next[at] < this.terminalCount) addBit(row, next[at]);
      else addAll(row, this.first(next[at]));
      if (!this.nullable(next[at])) return;
    }
  }

  canStartWith(symbol: SymbolId, token: SymbolId): boolean {
    return symbol < this.terminalCount ? symbol === token : hasBit(this.first(symbol), token);
  }

  /** Whether what follows the item's dot can start with the token. */
  restCanStartWith(item: ItemId, token: SymbolId): boolean {
    const { next } = this.items;
    for (let at = item; next[at] !== NONE; at++) {
      if (this.canStartWith(next[at], token)) return true;
      if (!this.nullable(next[at])) break;
    }
    return false;
  }

  private includeStarts(item: ItemId, equations: SetEquations, includeNonterminal: (start: SymbolId) => void): void {
    const { next } = this.items;
    for (let at = item; next[at] !== NONE; at++) {
      if (next[at] < this.terminalCount) equations.includeMember(next[at]);
      else includeNonterminal(next[at]);
      if (!this.nullable(next[at])) return;
    }
  }
}
