import type { Span } from "../../base/text";
import type { Associativity, Expectation, Method, Recovery } from "../../grammar/model";
import type { Occurrence } from "../../grammar/sourceIndex";
import type { DraftProduction } from "../assemble";
import type { SpellingId } from "./spellings";
import type { YaccSymbol } from "./symbols";

/** An alternative as written. It is also the draft of its production, which spares a copy on every keystroke. */
export interface Alternative extends DraftProduction {
  readonly rule: RuleGroup;
  /** The offset of the `:` or `|` before it. */
  readonly opener: number;
  /** Past its last element, action or directive. */
  end: number;
  lhs: YaccSymbol;
  /** A mid-rule action is a symbol here, and its span is the action's. */
  rhs: YaccSymbol[];
  rhsSpans: Span[];
  span: Span;
  /** By position: the name in brackets after an element. */
  labels: (Span | undefined)[] | undefined;
  action: Span | undefined;
  emptyMark: Span | undefined;
  prec: (Mention & { readonly directive: Span }) | undefined;
  /** It has a `%dprec`, `%merge`, `%expect` or predicate. */
  annotated: boolean;
  precedenceSymbol: YaccSymbol | undefined;
  expected: Expectation | undefined;
  dynamicPrecedence?: number;
  merger?: string;
  broken: boolean;
  /** The names between a fault and its end. */
  skippedNames: Span[] | undefined;
  /** What `PlainValues` found in its final action, once that has been checked. */
  plainValues: number | undefined;
}

export function newAlternative(rule: RuleGroup, opener: number, rhs: YaccSymbol[], rhsSpans: Span[]): Alternative {
  return {
    rule,
    opener,
    end: opener + 1,
    lhs: rule.symbol,
    rhs,
    rhsSpans,
    span: rule.head,
    labels: undefined,
    action: undefined,
    emptyMark: undefined,
    prec: undefined,
    annotated: false,
    precedenceSymbol: undefined,
    expected: undefined,
    broken: false,
    skippedNames: undefined,
    plainValues: undefined,
  };
}

export function spanOfAlternative({ rhsSpans, emptyMark, opener }: Alternative): Span {
  if (rhsSpans.length === 0) return emptyMark ?? { start: opener, end: opener + 1 };
  return { start: rhsSpans[0].start, end: rhsSpans[rhsSpans.length - 1].end };
}

/** Where a rule without a fault or a declaration in it lies, from its head up to the next head. */
interface RuleExtent {
  /** Where the next head starts. */
  readonly next: number;
  /** Past the last character that was looked at to tell that it is a head. */
  readonly seen: number;
  /** The part of the scanner's `opaque` that lies between the two heads, the end excluded. */
  readonly opaqueStart: number;
  readonly opaqueEnd: number;
}

export interface AlternativeForm extends Readonly<
  Pick<Alternative, "opener" | "end" | "span" | "rhsSpans" | "labels" | "action" | "emptyMark" | "plainValues">
> {
  readonly rhs: readonly SpellingId[];
  readonly prec: { readonly spelling: SpellingId; readonly span: Span; readonly directive: Span } | undefined;
}

/**
 * What a rule's text says wherever it stands and whatever its names mean. Its offsets are those of the text in which it
 * was scanned, and it holds nothing else of that reading.
 */
export interface RuleForm
  extends Pick<RuleExtent, "next" | "seen">, Readonly<Pick<RuleGroup, "head" | "label" | "end">> {
  /** The head's. */
  readonly spelling: SpellingId;
  readonly alternatives: readonly AlternativeForm[];
  /** Its part of the scanner's `opaque`. */
  readonly opaque: readonly number[];
  /** What its alternatives name, in the order of first mention, and where that is. */
  readonly mentioned: readonly SpellingId[];
  readonly firstMentions: readonly Span[];
  /** What follows each `%prec`. */
  readonly precs: readonly SpellingId[];
  /** The symbols whose values its actions use. Undefined if some reference is not plain. */
  readonly valued: readonly SpellingId[] | undefined;
  /** The first symbol of each alternative without an action; `NONE` for an empty one. */
  readonly copied: readonly SpellingId[];
}

/** A head with the alternatives that follow it. */
export interface RuleGroup {
  readonly symbol: YaccSymbol;
  readonly head: Span;
  readonly label: Span | undefined;
  readonly alternatives: Alternative[];
  end: number;
  /** A later reading that wants to keep the rule turns its extent into a form. */
  extent?: RuleExtent;
  form?: RuleForm;
}

export interface Mention {
  readonly symbol: YaccSymbol;
  readonly span: Span;
}

/** It has its symbol's serial number, so that readings with the same declarations can share it. */
export interface DeclaredMention {
  readonly serial: number;
  readonly span: Span;
  readonly role: Occurrence["role"];
}

export interface Declaration {
  /** In today's spelling, such as "%nonassoc" for `%binary`. */
  readonly directive: string;
  readonly keyword: Span;
  readonly span: Span;
  readonly mentions: readonly DeclaredMention[];
  readonly associativity?: Associativity;
}

/** A `%define`. */
export interface Definition {
  readonly variable: Span;
  /** With its quotes or braces. */
  readonly value: Span | undefined;
  readonly span: Span;
}

/** A declared count, with the span of its digits. */
export interface Count {
  readonly value: number;
  readonly digits: Span;
  readonly span: Span;
}

/** What a Yacc file says. */
export class YaccFile {
  readonly declarations: Declaration[];
  readonly definitions: Definition[];
  readonly starts: DeclaredMention[];
  readonly rules: RuleGroup[];
  /** Names in text that could not be read. */
  readonly skippedNames: Span[];
  /** The `%%` before the rules. */
  separator?: Span;
  /** The end of that, if no fault comes before it. */
  soundDeclarationsEnd?: number;
  /** The `%%` before the epilogue, or the end of the text. */
  rulesEnd: Span = { start: 0, end: 0 };
  expect?: Count;
  expectRr?: Count;
  lrType?: { readonly method: Method; readonly value: Span };
  keepsUnreachableStates = false;
  defaultReductions?: Recovery["defaultReductions"];
  correctsLookahead = false;
  defaultPrecedence = true;
  /** Of precedence. */
  levelCount = 0;
  /** The parser forks at conflicts, as under `%glr-parser` and `%nondeterministic-parser`. */
  generalised = false;
  /** Only `%glr-parser` itself makes `%expect-rr` count. */
  declaresGlr = false;
  hasGaps = false;

  /** It starts as a copy of a file that is only `declared`. */
  constructor(declared?: YaccFile) {
    Object.assign(this, declared);
    this.declarations = declared?.declarations.slice() ?? [];
    this.definitions = declared?.definitions.slice() ?? [];
    this.starts = declared?.starts.slice() ?? [];
    this.rules = [];
    this.skippedNames = [];
  }
}

/** Whether an action has the Seventh Edition's form `= statement;`. Its span holds the `=` and the closing `;` or `}`. */
export function isBareStatement(text: string, { start, end }: Span): boolean {
  return text[start] === "=" && !/^=\s*(?:\/\*[^]*?\*\/\s*)*\{/.test(text.slice(start, end));
}
