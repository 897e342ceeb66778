import { endOfLine } from "../../base/layout";
import { LimitExceeded, LIMITS } from "../../base/limits";
import type { Span, TextChange } from "../../base/text";
import { asciiFor, characterAt, describeCharacter, strayCharacterProblem } from "../characters";
import { closestName } from "../spelling";
import { blanked, type Conventions, type Respelling } from "./conventions/respelling";
import type { KeptStart } from "./keptStart";
import * as lexemes from "./lexemes";
import { inserting, quoting, replacing, Report } from "./report";
import { isPunctuation, KEYWORDS, MID_LINE, REPEATERS, type Token, type TokenKind } from "./syntax";

export interface Scan {
  readonly tokens: readonly Token[];
  readonly signs: ReadonlySet<string>;
  readonly comments: readonly Span[];
  readonly ebnf: boolean;
  readonly report: Report;
}

export function scan(text: string, { respellings, ebnf }: Conventions, kept?: KeptStart): Scan {
  const rest = blanked(text, respellings);
  const first = new Scanner(rest, kept?.ebnf ?? ebnf, respellings, kept).run();
  return first.asksForEbnf && !first.ebnf ? new Scanner(rest, true, respellings).run() : first;
}

const [LINE_FEED, CARRIAGE_RETURN, SPACE, TAB, BAR, SEMICOLON] = Array.from("\n\r \t|;", (each) => each.charCodeAt(0));
const BLANK = /[\p{Z}\v\f\u0085]/u;
/** What slides and word processors put for a new line inside a paragraph. */
const SOFT_LINE_BREAK = /[\v\u0085\u2028\u2029]/;
const UNPRINTABLE = /[\p{C}\ufffd]/u;
const STANDS_ALONE = /[\p{Ps}\p{Pe},;，；]/u;
const FULL_WIDTH_SIGN = /[（）［］｛｝＋－＊／＝＜＞，；]/;
const DIRECTIVE_WORD = /%[A-Za-z][\w-]*/y;

class Scanner implements Scan {
  readonly tokens: Token[];
  readonly signs = new Set<string>();
  readonly comments: Span[];
  readonly report = new Report();
  asksForEbnf = false;
  /** One fix mends them all. */
  private readonly pasted: TextChange[] = [];
  private at: number;
  /** Where the line starts, while it has no token yet. */
  private freshLine: number;
  private readonly lastCommentCloser: number;

  constructor(
    private readonly text: string,
    readonly ebnf: boolean,
    /** Their spans are blank in `text`. */
    private readonly respellings: readonly Respelling[],
    kept?: KeptStart,
  ) {
    this.tokens = kept?.tokens ?? [];
    this.comments = kept?.comments ?? [];
    for (const { kind, value } of this.tokens) if (kind === "punctuation") this.signs.add(value);
    this.lastCommentCloser = text.includes("/*") ? text.lastIndexOf("*/") : -1;
    this.at = this.freshLine = kept?.offset ?? Number(text.startsWith("\ufeff"));
  }

  run(): this {
    for (const { start, end, token, newText } of this.respellings) {
      this.scanUpTo(start);
      // A comment or a quotation has run over it.
      if (this.at > start) continue;
      if (token) this.emit(token.kind, end, token.value);
      else if (/^[\r\n]/.test(newText)) this.freshLine = this.at = end;
    }
    this.scanUpTo(this.text.length);
    return this;
  }

  private scanUpTo(end: number): void {
    const { text } = this;
    while (this.at < end) {
      const code = text.charCodeAt(this.at);
      if (code === SPACE || code === TAB) this.at++;
      else if (code === LINE_FEED || code === CARRIAGE_RETURN) this.freshLine = ++this.at;
      else if (code === BAR) this.emit("bar", this.at + 1, "|");
      else if (code === SEMICOLON) this.emit("punctuation", this.at + 1, ";");
      else if (lexemes.nameCharacterWidth(text, this.at) > 0) this.word();
      else this.other(characterAt(text, this.at));
    }
  }

  private emit(kind: TokenKind, end: number, value = this.text.slice(this.at, end)): void {
    const indent = this.freshLine === MID_LINE ? MID_LINE : this.at - this.freshLine;
    if (this.tokens.push({ kind, start: this.at, end, value, indent }) > LIMITS.expandedSymbols) {
      throw new LimitExceeded("This file", LIMITS.expandedSymbols, "symbols");
    }
    if (kind === "punctuation") this.signs.add(value);
    this.freshLine = MID_LINE;
    this.at = end;
  }

  private word(): void {
    const end = lexemes.asciiWordEnd(this.text, this.at);
    // White space ends nearly every word.
    if (end < this.text.length && this.text.charCodeAt(end) <= SPACE) this.emit("name", end);
    else this.name(lexemes.wordEnd(this.text, end));
  }

  private name(end: number): void {
    this.emit("name", end, lexemes.normalName(this.text.slice(this.at, end)));
  }

  private other(character: string): void {
    const { text, at } = this;
    const angledEnd = lexemes.angledNameEnd(text, at);
    const meant = character > "~" ? asciiFor(character) : character;
    if (angledEnd > at) this.name(angledEnd);
    else if (meant === "'" || meant === '"') this.quoted(meant);
    else if (character === "#" || text.startsWith("//", at)) this.comment(endOfLine(this.text, this.at));
    else if (text.startsWith("/*", at)) this.blockComment();
    else if (character === "$") this.emit("end", at + 1);
    else if (character === "%" && this.directive()) return;
    else if (this.followsPossibleHead() && this.arrow()) return;
    else if (SOFT_LINE_BREAK.test(character)) this.freshLine = ++this.at;
    else if (BLANK.test(character)) this.at++;
    else if (meant === "|") {
      this.warnOfPasted(at, at + 1, "|");
      this.emit("bar", at + 1, "|");
    } else if (FULL_WIDTH_SIGN.test(character) && (this.standsAlone(character) || this.runEnd(character) === at + 1)) {
      this.warnOfPasted(at, at + 1, meant!, `is a terminal of its own, not ${meant}`);
      this.emit("punctuation", at + 1);
    } else if (UNPRINTABLE.test(character)) {
      this.report.add(strayCharacterProblem(text, at));
      this.emit("invalid", at + character.length);
    } else this.emit("punctuation", this.standsAlone(character) ? at + character.length : this.runEnd(character));
  }

  private comment(end: number): void {
    this.comments.push({ start: this.at, end });
    this.at = end;
  }

  private blockComment(): void {
    const { text, at } = this;
    if (this.lastCommentCloser < at + 2) return this.unclosed("comment", " */");
    this.comment(text.indexOf("*/", at + 2) + 2);
    const body = text.slice(at, this.at);
    const lastBreak = Math.max(body.lastIndexOf("\n"), body.lastIndexOf("\r"));
    if (lastBreak >= 0) this.freshLine = at + lastBreak + 1;
  }

  /** Costs the rest of its line, not of the file. */
  private unclosed(what: "comment" | "quote", closer: string): void {
    const span = { start: this.at, end: endOfLine(this.text, this.at) };
    // A final backslash would escape the closing quote.
    let backslashes = 0;
    while (what === "quote" && this.text[span.end - 1 - backslashes] === "\\") backslashes++;
    const fix = inserting(`Close the ${what}`, span.end, "\\".repeat(backslashes % 2) + closer);
    const opener = this.text[this.at] > "~" ? describeCharacter(this.text[this.at]) : what;
    // Closing a quote that stands alone would make it an empty string.
    const standsAlone = what === "quote" && /^[\s|]?$/.test(this.text.charAt(this.at + 1));
    const terminal = standsAlone ? quoting(this.text, { start: this.at, end: this.at + 1 }) : undefined;
    this.report.say("error", `unclosed-${what}`, span, `This ${opener} is never closed.`, terminal, fix);
    this.emit("invalid", span.end);
  }

  private quoted(quote: string): void {
    const { text, at: start } = this;
    const typographic = text[start] !== quote;
    for (let at = start + 1; at < text.length && text[at] !== "\n" && text[at] !== "\r"; at++) {
      if (text[at] === "\\" && text[at + 1] !== "\n" && text[at + 1] !== "\r") at++;
      else if (text[at] === quote || (typographic && asciiFor(text[at]) === quote)) {
        const body = text.slice(start + 1, at);
        if (typographic) this.warnOfPasted(start, at + 1, quote + body + quote);
        return this.emit(body === "" ? "empty" : "quoted", at + 1, lexemes.unescaped(body));
      }
    }
    this.unclosed("quote", quote);
  }

  private directiveWordAt(offset: number): string | undefined {
    DIRECTIVE_WORD.lastIndex = offset;
    return DIRECTIVE_WORD.exec(this.text)?.[0];
  }

  /** False where the `%` is an operator, as in `E%T`. */
  private directive(): boolean {
    const word = this.directiveWordAt(this.at);
    if (word === undefined) return false;
    const span = { start: this.at, end: this.at + word.length };
    const opensLine = this.freshLine !== MID_LINE;
    if (KEYWORDS.has(word)) {
      this.asksForEbnf ||= word === "%ebnf";
      this.emit(word === "%prec" ? "prec" : word === "%empty" ? "empty" : "directive", span.end);
      return true;
    }
    if (!opensLine && !(/^%[a-z]{3}/.test(word) && /\s/.test(this.text[this.at - 1]))) return false;
    const meant = closestName(word, KEYWORDS.keys());
    const advice = meant ? `Did you mean ${meant}?` : "A Yacc file needs a %% line before its rules.";
    const fix = meant === undefined ? undefined : replacing(`Change to ${meant}`, span, meant);
    this.report.say("error", "unknown-directive", span, `The plain notation has no ${word}. ${advice}`, fix);
    this.emit(opensLine ? "directive" : "invalid", span.end);
    return true;
  }

  /** Whether the last token is a name that opens its line, or follows a terminator or a slide's number. */
  private followsPossibleHead(): boolean {
    const { tokens } = this;
    const name = tokens.at(-1);
    if (name?.kind !== "name") return false;
    const before = tokens.at(-2);
    if (name.indent !== MID_LINE || isPunctuation(before, ";") || isPunctuation(before, ".")) return true;
    return isPunctuation(before, ")") ? /^\d+$/.test(tokens.at(-3)?.value ?? "") : isListMark(before!);
  }

  private arrow(): boolean {
    const { text, at } = this;
    const arrow = lexemes.arrowAt(text, at);
    const width = arrow?.length ?? lexemes.pastedArrowWidth(text, at);
    if (width === 0) return false;
    const value = arrow ?? (asciiFor(text[at]) === ":" ? ":" : "->");
    if (!arrow) this.warnOfPasted(at, at + width, value);
    this.emit("arrow", at + width, value);
    return true;
  }

  private warnOfPasted(start: number, end: number, meant: string, effect?: string): void {
    const reading = effect ?? `is read as ${/^['"]/.test(meant) ? "a plain quote" : meant}`;
    const message = `This ${describeCharacter(characterAt(this.text, start))} ${reading}.`;
    this.pasted.push({ start, end, newText: meant });
    const fix = { title: "Replace the pasted signs with plain ones", changes: this.pasted };
    this.report.say("warning", "pasted-character", { start, end }, message, fix);
  }

  private standsAlone(character: string): boolean {
    return STANDS_ALONE.test(character) || (this.ebnf && REPEATERS.has(character));
  }

  private runEnd(first: string): number {
    const { text } = this;
    let end = this.at + first.length;
    while (end < text.length && lexemes.nameCharacterWidth(text, end) === 0) {
      const character = characterAt(text, end);
      const meant = (character > "~" && asciiFor(character)) || character;
      if ("'\"|$#".includes(meant) || BLANK.test(character) || UNPRINTABLE.test(character)) break;
      if (this.standsAlone(character) || text.startsWith("//", end) || text.startsWith("/*", end)) break;
      if (lexemes.angledNameEnd(text, end) > end || KEYWORDS.has(this.directiveWordAt(end) ?? "")) break;
      end += character.length;
    }
    return end;
  }
}

/** A bullet or a number, bare or circled, that opens a line. */
export function isListMark(token: Token): boolean {
  return token.indent !== MID_LINE && token.kind !== "quoted" && /^(?:[•◦▪‣①-⒛]|\d+)$/.test(token.value);
}
