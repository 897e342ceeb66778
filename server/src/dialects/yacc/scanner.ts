import { NONE } from "../../base/ids";
import { endOfLine, opensLine } from "../../base/layout";
import type { Span } from "../../base/text";
import { endOfBareStatement } from "./bareStatements";
import type { Faults } from "./faults";
import { endOfQuoted, HostCode } from "./hostCode";

/** A head is a name with the colon after it. A token is "faulty" if the scanner has reported it already. */
export type TokenKind =
  | ("name" | "head" | "character" | "string" | "number" | "tag" | "directive")
  | ("code" | "predicate" | "prologue" | "%%" | "|" | ";" | "=" | "stray" | "faulty" | "end");

const [SPACE, LETTER, DIGIT, NAME_PART] = [1, 2, 3, 4];
const CLASS = new Uint8Array(128).map((_, code) => {
  const character = String.fromCharCode(code);
  if (/\s/.test(character)) return SPACE;
  return /[A-Za-z_.]/.test(character) ? LETTER : /\d/.test(character) ? DIGIT : character === "-" ? NAME_PART : 0;
});
const [HASH, DOLLAR, STAR, COMMA, SLASH, COLON, OPEN_BRACKET] = Array.from("#$*,/:[", (one) => one.charCodeAt(0));

const WIDE_NAME = /[\p{L}_.][\p{L}\p{Nd}_.$-]*/uy;
const NUMBER = /0[xX][\da-fA-F]+|\d+/y;
const DIRECTIVE = /%(?:[A-Za-z_][\w-]*|[<>=02])/y;
const PREDICATE = /%\?\s*\{/y;
const LINE_DIRECTIVE = /#line \d+(?: ".*")?$/my;
const LONGEST_TAG = 1000;
const MOST_FAILED_TAGS = 1000;

/** What code that was never closed is taken to end before. */
const AFTER_ACTION =
  /^(?:%[%{a-z]|[ \t]*\|(?!\|)|[ \t]*;[ \t]*$|(?!default\b)[A-Za-z_][\w.-]*(?:\[\w+\])?\s{0,80}:(?![:=]))|(?<=\s)\|[ \t]*$/gm;
const AFTER_PROLOGUE = /^%[%{a-z]/gm;
/** Each search for a missing brace runs to the end of the file, so only the first few get that far. */
const FULL_SEARCHES = 8;

/** A cursor over the tokens. It allocates nothing for an ordinary token: the fields describe the current one. */
export class Scanner {
  kind: TokenKind = "end";
  start = 0;
  /** Before any label or colon. */
  end = 0;
  /** The name in `[brackets]` after the token. */
  label: Span | undefined;
  /** Past the token with its label and colon. */
  fullEnd = 0;
  previousEnd = 0;
  /** How many offsets of `opaque` lie before the token, and how many faults. */
  opaqueBefore = 0;
  faultsBefore = 0;
  private position = 0;
  private failedSearches = 0;
  private failedTags = 0;
  private readonly likelyEnds = new Map<RegExp, number>();
  private inRules = false;
  /** The parenthesis that closes the last `_("alias")`. */
  private wrapperEnd = NONE;
  private readonly host: HostCode;

  constructor(
    readonly text: string,
    private readonly faults: Faults,
    from = 0,
    /** Comments and host code, as start and end offsets in text order. */
    readonly opaque: number[] = [],
  ) {
    this.host = new HostCode(text);
    this.skipSpace(from);
    this.advance();
  }

  /** Not a field's comparison, which the compiler would take to hold after `advance` too. */
  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  span(): Span {
    return { start: this.start, end: this.end };
  }

  spelling(): string {
    return this.text.slice(this.start, this.end);
  }

  advance(): void {
    this.previousEnd = this.fullEnd;
    this.opaqueBefore = this.opaque.length;
    this.faultsBefore = this.faults.count;
    this.start = this.position;
    this.end = this.start + 1;
    this.label = undefined;
    this.kind = this.scan();
    this.fullEnd = this.end;
    if (this.kind === "end") return;
    this.skipSpace(this.end);
    if (this.text.charCodeAt(this.position) === OPEN_BRACKET) this.scanLabel();
    if (
      this.kind === "name" &&
      this.text.charCodeAt(this.position) === COLON &&
      this.text.charCodeAt(this.position + 1) !== COLON
    ) {
      this.kind = "head";
      this.skipSpace((this.fullEnd = this.position + 1));
    }
  }

  /** Goes on at a token's start. */
  jumpTo(offset: number): void {
    this.position = offset;
    this.advance();
  }

  /** So many searches have failed that the next ones give up early, even in text that is right. */
  get isCuttingShort(): boolean {
    return this.failedSearches >= FULL_SEARCHES || this.failedTags >= MOST_FAILED_TAGS;
  }

  /** At `=`: makes a token of code of it and the C statement after it, if one follows that does not open with a brace. */
  takeStatement(): boolean {
    const { text, start, position } = this;
    const end = endOfBareStatement(text, this.host, position, this.faults.generator === "byacc");
    if (end === NONE) return false;
    // The comments after the `=` are now part of the code.
    while (this.opaque.length > 0 && this.opaque[this.opaque.length - 2] > start) this.opaque.length -= 2;
    this.opaque.push(start, end);
    this.kind = "code";
    this.end = this.fullEnd = end;
    this.skipSpace(end);
    return true;
  }

  /** Makes the next `%%` the last token. */
  enterRules(): void {
    this.inRules = true;
  }

  private scan(): TokenKind {
    const { text, start } = this;
    if (start >= text.length) return this.token("end", text.length);
    const code = text.charCodeAt(start);
    if (code < 128 && CLASS[code] === LETTER) return this.scanName();
    switch (text[start]) {
      case "|":
        return "|";
      case ";":
        return ";";
      case "=":
        return "=";
      case "{":
        return this.scanCode("code", start);
      case "'":
        return this.scanQuoted("character");
      case '"':
        return this.scanQuoted("string");
      case "<":
        return this.scanTag();
      case "%":
        return this.scanPercent();
    }
    if (this.matches(NUMBER, start)) return this.token("number", NUMBER.lastIndex);
    if (this.matches(WIDE_NAME, start)) return this.scanWideName();
    return this.token("stray", start + (text.codePointAt(start)! > 0xffff ? 2 : 1));
  }

  private token(kind: TokenKind, end: number): TokenKind {
    this.end = end;
    return kind;
  }

  private matches(pattern: RegExp, at: number): boolean {
    pattern.lastIndex = at;
    return pattern.test(this.text);
  }

  private endOfName(start: number): number {
    const { text } = this;
    let at = start;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 127 || CLASS[code] < LETTER) break;
    }
    return at;
  }

  private scanName(): TokenKind {
    const { text, start } = this;
    this.end = this.endOfName(start);
    const next = text.charCodeAt(this.end);
    if (next === DOLLAR || next > 127) return this.scanWideName();
    if (this.end > start + 1 || !text.startsWith('_("', start)) return "name";
    const closed = endOfQuoted(text, start + 2);
    if (text[closed] !== ")") return "name";
    // A translatable alias is its string; the wrapping is skipped like space.
    this.start += 2;
    this.wrapperEnd = closed;
    return this.token("string", closed);
  }

  private scanWideName(): TokenKind {
    const narrowEnd = this.endOfName(this.start);
    this.matches(WIDE_NAME, this.start);
    this.end = WIDE_NAME.lastIndex;
    if (this.end === narrowEnd) return "name";
    const odd = { start: narrowEnd, end: narrowEnd + String.fromCodePoint(this.text.codePointAt(narrowEnd)!).length };
    this.faults.notBison(odd, `Bison allows no ${this.text.slice(odd.start, odd.end)} in a name.`);
    return "name";
  }

  private scanQuoted(kind: TokenKind): TokenKind {
    const { text, start } = this;
    const end = endOfQuoted(text, start);
    if (end !== NONE) return this.token(kind, end);
    this.end = endOfLine(text, start);
    this.faults.error("unclosed", this.span(), `This ${kind} has no closing ${text[start]} on its line.`);
    return "faulty";
  }

  private scanTag(): TokenKind {
    const { text, start } = this;
    const limit = this.failedTags < MOST_FAILED_TAGS ? Math.min(text.length, start + LONGEST_TAG) : start;
    let depth = 0;
    for (let at = start; at < limit && !"%'\";|".includes(text[at]); at++) {
      if (text[at] === "<") depth++;
      else if (text[at] === ">" && text[at - 1] !== "-" && --depth === 0) return this.token("tag", at + 1);
    }
    this.failedTags++;
    return "stray";
  }

  private scanPercent(): TokenKind {
    const { text, start } = this;
    if (this.matches(DIRECTIVE, start)) return this.token("directive", DIRECTIVE.lastIndex);
    if (text[start + 1] === "{") return this.scanCode("prologue", start);
    if (this.matches(PREDICATE, start)) return this.scanCode("predicate", PREDICATE.lastIndex - 1);
    if (text[start + 1] !== "%") return "stray";
    if (!this.inRules) return this.token("%%", start + 2);
    if (start + 2 < text.length) this.opaque.push(start + 2, text.length);
    return this.token("end", start + 2);
  }

  private scanCode(kind: TokenKind, open: number): TokenKind {
    const { text, host, start, faults } = this;
    const isPrologue = kind === "prologue";
    const limit = this.failedSearches < FULL_SEARCHES ? text.length : this.likelyEndOfCode(isPrologue);
    const end = isPrologue ? host.endOfPrologue(open, limit) : host.endOfBraces(open, limit);
    if (end === NONE) {
      this.failedSearches++;
      this.end = start + text.slice(start, this.likelyEndOfCode(isPrologue)).trimEnd().length;
      const opening = { start, end: open + (isPrologue ? 2 : 1) };
      faults.error("unclosed", opening, isPrologue ? "This %{ has no closing %}." : "This { has no closing }.");
    } else {
      this.end = end;
      if (host.leftOpen !== NONE) this.reportLeftOpen(host.leftOpen);
    }
    this.opaque.push(start, this.end);
    return end === NONE && !isPrologue ? "faulty" : kind;
  }

  /** A lone quote is only a warning, as it is valid in other host languages than C. */
  private reportLeftOpen(start: number): void {
    if (this.text.charCodeAt(start) === SLASH) return this.reportOpenComment(start);
    const message = "This quote is not closed on its line, so Bison would refuse the code.";
    this.faults.warn("unclosed", { start, end: start + 1 }, message);
  }

  private reportOpenComment(start: number): void {
    this.faults.error("unclosed", { start, end: start + 2 }, "This comment has no closing */.");
  }

  private likelyEndOfCode(isPrologue: boolean): number {
    const pattern = isPrologue ? AFTER_PROLOGUE : AFTER_ACTION;
    if ((this.likelyEnds.get(pattern) ?? 0) <= this.start) {
      pattern.lastIndex = this.start + 1;
      this.likelyEnds.set(pattern, pattern.exec(this.text)?.index ?? this.text.length);
    }
    return this.likelyEnds.get(pattern)!;
  }

  private scanLabel(): void {
    const { text, position: bracket } = this;
    const known = this.opaque.length;
    this.skipSpace(bracket + 1);
    const start = this.position;
    const end = CLASS[text.charCodeAt(start)] === LETTER ? this.endOfName(start) : start;
    this.skipSpace(end);
    if (end > start && text[this.position] === "]") {
      this.label = { start, end };
      this.skipSpace((this.fullEnd = this.position + 1));
    } else {
      this.opaque.length = known;
      this.position = bracket;
    }
  }

  private skipSpace(from: number): void {
    const { text } = this;
    let at = from === this.wrapperEnd ? from + 1 : from;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code < 128 && CLASS[code] === SPACE) at++;
      else if (code === SLASH && (text.charCodeAt(at + 1) === STAR || text.charCodeAt(at + 1) === SLASH)) {
        at = this.skipComment(at);
      } else if (code === COMMA) this.faults.comma(at++);
      else if (code === HASH && opensLine(text, at) && this.matches(LINE_DIRECTIVE, at)) {
        at = LINE_DIRECTIVE.lastIndex;
      } else {
        const end = code > 127 ? this.faults.skipOddSpace(at) : at;
        if (end === at) break;
        at = end;
      }
    }
    this.position = at;
  }

  private skipComment(start: number): number {
    const isBlock = this.text.charCodeAt(start + 1) === STAR;
    let end = isBlock ? this.host.endOfComment(start) : NONE;
    if (isBlock && end === NONE) this.reportOpenComment(start);
    if (end === NONE) end = endOfLine(this.text, start);
    this.opaque.push(start, end);
    return end;
  }
}
