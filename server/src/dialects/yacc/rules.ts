import type { Span } from "../../base/text";
import type { Fix } from "../../grammar/problem";
import { asciiFor } from "../characters";
import { readAlternativeDirective } from "./alternativeDirectives";
import { DeclarationReader } from "./declarations";
import type { Keeper } from "./keeper";
import type { Parser } from "./parser";
import type { YaccSymbol } from "./symbols";
import { type Alternative, newAlternative, type RuleGroup, spanOfAlternative } from "./syntax";

const AMONG_RULES = new Set(["symbols", "start", "code", "symbolCode", "defaultPrecedence"]);
/** As in `item+ ;`, and unlike the operator of `E+T`. */
const SUFFIX = /^[?*+][\s;|[]/;
const ARROW = /->|::=|=/y;

/** Reads the second section. A fault costs one alternative. */
export class RuleReader {
  /** The rule that a `|` would continue. */
  private rule?: RuleGroup;
  private headIndentation = 0;
  /** The label of the current alternative's latest action. */
  private actionLabel?: Span;
  /** The `<type>` before that action. */
  private actionTag?: Span;
  private midRuleCount = 0;

  constructor(
    private readonly parser: Parser,
    private readonly keeper?: Keeper,
  ) {}

  readSection(): void {
    const { scanner, file } = this.parser;
    while (!scanner.at("end")) {
      if (!scanner.at("head")) this.readBetweenHeads();
      else if (!this.keeper?.keepRules()) this.readRule();
    }
    file.rulesEnd = scanner.span();
  }

  /** From one head to the next. */
  private readRule(): void {
    const { scanner, faults, file } = this.parser;
    const { faultsBefore, opaqueBefore: opaqueStart } = scanner;
    const declarationCount = file.declarations.length;
    const rule = this.openRule();
    scanner.advance();
    this.readAlternative(scanner.previousEnd - 1);
    while (!scanner.at("head") && !scanner.at("end")) this.readBetweenHeads();
    if (!scanner.at("head") || faults.count > faultsBefore || file.declarations.length > declarationCount) return;
    rule.extent = { next: scanner.start, seen: scanner.fullEnd + 1, opaqueStart, opaqueEnd: scanner.opaqueBefore };
  }

  private readBetweenHeads(): void {
    const { parser } = this;
    const { scanner, faults } = parser;
    if (this.rule && scanner.at("|")) {
      scanner.advance();
      this.readAlternative(scanner.previousEnd - 1);
    } else if (this.rule && scanner.at(";")) {
      this.rule.end = scanner.end;
      scanner.advance();
    } else if (this.continuesFault()) {
      parser.skip();
      this.recover();
    } else if (scanner.at("name")) this.readRuleWithoutColon();
    else if (scanner.at("prologue")) {
      faults.notBison({ start: scanner.start, end: scanner.start + 2 }, "Bison allows %{ only before the first %%.");
      scanner.advance();
    } else if (scanner.at("directive") && AMONG_RULES.has(parser.directiveKind() ?? "")) this.readDeclaration();
    else {
      this.reportUnexpected("a rule");
      parser.skip();
      this.recover();
    }
  }

  /** The `;` after a broken alternative may have been a statement's, in an action that lost its brace. */
  private continuesFault(): boolean {
    const { parser, rule } = this;
    if (!rule?.alternatives.at(-1)?.broken || parser.scanner.at("directive")) return false;
    return !parser.scanner.at("name") || parser.indentation() > this.headIndentation;
  }

  private readDeclaration(): void {
    const { parser } = this;
    this.rule = undefined;
    if (
      new DeclarationReader(parser).readDeclaration() &&
      parser.expect(";", "a ; after this declaration among the rules")
    ) {
      parser.scanner.advance();
    } else this.recover();
  }

  private openRule(): RuleGroup {
    const { scanner, symbols, file } = this.parser;
    const head = scanner.span();
    let symbol = symbols.mention(scanner.spelling(), head);
    if (!symbols.classify(symbol, "nonterminal", head)) {
      // The rule is still read, under a symbol that nothing uses.
      symbol = symbols.addHelper(symbol.spelling, "nonterminal", head);
      file.skippedNames.push(head);
      file.hasGaps = true;
    }
    symbols.define(symbol, head);
    this.headIndentation = this.parser.indentation();
    const { label, fullEnd: end } = scanner;
    this.rule = { symbol, head, label, alternatives: [], end, extent: undefined, form: undefined };
    file.rules.push(this.rule);
    return this.rule;
  }

  private readRuleWithoutColon(): void {
    const { parser } = this;
    const { scanner, faults, text } = parser;
    const { start, end, fullEnd } = scanner;
    const name = scanner.spelling();
    const known = parser.symbols.find(name);
    if (known?.kind === "token" || parser.indentation() > this.headIndentation + 2) {
      faults.unexpected(scanner, "a rule or |");
      parser.skip();
      this.recover();
      return;
    }
    this.openRule();
    scanner.advance();
    ARROW.lastIndex = scanner.start;
    const isPasted = scanner.at("stray") && asciiFor(scanner.spelling()) === "->";
    const arrowEnd = ARROW.test(text) ? ARROW.lastIndex : isPasted ? scanner.end : undefined;
    const colon = arrowEnd ? { start: scanner.start, end: arrowEnd } : { start: fullEnd, end: fullEnd };
    const arrow = text.slice(colon.start, colon.end);
    const fixes = [{ title: arrow ? `Replace ${arrow} with :` : "Insert :", changes: [{ ...colon, newText: ":" }] }];
    const message = `A rule needs a : after its name${arrow && `, not ${arrow}`}.`;
    faults.error("syntax", arrow ? colon : { start, end }, message, { fixes });
    while (scanner.start < colon.end && !scanner.at("end")) scanner.advance();
    const alternative = this.readAlternative(end - 1);
    if (!arrow) parser.file.hasGaps = alternative.broken = true;
  }

  private readAlternative(opener: number): Alternative {
    const { parser } = this;
    const { scanner } = parser;
    const rule = this.rule!;
    const alternative = newAlternative(rule, opener, [], []);
    rule.alternatives.push(alternative);
    while (!this.atEndOfAlternative()) {
      if (this.readElement(alternative)) continue;
      alternative.broken = true;
      this.recover(alternative);
      break;
    }
    rule.end = alternative.end = Math.max(alternative.end, scanner.previousEnd);
    const { rhsSpans, emptyMark } = alternative;
    alternative.span = spanOfAlternative(alternative);
    if (alternative.action && this.actionTag && !alternative.broken) {
      const message = "Only a mid-rule action can have a type; the last one takes that of the rule's head.";
      parser.faults.warn("ignored-directive", this.actionTag, message, { unnecessary: true });
    }
    if (emptyMark && rhsSpans.length > 0 && !alternative.broken) {
      const fixes = [{ title: "Remove %empty", changes: [{ ...emptyMark, newText: "" }] }];
      parser.faults.error("not-empty", emptyMark, "This alternative is not empty.", { fixes });
    }
    return alternative;
  }

  private atEndOfAlternative(): boolean {
    const { kind } = this.parser.scanner;
    if (kind === "directive") return AMONG_RULES.has(this.parser.directiveKind() ?? "");
    return kind === "|" || kind === ";" || kind === "head" || kind === "end" || kind === "prologue";
  }

  /** False, with an error, if there is none here. */
  private readElement(alternative: Alternative): boolean {
    const { parser } = this;
    const { scanner } = parser;
    if (parser.atSymbol()) {
      this.demoteAction(alternative);
      const span = scanner.span();
      this.append(alternative, parser.symbols.mention(scanner.spelling(), span), span, scanner.label);
      scanner.advance();
      return true;
    }
    if (scanner.at("directive")) return this.readDirective(alternative);
    const first = scanner.span();
    const isTag = scanner.at("tag");
    if (scanner.at("=") && scanner.takeStatement()) {
      // Unlike a stray `=` before a brace, this is no slip of a Bison user.
      parser.faults.generator ??= "byacc";
      parser.faults.notBison(
        first,
        "Bison no longer reads the actions of Seventh Edition Yacc, which are an = and a statement.",
      );
    } else if (isTag || scanner.at("=")) {
      scanner.advance();
      if (!scanner.at("code")) {
        const message = isTag ? "A type here must be followed by an action." : "The token = is written '='.";
        parser.faults.error("syntax", first, message, { fixes: isTag ? [] : this.quotingFix(first) });
        return false;
      }
      if (!isTag) parser.faults.ancient(first, "");
    } else if (!scanner.at("code") && !scanner.at("predicate")) {
      this.reportUnexpected("a symbol, an action, | or ;");
      return false;
    }
    this.demoteAction(alternative);
    alternative.action = scanner.end === first.end ? first : { start: first.start, end: scanner.end };
    this.actionTag = isTag ? first : undefined;
    alternative.annotated ||= scanner.at("predicate");
    this.actionLabel = scanner.label;
    scanner.advance();
    return true;
  }

  private readDirective(alternative: Alternative): boolean {
    const { parser } = this;
    const kind = parser.directiveKind();
    if (kind !== "inAlternative" && kind !== "expect") {
      this.reportUnexpected("a symbol, an action, | or ;");
      return false;
    }
    return readAlternativeDirective(parser, alternative);
  }

  /** An action with something after it becomes a nonterminal of its own. */
  private demoteAction(alternative: Alternative): void {
    const { action, expected } = alternative;
    if (!action) return;
    const symbol = this.parser.symbols.addHelper(`$@${++this.midRuleCount}`, "nonterminal", action);
    symbol.midRule = { expected };
    symbol.tag = this.actionTag;
    this.append(alternative, symbol, action, this.actionLabel);
    alternative.action = alternative.expected = undefined;
  }

  private append(alternative: Alternative, symbol: YaccSymbol, span: Span, label: Span | undefined): void {
    if (label) (alternative.labels ??= [])[alternative.rhs.length] = label;
    alternative.rhs.push(symbol);
    alternative.rhsSpans.push(span);
  }

  private reportUnexpected(expected: string): void {
    const { parser } = this;
    const { scanner, faults } = parser;
    const sign = scanner.at("stray") && scanner.start === scanner.previousEnd ? scanner.spelling() : "";
    if (
      SUFFIX.test(parser.text.slice(scanner.start, scanner.end + 1)) &&
      sign &&
      this.rule?.alternatives.at(-1)?.rhs.length
    ) {
      const message = `Bison has no ${sign} after a symbol, though Lrama has: write ${sign === "?" ? "a rule with an empty alternative" : "a recursive rule"}. The token is written '${sign}'.`;
      faults.error("syntax", scanner.span(), message, { fixes: this.quotingFix(scanner.span()) });
    } else if (!scanner.at("directive"))
      faults.unexpected(scanner, expected, scanner.at("stray") ? this.quotingFix(scanner.span()) : []);
    else if (!parser.directiveKind()) parser.reportUnknownDirective();
    else if (parser.directiveKind() === "inAlternative") faults.unexpected(scanner, expected);
    else faults.error("syntax", scanner.span(), `${scanner.spelling()} belongs before the first %%.`);
  }

  private quotingFix(span: Span): Fix[] {
    const character = this.parser.text.slice(span.start, span.end);
    const newText = `'${character === "\\" ? "\\\\" : character}'`;
    return [{ title: `Write the token as ${newText}`, changes: [{ ...span, newText }] }];
  }

  /** Skips to the next alternative or rule. What looks like an action that lost its brace is passed over whole. */
  private recover(alternative?: Alternative): void {
    const { parser } = this;
    const { scanner } = parser;
    parser.file.hasGaps = true;
    let inCode = false;
    while (!scanner.at("end")) {
      if (scanner.at("|") && this.rule && (!inCode || parser.indentation() < Infinity)) return;
      if (scanner.at("head") && (!inCode || parser.indentation() <= this.headIndentation)) return;
      if (scanner.at("directive") && AMONG_RULES.has(parser.directiveKind() ?? "")) return;
      if (scanner.at(";") && !inCode && alternative) return;
      if (scanner.at("stray") || scanner.at("=")) {
        const sign = scanner.spelling();
        const isCall = sign === "(" && scanner.start === scanner.previousEnd;
        inCode = sign !== "}" && (inCode || isCall || sign === "$" || sign === "@");
      }
      if (alternative && scanner.at("name") && !inCode) (alternative.skippedNames ??= []).push(scanner.span());
      parser.skip();
    }
  }
}
