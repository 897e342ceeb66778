import type { Span, TextChange } from "../../base/text";
import type { Conventions } from "./conventions/respelling";
import type { Token } from "./token";

export { MID_LINE, type Token, type TokenKind } from "./token";

/** `( a | b )`, under `%ebnf`. */
export interface Group extends Span {
  readonly kind: "group";
  readonly alternatives: readonly Alternative[];
}

/** `a?`, `a*` or `a+`, under `%ebnf`. */
export interface Repetition extends Span {
  readonly kind: "repetition";
  readonly operand: Item;
  readonly operator: Token;
}

export type Item = Token | Group | Repetition;

/** Spans its items and its `%prec`; with neither, its opener. */
export interface Alternative extends Span {
  /** The arrow, bar or parenthesis before it. */
  readonly opener: Token;
  /** Run-together words are already split. */
  readonly items: readonly Item[];
  readonly prec: { readonly keyword: Token; readonly symbol: Token } | undefined;
  /** It holds an error, so `items` are only what could be made out. */
  readonly broken: boolean;
}

/** Spans from its number or head to its terminator or last alternative. */
export interface RuleSyntax extends Span {
  readonly head: Token;
  /** Missing in a half-typed rule, whose one alternative is broken. */
  readonly arrow: Token | undefined;
  readonly alternatives: readonly Alternative[];
  readonly terminator: Token | undefined;
}

export interface Directive extends Span {
  /** Its value includes the `%`. */
  readonly keyword: Token;
  readonly operands: readonly Token[];
  readonly terminator: Token | undefined;
}

/** A file in the plain notation. Every list is in text order. */
export interface PlainSyntax {
  readonly text: string;
  readonly rules: readonly RuleSyntax[];
  readonly directives: readonly Directive[];
  /** As scanned: a run-together word is one token. */
  readonly tokens: readonly Token[];
  /** The values of the bare punctuation. Most doubts are about some sign, and need not look at a file without it. */
  readonly signs: ReadonlySet<string>;
  readonly comments: readonly Span[];
  readonly ebnf: boolean;
  readonly runTogether: boolean;
  /** The text that could not be read, including broken alternatives. */
  readonly gaps: readonly Span[];
  /** Where the first gap or other fault of syntax starts. */
  readonly soundUpTo: number;
  /** How the text was read, where it is not in the standard notation. A token that is only implied has no width. */
  readonly conventions: Conventions;
  /** They give the same grammar in the standard notation. Empty if the text is in it. */
  readonly respellings: readonly TextChange[];
}

export const ARROWS: readonly string[] = ["->", "→", "⟶", "::=", ":"];
export const REPEATERS: ReadonlySet<string> = new Set("?*+");
export const EMPTY_WORDS: ReadonlySet<string> = new Set(["ε", "ϵ", "λ", "epsilon"]);

/** Every word that may follow `%`, and what it does. */
export const KEYWORDS: ReadonlyMap<string, string> = new Map([
  ["%token", "Declares terminals. Once it is used, an undeclared name is an error."],
  ["%start", "Names the start symbol, which is otherwise the first head."],
  ["%left", "Opens a precedence level, higher than those before it, whose operators group to the left."],
  ["%right", "Opens a precedence level, higher than those before it, whose operators group to the right."],
  ["%nonassoc", "Opens a precedence level, higher than those before it, whose operators cannot be chained."],
  ["%precedence", "Opens a precedence level, higher than those before it, with no associativity."],
  ["%prec", "Gives this alternative the precedence of a terminal."],
  ["%empty", "Marks an empty alternative."],
  ["%expect", "Declares how many shift/reduce conflicts are known."],
  ["%expect-rr", "Declares how many reduce/reduce conflicts are known."],
  ["%method", "Chooses the method: lr0, slr1, lalr1, ielr1 or lr1."],
  ["%ebnf", "Makes ( ), ?, * and + operators. Literal terminals are then quoted."],
]);

export const DECLARING_KEYWORDS: ReadonlySet<string> = new Set([
  "%token",
  "%left",
  "%right",
  "%nonassoc",
  "%precedence",
]);

export function isPunctuation(item: Item | undefined, value: string): boolean {
  return item?.kind === "punctuation" && item.value === value;
}

/** Calls `visit` on each token that stands as an item or after `%prec`. The parser bounds the depth. */
export function forEachMention(alternatives: readonly Alternative[], visit: (token: Token) => void): void {
  for (const { items, prec } of alternatives) {
    for (let item of items) {
      while (item.kind === "repetition") item = item.operand;
      if (item.kind === "group") forEachMention(item.alternatives, visit);
      else visit(item);
    }
    if (prec) visit(prec.symbol);
  }
}

/** The bare names that the rules' alternatives hold. */
export function namesUsedIn(rules: readonly RuleSyntax[]): Set<string> {
  const names = new Set<string>();
  for (const rule of rules) forEachMention(rule.alternatives, ({ kind, value }) => kind === "name" && names.add(value));
  return names;
}

/** The place alone, without the syntax that hangs on it. */
export function spanOf(first: Span, last: Span = first): Span {
  return { start: first.start, end: last.end };
}
