import { sourcesOf } from "../automata/paths";
import { Attachment } from "../base/attachment";
import { mixHash } from "../base/bits";
import { cheapestPath } from "../base/cheapestPath";
import { NONE } from "../base/ids";
import { sameList } from "../base/intList";
import { listAt } from "../base/lists";
import type { ItemId, StateId, SymbolId } from "../grammar/ids";
import type { Parser } from "./parser";
import { type Context, MOST_COST } from "./sentences";

/** A phrase of `head` that begins in one of `states`. */
export interface Place {
  readonly head: SymbolId;
  /** Ascending. */
  readonly states: Int32Array;
  holders?: Holder[];
  /** Null if it has none. */
  context?: Context | null;
}

/** An item that expects a place's phrase in some of its states. */
export interface Holder {
  readonly item: ItemId;
  /** Of the rest of its production and a context for that. */
  readonly cost: number;
  readonly states: readonly (readonly StateId[])[];
  /** Where the item's own production begins; null if only a shift that precedence removed leads there. */
  place?: Place | null;
}

const HOLDERS = new Attachment<Parser, Holders>();

/**
 * Climbs from a phrase to the productions that can hold it. The rules alone would tell that too, but keeping to states
 * makes sure that the sentence so made brings the parser to the state from which the climb began.
 */
export class Holders {
  /** The probes of one search share what they work out. */
  static of(parser: Parser): Holders {
    return HOLDERS.get(parser) ?? HOLDERS.set(parser, new Holders(parser)).get(parser)!;
  }

  /** For the end of a search: a parser may be kept for long, as a baseline is. */
  static forget(parser: Parser): void {
    HOLDERS.delete(parser);
  }

  private readonly places = new Map<number, Place[]>();

  private constructor(private readonly parser: Parser) {}

  /** Where the item's production begins, given states that hold the item. */
  placeOf(item: ItemId, holding: readonly StateId[]): Place | null {
    const { parser } = this;
    const { table, engine } = parser;
    const { distance } = engine.paths(table);
    let sources = holding;
    for (let dot = table.sets.items.dot(item); dot > 0 && sources.length > 0; dot--) {
      sources = sourcesOf(table, sources, true);
      parser.steps += sources.length / 4;
    }
    const states = Int32Array.from(sources.filter((state) => distance[state] !== NONE)).sort();
    if (states.length === 0) return null;
    parser.steps += states.length / 2;
    const head = table.sets.items.lhsOf(item);
    const hash = states.reduce(mixHash, head);
    const alike = listAt(this.places, hash);
    return (
      alike.find((place) => place.head === head && sameList(place.states, states)) ??
      alike[alike.push({ head, states }) - 1]
    );
  }

  /** The cheapest first. An entry has none. */
  holdersOf(place: Place): Holder[] {
    if (place.holders) return place.holders;
    const { parser } = this;
    const { automaton } = parser.table;
    const byCore = new Map<number, StateId[]>();
    for (const state of place.states) {
      const target = automaton.goto(state, place.head);
      if (target !== NONE) listAt(byCore, automaton.core[target]).push(state);
    }
    const byItem = new Map<ItemId, StateId[][]>();
    for (const [core, states] of byCore) {
      for (const after of automaton.cores.kernels.of(core)) listAt(byItem, after - 1).push(states);
      parser.steps += automaton.cores.kernels.sizeOf(core);
    }
    const { sentences } = parser;
    const holders = Array.from(byItem, ([item, states]): Holder => {
      const head = automaton.items.lhsOf(item);
      const cost = sentences.costAround(item) + sentences.contextCost(head);
      return { item, states, cost };
    });
    return (place.holders = holders.filter(({ cost }) => cost < MOST_COST).sort((a, b) => a.cost - b.cost));
  }

  above(holder: Holder): Place | null {
    if (holder.place === undefined) holder.place = this.placeOf(holder.item, holder.states.flat());
    return holder.place;
  }

  /** The cheapest context of the place. The rules' own cheapest context is the estimate that guides the search. */
  contextOf(place: Place): Context | null {
    if (place.context !== undefined) return place.context;
    const { sentences } = this.parser;
    const { isEntry } = sentences.items;
    // Most holders are never followed, so their places are worked out only when their turn comes.
    const route = cheapestPath<Place | Holder, ItemId>(place, {
      expand: (node, offer) => {
        this.parser.steps += 4;
        if ("item" in node) {
          const above = this.above(node);
          if (above) offer(node.item, 0, above);
        } else if (isEntry[node.head]) offer(NONE, 0);
        else {
          const saved = sentences.contextCost(node.head);
          for (const holder of this.holdersOf(node)) offer(NONE, holder.cost - saved, holder);
        }
      },
    });
    return (place.context = route
      ? sentences.contextAlong(
          route.filter((item) => item !== NONE),
          place.head,
        )
      : null);
  }
}
