import type { Span } from "../../base/text";
import type { Fix } from "../../grammar/problem";
import type { DraftProduction } from "../assemble";
import { closestName } from "../spelling";
import { checkNesting } from "./alternatives";
import { quoting, replacing, type Report } from "./report";
import { isTerminatorSign } from "./statements";
import { newSymbol, type PlainSymbol, type SymbolTable } from "./symbols";
import { type Alternative, forEachMention, type Group, type Item, type Repetition, spanOf, type Token } from "./syntax";

const LONGEST_NAME = 120;

interface Body extends Omit<DraftProduction, "lhs"> {
  readonly rhs: readonly PlainSymbol[];
}

/** Turns alternatives into productions, and the operators of `%ebnf` into helper nonterminals. */
export class ProductionBuilder {
  /** By their shape, so that equal expressions share one. */
  readonly helpers = new Map<string, PlainSymbol>();
  readonly helperProductions: DraftProduction[] = [];
  private readonly serials = new Map<PlainSymbol | undefined, number>();
  /** The right sides being built. Cut from these they have their exact size, where a grown array has much to spare. */
  private readonly symbols: PlainSymbol[] = [];
  private readonly spans: Span[] = [];
  /** How much of the two is in use. Shortening an array would give up its room. */
  private size = 0;

  constructor(
    private readonly text: string,
    private readonly table: SymbolTable,
    private readonly report: Report,
  ) {}

  production(lhs: PlainSymbol, alternative: Alternative): DraftProduction {
    const { rhs, span, rhsSpans, precedenceSymbol } = this.body(alternative, 0);
    return { lhs, rhs, span, rhsSpans, precedenceSymbol, broken: alternative.broken };
  }

  private body(alternative: Alternative, depth: number): Body {
    const from = this.size;
    if (alternative.broken) {
      forEachMention([alternative], (token) => {
        const symbol = this.table.find(token);
        if (symbol && !symbol.terminal) this.push(symbol, token);
      });
    } else this.append(alternative.items, depth);
    const rhs = this.symbols.slice(from, this.size);
    // Nearly always each item is one symbol, and the list of them will do.
    const { items } = alternative;
    let isPlain = rhs.length === items.length;
    for (let at = 0; isPlain && at < items.length; at++) isPlain = items[at] === this.spans[from + at];
    const rhsSpans = isPlain ? items : this.spans.slice(from, this.size);
    this.size = from;
    const { prec } = alternative;
    const precedenceSymbol = (prec && this.precedenceSource(prec.symbol)) ?? rhs.findLast(isTerminal);
    return { rhs, span: alternative, rhsSpans, precedenceSymbol };
  }

  private append(items: readonly Item[], depth: number): void {
    checkNesting(depth);
    for (const item of items) {
      let symbol: PlainSymbol | undefined;
      if (item.kind === "repetition") symbol = this.repetition(item, depth + 1);
      else if (item.kind !== "group") symbol = this.use(item, items);
      else if (item.alternatives.length > 1 || item.alternatives[0].prec) symbol = this.choice(item, depth + 1);
      else this.append(item.alternatives[0].items, depth + 1);
      if (symbol) this.push(symbol, item);
    }
  }

  private push(symbol: PlainSymbol, place: Span): void {
    this.symbols[this.size] = symbol;
    this.spans[this.size++] = place;
  }

  private use(token: Token, alternative: readonly Item[]): PlainSymbol | undefined {
    let symbol = this.table.find(token);
    if (symbol && (!symbol.terminal || symbol.declaration)) return symbol;
    if (this.table.meansEmpty(token)) {
      if (alternative.length > 1) this.warnOfNeedlessEmpty(token, alternative);
      return undefined;
    }
    symbol ??= this.table.resolve(token);
    if (token.kind === "name" && !symbol.declaration) (symbol.undeclaredUses ??= []).push(token);
    return symbol;
  }

  /** Wirth's way to write a quote. Removing the empty string would leave the text between two of them one terminal. */
  private warnOfTripleQuote(token: Token): void {
    if (this.report.isFull("needless-empty")) return;
    const changes = Array.from(this.text.matchAll(/(?<![\w"'\\])(["'])\1\1(?!["'])/g), ({ 1: quote, index }) => {
      return { start: index, end: index + 3, newText: quote === '"' ? `'"'` : `"'"` };
    });
    const message = "Three quotes are read as an empty string and a quote that opens or closes another terminal.";
    const fix = changes.length > 0 ? { title: "Put each quote in quotes of the other kind", changes } : undefined;
    this.report.say("warning", "needless-empty", token, message, fix);
  }

  private warnOfNeedlessEmpty(token: Token, alternative: readonly Item[]): void {
    if (/"""|'''/.test(this.text.slice(Math.max(0, token.start - 1), token.end + 1)))
      return this.warnOfTripleQuote(token);
    const message = `${this.table.written(token)} means "nothing", so beside other symbols it has no effect.`;
    const quote = token.kind === "name" ? quoting(this.text, token) : undefined;
    const remove = replacing("Remove it", token, "");
    const [, sign] = alternative;
    if (alternative.length === 2 && sign.kind === "punctuation" && isTerminatorSign(sign)) {
      // Only some rules end so, and the sign was read as a terminal.
      const unended = replacing(`Remove the ${sign.value}`, sign, "");
      return this.report.say("warning", "needless-empty", token, message, unended, remove, quote);
    }
    // Only λ is often a terminal, in grammars of the calculus.
    this.report.say(
      "warning",
      "needless-empty",
      token,
      message,
      ...(token.value === "λ" ? [quote, remove] : [remove, quote]),
    );
  }

  private precedenceSource(token: Token): PlainSymbol | undefined {
    const symbol = this.table.resolve(token);
    if (!symbol.terminal) {
      this.report.say("error", "not-a-terminal", token, `%prec needs a terminal, but ${symbol.name} has rules.`);
      return undefined;
    }
    if (!symbol.precedence) {
      const message = `${symbol.name} has no precedence, so this alternative has none. Declare it with %left, %right, %nonassoc or %precedence.`;
      this.report.say("warning", "no-precedence", token, message, this.respelling(token));
    }
    return symbol;
  }

  private respelling(token: Token): Fix | undefined {
    if (this.report.isFull("no-precedence")) return undefined;
    const ranked = [...this.table.terminals.values()].flatMap(({ name, precedence }) => (precedence ? name : []));
    const meant = closestName(token.value, ranked);
    return meant === undefined ? undefined : replacing(`Change to ${meant}`, token, meant);
  }

  private choice(group: Group, depth: number): PlainSymbol {
    const bodies = group.alternatives.map((alternative) => this.body(alternative, depth));
    return this.helper(group, "", bodies, () => bodies);
  }

  private repetition(item: Repetition, depth: number): PlainSymbol {
    const { operand, operator } = item;
    const alone = { ...spanOf(operand), opener: operator, items: [operand], prec: undefined, broken: false };
    const choices = operand.kind === "group" ? operand.alternatives : [alone];
    const bodies = choices.map((alternative) => this.body(alternative, depth));
    return this.helper(item, operator.value, bodies, (self) => {
      const span = spanOf(item);
      const first = operator.value === "+" ? bodies : [{ rhs: [], span, rhsSpans: [] }];
      if (operator.value === "?") return [...first, ...bodies];
      const again = bodies.map((body) => ({ ...body, rhs: [self, ...body.rhs], rhsSpans: [span, ...body.rhsSpans] }));
      return [...first, ...again];
    });
  }

  private helper(item: Item, operator: string, parts: Body[], expand: (self: PlainSymbol) => Body[]): PlainSymbol {
    const shapeOf = ({ rhs, precedenceSymbol }: Body): string =>
      [...rhs, precedenceSymbol as PlainSymbol | undefined].map((symbol) => this.serial(symbol)).join(" ");
    const shape = operator + parts.map(shapeOf).join("|");
    let helper = this.helpers.get(shape);
    if (!helper) {
      this.helpers.set(shape, (helper = newSymbol(this.nameOf(item), item, false, true)));
      for (const body of expand(helper)) this.helperProductions.push({ lhs: helper, ...body });
    }
    return helper;
  }

  private serial(symbol: PlainSymbol | undefined): number {
    if (!this.serials.has(symbol)) this.serials.set(symbol, this.serials.size);
    return this.serials.get(symbol)!;
  }

  /** As written, but with even spacing and without comments. A long one is cut, and numbered to stay unique. */
  private nameOf(item: Item): string {
    let name = "";
    for (const piece of this.pieces(item)) {
      if (name.length > LONGEST_NAME) return `${name.trimEnd()} … #${this.helpers.size + 1}`;
      name += piece;
    }
    return name;
  }

  private *pieces(item: Item): Generator<string> {
    if (item.kind === "repetition") {
      yield* this.pieces(item.operand);
      yield item.operator.value;
    } else if (item.kind === "group") {
      for (const [choice, { items, prec }] of item.alternatives.entries()) {
        yield choice === 0 ? "(" : " | ";
        if (items.length === 0) yield "ε";
        for (const [position, each] of items.entries()) {
          if (position > 0) yield " ";
          yield* this.pieces(each);
        }
        if (prec) yield ` %prec ${this.table.written(prec.symbol)}`;
      }
      yield ")";
    } else yield this.table.written(item);
  }
}

const isTerminal = (symbol: PlainSymbol): boolean => symbol.terminal;
