import { hasBit } from "../base/bits";
import { NONE } from "../base/ids";
import { MinQueue } from "../base/minQueue";
import { type Choice, END_OF_INPUT, type ItemId, SHIFT, type StateId, type SymbolId } from "../grammar/ids";
import { TOKEN_COST } from "../grammar/naturalness";
import { type Holder, Holders, type Place } from "./holders";
import type { Parser } from "./parser";
import { type Frame, MOST_COST, type Sentence, sentenceOf, type Sentences, type Tokens } from "./sentences";

/** One action on one token, in states that have the same items. */
export interface Target {
  readonly states: readonly StateId[];
  readonly token: SymbolId;
  readonly choice: Choice;
}

/** How widely a probe looks. */
export interface Reach {
  /** How often one item may hold the phrase. */
  readonly visits: number;
  /** How many other phrases are tried in the place of a cheapest one, a place at a time. */
  readonly variants: number;
  /** How many results are taken from one probe, sentences or not, once it has given a sentence. */
  readonly results: number;
}

/** Each round of a search looks more widely than the one before. */
export const ROUNDS: readonly Reach[] = [
  { visits: 1, variants: 0, results: 12 },
  { visits: 1, variants: 0, results: 150 },
  { visits: 2, variants: 3, results: 500 },
  { visits: 4, variants: 12, results: 4000 },
];

export interface Trial {
  readonly sentence: Sentence;
  readonly outcome: ReturnType<Parser["run"]>;
}

/** A phrase around the point where the action is taken: `left` comes before that point, and `right` after. */
interface Phrase extends Frame {
  readonly place: Place;
  readonly cost: number;
  /** By item: how often it has held this phrase or one that it grew from. A variant starts a count of its own. */
  readonly visits: Map<ItemId, number>;
  readonly isVariant: boolean;
}

/** The phrase is yet to be put into its holder number `next`, and those after it. */
interface Climb {
  readonly phrase: Phrase;
  readonly next: number;
  /** Holders that only make a whole phrase longer, as `e → • e + e` does, have a later turn of their own. */
  readonly lengthens: boolean;
}

/** Such phrases wait behind plain ones that are this much longer. */
const VARIANT_DELAY = 2 * TOKEN_COST;
const LENGTHENING_DELAY = 6 * TOKEN_COST;

/**
 * Runs the parser on sentences whose derivation takes the action, the cheapest first. It begins with the production
 * that asks for the action and puts it in ever larger phrases. Once the parser builds such a phrase as a whole, by
 * whichever parse, it has made up for not taking the action, so no larger phrase around that one need be tried.
 */
export function probe(parser: Parser, target: Target, reach: Reach): Generator<Trial | undefined> {
  return new Probe(parser, target, reach).run();
}

/** What is being put into a production: the phrase so far, where the production stands, and its symbols before the phrase. */
interface Enclosure {
  readonly inner: Omit<Phrase, "place">;
  readonly place: Place;
  readonly before: readonly SymbolId[];
  /** Their cheapest spelling. */
  readonly left: Tokens;
}

// These are methods rather than closures, whose optimised code V8 drops at each full collection.
class Probe {
  private readonly queue = new MinQueue<Phrase | Climb>();
  private readonly sentences: Sentences;
  private readonly holders: Holders;
  private readonly token: SymbolId;

  constructor(
    private readonly parser: Parser,
    private readonly target: Target,
    private readonly reach: Reach,
  ) {
    this.sentences = parser.sentences;
    this.holders = Holders.of(parser);
    this.token = target.token;
  }

  *run(): Generator<Trial | undefined> {
    const { queue, sentences } = this;
    this.start();
    for (let next = queue.pop(); next; next = queue.pop()) {
      if ("phrase" in next) {
        this.climb(next);
        yield;
        continue;
      }
      const result = this.try(next);
      if (result) yield result.trial;
      if (!result?.isSettled) {
        this.climb({ phrase: next, next: 0, lengthens: false });
        const cost = next.cost + sentences.contextCost(next.place.head) + LENGTHENING_DELAY;
        if (next.right.length > 0) queue.push(cost, { phrase: next, next: 0, lengthens: true });
      }
      if (!result) yield;
    }
  }

  private start(): void {
    const { states, token, choice } = this.target;
    const { automaton } = this.parser.table;
    const { items, shortest } = this.sentences;
    const askers =
      choice === SHIFT
        ? automaton.kernel(automaton.goto(states[0], token)).map((item) => item - 1)
        : [items.last(choice)];
    for (const item of askers) {
      const place = shortest.costOfProduction(items.production[item]) < MOST_COST && this.holders.placeOf(item, states);
      if (place) this.enclose(item, item, place, { left: [], right: [], cost: 0, visits: new Map(), isVariant: false });
    }
  }

  /** Runs the parser on the phrase in its cheapest context, if the token has come into it. */
  private try({ place, left, right }: Phrase): { trial: Trial; isSettled: boolean } | undefined {
    const { items } = this.sentences;
    const isWhole = right.length > 0 || (items.isEntry[place.head] === 1 && this.token === END_OF_INPUT);
    const context = isWhole && this.holders.contextOf(place);
    const sentence = context && sentenceOf(context, left, right);
    if (!sentence) return undefined;
    const from = context.left.length;
    const to = Math.min(from + left.length + right.length, sentence.tokens.length);
    let isSettled = false;
    const outcome = this.parser.run(sentence, (production, start, end) => {
      isSettled ||= start === from && end === to && items.lhs[production] === place.head;
    });
    return { trial: { sentence, outcome }, isSettled };
  }

  /** Queues the item's production around `inner`, with the symbols from `from` on after it. */
  private enclose(item: ItemId, from: ItemId, place: Place, inner: Enclosure["inner"]): void {
    const { sentences, token } = this;
    const { sets, shortest } = sentences;
    const [before] = sentences.sidesOf(item);
    const [, after] = sentences.sidesOf(from);
    const around: Enclosure = { inner, place, before, left: sentences.spell(before) };
    if (inner.right.length > 0) return this.offerWith(around, [], after);
    // The token must come next, from these symbols or, if they can be empty, from further out.
    for (let at = 0; at < after.length; at++) {
      if (sets.canStartWith(after[at], token)) {
        const rest = after.slice(at + 1);
        const leads = this.phrasesOf(around, after[at], 0, token);
        if (leads.length > 0) this.offerWith(around, leads[0], rest);
        for (const lead of leads.slice(1)) this.offer(around, around.left, lead.concat(sentences.spell(rest)), true);
      }
      if (shortest.length[after[at]] > 0) return;
    }
    if (hasBit(sets.follow(place.head), token)) this.offer(around, around.left, [], false);
  }

  private offerWith(around: Enclosure, lead: Tokens, rest: readonly SymbolId[]): void {
    const { left, before } = around;
    const right = lead.concat(this.sentences.spell(rest));
    this.offer(around, left, right, false);
    for (const variant of this.variantsOf(around, rest)) this.offer(around, left, lead.concat(variant), true);
    for (const variant of this.variantsOf(around, before)) this.offer(around, variant, right, true);
  }

  private offer({ inner, place }: Enclosure, left: Tokens, right: Tokens, isVariant: boolean): void {
    const { sentences } = this;
    const cost = inner.cost + sentences.shortest.costOf(left) + sentences.shortest.costOf(right);
    const whole = cost + sentences.contextCost(place.head);
    if (whole >= MOST_COST) return;
    this.parser.steps += 8;
    this.queue.push(whole + (isVariant || inner.isVariant ? VARIANT_DELAY : 0), {
      place,
      left: left.concat(inner.left),
      right: inner.right.concat(right),
      cost,
      visits: isVariant ? new Map() : inner.visits,
      isVariant: isVariant || inner.isVariant,
    });
  }

  /** The spellings in which one of the symbols has another phrase than its cheapest. */
  private variantsOf(around: Enclosure, symbols: readonly SymbolId[]): Tokens[] {
    const { sentences } = this;
    const variants: Tokens[] = [];
    for (let at = 0; at < symbols.length; at++) {
      for (const phrase of this.phrasesOf(around, symbols[at], 1, NONE))
        variants.push(sentences.spell(symbols.slice(0, at)).concat(phrase, sentences.spell(symbols.slice(at + 1))));
    }
    return variants;
  }

  private phrasesOf({ inner }: Enclosure, symbol: SymbolId, skipped: number, first: SymbolId): Tokens[] {
    const phrases: Tokens[] = [];
    for (let index = skipped; index <= (inner.isVariant ? 0 : this.reach.variants); index++) {
      const phrase = this.sentences.phrase(symbol, index, first);
      if (phrase) phrases.push(phrase);
      else break;
    }
    return phrases;
  }

  private climb(climb: Climb): void {
    const { phrase, next, lengthens } = climb;
    const all = this.holders.holdersOf(phrase.place);
    const at = this.nextFitting(all, next, climb);
    if (at === all.length) return;
    const { item } = all[at];
    const key = phrase.right.length === 0 ? ~item : item;
    phrase.visits.set(key, (phrase.visits.get(key) ?? 0) + 1);
    const place = this.holders.above(all[at]);
    if (place) this.enclose(item, item + 1, place, phrase);
    const later = this.nextFitting(all, at + 1, climb);
    if (later === all.length) return;
    const delay = (phrase.isVariant ? VARIANT_DELAY : 0) + (lengthens ? LENGTHENING_DELAY : 0);
    this.queue.push(phrase.cost + all[later].cost + delay, { phrase, next: later, lengthens });
  }

  private nextFitting(all: readonly Holder[], from: number, climb: Climb): number {
    let at = from;
    while (at < all.length && !this.fits(all[at].item, climb)) at++;
    this.parser.steps += at - from + 1;
    return at;
  }

  private fits(item: ItemId, { phrase, lengthens }: Climb): boolean {
    const { items, sets } = this.sentences;
    const lacksToken = phrase.right.length === 0;
    return (
      lengthens === (!lacksToken && items.dot(item) === 0 && items.lhsOf(item) === phrase.place.head) &&
      (phrase.visits.get(lacksToken ? ~item : item) ?? 0) < this.reach.visits &&
      (!lacksToken ||
        sets.restCanStartWith(item + 1, this.token) ||
        (sets.restNullable[item + 1] === 1 && hasBit(sets.follow(items.lhsOf(item)), this.token)))
    );
  }
}
