import { sameList } from "../../../base/intList";
import {
  type Choice,
  type CoreId,
  type DottedItem,
  type ProductionId,
  SHIFT,
  type SymbolId,
} from "../../../grammar/ids";
import type { Clash } from "../../../grammar/policy";
import type { MarkedGrammar, MarkedProduction } from "./marked";

interface Markers {
  /** The items that take an action, then those that their dots at the start go back to. */
  readonly items: readonly (readonly DottedItem[])[];
  readonly precedence: number;
  readonly tags: readonly number[];
}

/** An action, with the markers that speak for it. */
export interface Side extends Markers {
  readonly choice: Choice;
}

export interface Comparison {
  /** A reduction. */
  readonly newcomer: Side;
  readonly holder: Side;
  readonly ground: "duplicate" | "repetition" | "precedence" | "tag" | "lost markers" | "none";
  /** Undefined if both stay, or conflict. */
  readonly winner?: Side;
  readonly sharedTags?: readonly number[];
}

/** The items of one core by the symbol after their dot, and the sides found so far. */
interface CoreIndex {
  readonly before: Map<SymbolId, DottedItem[]>;
  /** By token, or by the complement of a production. */
  readonly sides: Map<number, Side>;
  /** By nonterminal: those of all the items that its own go back to. */
  readonly origins: Map<SymbolId, Markers>;
}

const NO_TAGS: readonly number[] = [];

/** Enters the actions of a cell one by one, as the generator does. */
export class Judge {
  private readonly cores = new Map<CoreId, CoreIndex>();

  constructor(private readonly grammar: MarkedGrammar) {}

  compare(clash: Clash): Comparison[] {
    const { productions } = this.grammar;
    const comparisons: Comparison[] = [];
    const entered = new Set(clash.shift ? [this.sideOf(clash, SHIFT)] : []);
    for (const reduction of clash.reductions.toSorted((a, b) => productions[a].order - productions[b].order)) {
      const newcomer = this.sideOf(clash, reduction);
      let enters = true;
      for (const holder of entered) {
        const comparison = this.weigh(newcomer, holder, clash);
        comparisons.push(comparison);
        if (comparison.winner === newcomer) entered.delete(holder);
        else enters = !comparison.winner && comparison.ground !== "none";
        if (!enters) break;
      }
      if (enters) entered.add(newcomer);
    }
    return comparisons;
  }

  /** All that `compare` asks of the clash's token, unless it comes to tags or a repetition. Undefined without a shift. */
  shiftPrecedence(clash: Clash): number | undefined {
    return clash.shift ? this.sideOf(clash, SHIFT).precedence : undefined;
  }

  /** Whether it reduces `x+ x+` to `x+`. */
  joins(reduction: ProductionId): boolean {
    const { lhs, rhs, isOfRepetition } = this.grammar.productions[reduction];
    return isOfRepetition && rhs.length === 2 && rhs[0] === lhs;
  }

  private weigh(newcomer: Side, holder: Side, clash: Clash): Comparison {
    const { productions } = this.grammar;
    if (holder.choice !== SHIFT) {
      const [a, b] = [productions[newcomer.choice], productions[holder.choice]];
      if (a.lhs === b.lhs && sameList(a.rhs, b.rhs)) return { newcomer, holder, ground: "duplicate", winner: holder };
    }
    const joiner = this.joinerOfRepetition(newcomer, holder) ?? this.joinerOfRepetition(holder, newcomer);
    if (joiner) return { newcomer, holder, ground: "repetition", winner: joiner };
    if (newcomer.precedence !== holder.precedence) {
      return {
        newcomer,
        holder,
        ground: "precedence",
        winner: newcomer.precedence > holder.precedence ? newcomer : holder,
      };
    }
    const held = this.tagsOf(holder, clash);
    const sharedTags = this.tagsOf(newcomer, clash).filter((tag) => held.includes(tag));
    if (sharedTags.length > 0) return { newcomer, holder, ground: "tag", sharedTags };
    const isInDoubt = (side: Side): boolean => this.involves(side, ({ isNearLostMarkers }) => isNearLostMarkers);
    return { newcomer, holder, ground: isInDoubt(newcomer) || isInDoubt(holder) ? "lost markers" : "none" };
  }

  /** `side`, if it joins repetitions while the rival is at work in the same one. */
  private joinerOfRepetition(side: Side, rival: Side): Side | undefined {
    if (side.choice === SHIFT || !this.joins(side.choice)) return undefined;
    const repetition = this.grammar.productions[side.choice].lhs;
    return this.involves(rival, ({ lhs }) => lhs === repetition) ? side : undefined;
  }

  private involves({ items }: Side, isSought: (production: MarkedProduction) => boolean): boolean {
    return items.some((list) => list.some(({ production }) => isSought(this.grammar.productions[production])));
  }

  /** A reduction also has the tags that its item inherited, which differ between the states of one core. */
  private tagsOf({ choice, tags }: Side, clash: Clash): readonly number[] {
    if (choice === SHIFT) return tags;
    return tags.concat(clash.attributes(choice).filter((attribute) => attribute < this.grammar.tagNames.length));
  }

  private sideOf(clash: Clash, choice: Choice): Side {
    const { productions } = this.grammar;
    const index = this.indexOf(clash);
    const key = choice === SHIFT ? clash.token : ~choice;
    const known = index.sides.get(key);
    if (known) return known;
    const own =
      choice === SHIFT ? index.before.get(clash.token)! : [{ production: choice, dot: productions[choice].rhs.length }];
    let { items, precedence, tags } = this.markersOf(own);
    for (const { production, dot } of own) {
      const origins = dot === 0 ? this.originsOf(productions[production].lhs, index) : undefined;
      if (!origins || items.includes(origins.items[0])) continue;
      items = items.concat(origins.items);
      precedence = Math.max(precedence, origins.precedence);
      tags = union(tags, origins.tags);
    }
    const side = { choice, items, precedence, tags };
    index.sides.set(key, side);
    return side;
  }

  private originsOf(nonterminal: SymbolId, { before, origins }: CoreIndex): Markers {
    let markers = origins.get(nonterminal);
    if (markers) return markers;
    const items: DottedItem[] = [];
    const followed = new Set([nonterminal]);
    for (const symbol of followed) {
      for (const item of before.get(symbol) ?? []) {
        items.push(item);
        if (item.dot === 0) followed.add(this.grammar.productions[item.production].lhs);
      }
    }
    origins.set(nonterminal, (markers = this.markersOf(items)));
    return markers;
  }

  private markersOf(items: readonly DottedItem[]): Markers {
    let precedence = 0;
    let tags = NO_TAGS;
    for (const { production, dot } of items) {
      const rank = this.grammar.productions[production].ranks[dot];
      precedence = Math.max(precedence, rank.precedence);
      tags = union(tags, rank.tags);
    }
    return { items: [items], precedence, tags };
  }

  private indexOf(clash: Clash): CoreIndex {
    let index = this.cores.get(clash.core);
    if (index) return index;
    index = { before: new Map(), sides: new Map(), origins: new Map() };
    for (const item of clash.items()) {
      const { rhs } = this.grammar.productions[item.production];
      if (item.dot === rhs.length) continue;
      const symbol = rhs[item.dot];
      const others = index.before.get(symbol);
      if (others) others.push(item);
      else index.before.set(symbol, [item]);
    }
    this.cores.set(clash.core, index);
    return index;
  }
}

function union(tags: readonly number[], others: readonly number[]): readonly number[] {
  return others.length === 0 ? tags : [...new Set([...tags, ...others])];
}
