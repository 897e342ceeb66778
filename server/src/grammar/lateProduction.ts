import type { SymbolId } from "./ids";
import type { Production, Rule } from "./model";

export type Place = Pick<Production, "span" | "rhsSpans">;

/** Gives the same objects each time. */
export interface Places {
  placeOf(index: number): Place;
}

/** Whether it has more than a `LateProduction` can hold, as few do. */
export function hasExtras(production: Omit<Production, keyof Rule | "precedenceSymbol">): boolean {
  const { expected, dynamicPrecedence, merger, endsRecovery, clearsLookahead } = production;
  return (expected ?? dynamicPrecedence ?? merger ?? endsRecovery ?? clearsLookahead) !== undefined;
}

/** A production whose spans are worked out when they are asked for. An edit moves thousands, and few are ever shown. */
export class LateProduction implements Production {
  constructor(
    readonly lhs: SymbolId,
    readonly rhs: readonly SymbolId[],
    readonly precedenceSymbol: SymbolId | undefined,
    private readonly places: Places,
    private readonly index: number,
  ) {}

  get span(): Place["span"] {
    return this.places.placeOf(this.index).span;
  }

  get rhsSpans(): Place["rhsSpans"] {
    return this.places.placeOf(this.index).rhsSpans;
  }
}
