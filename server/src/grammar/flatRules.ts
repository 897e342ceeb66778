import { NONE } from "../base/ids";
import { Groups } from "../base/intList";
import type { Rule } from "./model";

/** Productions in flat arrays, with an item for each place of a dot. A pass over these touches far less memory. */
export class FlatRules {
  readonly count: number;
  /** By item: the symbol after the dot, or `NONE`. */
  readonly next: Int32Array;
  /** By item. */
  readonly production: Int32Array;
  /** By production: its item with the dot at the start. One more entry ends the last production. */
  readonly first: Int32Array;
  /** By production. */
  readonly lhs: Int32Array;
  /** By nonterminal. */
  readonly productionsOf: Groups;
  /** By symbol: the items with the dot before it. */
  readonly uses: Groups;

  constructor(
    productions: readonly Rule[],
    readonly symbolCount: number,
  ) {
    const first = (this.first = new Int32Array(productions.length + 1));
    const heads = (this.lhs = new Int32Array(productions.length));
    for (let production = 0; production < productions.length; production++)
      first[production + 1] = first[production] + productions[production].rhs.length + 1;
    this.count = first[productions.length];
    const next = (this.next = new Int32Array(this.count));
    const owners = (this.production = new Int32Array(this.count));
    for (let production = 0, item = 0; production < productions.length; production++) {
      const { lhs, rhs } = productions[production];
      heads[production] = lhs;
      for (let dot = 0; dot <= rhs.length; dot++, item++) {
        next[item] = dot < rhs.length ? rhs[dot] : NONE;
        owners[item] = production;
      }
    }
    this.productionsOf = Groups.by(heads, symbolCount);
    this.uses = Groups.by(next, symbolCount);
  }
}
