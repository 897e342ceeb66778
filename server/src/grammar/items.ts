import { memoByOwner } from "../base/memo";
import { derivingProductions } from "./derivable";
import { FlatRules } from "./flatRules";
import type { DottedItem, ItemId, ProductionId, SymbolId } from "./ids";
import type { Rules } from "./model";

/** Every dotted production of a grammar. */
export class Items extends FlatRules {
  static readonly of = memoByOwner((rules: Rules) => new Items(rules));

  /** By symbol: 1 for an entry. */
  readonly isEntry: Uint8Array;
  private ownEmptyProduction: Int32Array | undefined;

  constructor(readonly rules: Rules) {
    super(rules.productions, rules.symbols.length);
    this.isEntry = new Uint8Array(rules.symbols.length);
    for (const entry of rules.entries) this.isEntry[entry] = 1;
  }

  /** By symbol: a production by which it derives nothing, or `NONE`. */
  get emptyProduction(): Int32Array {
    return (this.ownEmptyProduction ??= derivingProductions(this, 0));
  }

  dot(item: ItemId): number {
    return item - this.first[this.production[item]];
  }

  lhsOf(item: ItemId): SymbolId {
    return this.lhs[this.production[item]];
  }

  /** The production's item with the dot at the end. */
  last(production: ProductionId): ItemId {
    return this.first[production + 1] - 1;
  }

  /** Whether finishing the production accepts the input. */
  accepts(production: ProductionId): boolean {
    return this.isEntry[this.lhs[production]] === 1;
  }

  /** Whether the item stands in kernels; the others are added by closure. */
  isKernel(item: ItemId): boolean {
    const production = this.production[item];
    return item !== this.first[production] || this.accepts(production);
  }

  dotted(item: ItemId): DottedItem {
    return { production: this.production[item], dot: this.dot(item) };
  }
}
