import { linesBefore } from "../../base/layout";
import type { Span } from "../../base/text";
import type { Associativity, Method } from "../../grammar/model";
import type { Parser } from "./parser";
import type { DeclaredMention } from "./syntax";

const ASSOCIATIVITIES = new Map<string, Associativity>([
  ["%left", "left"],
  ["%right", "right"],
  ["%nonassoc", "nonassoc"],
  ["%precedence", "precedence"],
]);

/** The values of `%define lr.type`. */
export const LR_TYPES = new Map<string, Method>([
  ["lalr", "lalr1"],
  ["ielr", "ielr1"],
  ["canonical-lr", "lr1"],
]);

const GO_PACKAGE = /^(?:%\{)?[ \t]*package \w+[ \t]*(?:\/[/*].*)?$/m;

/** Reads the first section, and the declarations that stand among the rules. */
export class DeclarationReader {
  constructor(private readonly parser: Parser) {}

  readSection(): void {
    const { parser } = this;
    const { scanner, faults, file, text } = parser;
    const lastSeparator = text.lastIndexOf("%%");
    while (!scanner.at("%%") && !scanner.at("end")) {
      if (scanner.at("head") && scanner.start > lastSeparator) {
        const changes = [linesBefore(text, scanner.start, ["%%"])];
        faults.error("syntax", scanner.span(), "A %% must stand before the first rule.", {
          fixes: [{ title: "Insert %%", changes }],
        });
        scanner.enterRules();
        return;
      }
      if (scanner.at("prologue") && GO_PACKAGE.test(scanner.spelling())) faults.generator = "goyacc";
      if (scanner.at("prologue") || scanner.at(";")) scanner.advance();
      else if (!parser.expect("directive", "a declaration or %%") || !this.readDeclaration())
        this.recover(lastSeparator);
    }
    if (scanner.at("%%") && faults.count === 0) file.soundDeclarationsEnd = scanner.end;
    this.enterRules();
  }

  /** At the end of the first section. */
  enterRules(): void {
    const { scanner, file } = this.parser;
    if (scanner.at("%%")) file.separator = scanner.span();
    scanner.enterRules();
    if (scanner.at("%%")) scanner.advance();
  }

  /** At a directive. False, with an error, if it could not be read to its end. */
  readDeclaration(): boolean {
    const { parser } = this;
    const { scanner, faults, file } = parser;
    const kind = parser.directiveKind();
    if (kind === undefined || kind === "inAlternative") {
      if (kind) faults.error("syntax", scanner.span(), `${scanner.spelling()} belongs inside an alternative.`);
      else parser.reportUnknownDirective();
      parser.skip();
      return false;
    }
    const keyword = scanner.span();
    const directive = parser.takeDirective();
    const mentions: DeclaredMention[] = [];
    let complete = true;
    switch (kind) {
      case "symbols":
        this.readSymbols(directive, keyword, mentions);
        break;
      case "start":
        complete = this.readList(mentions, false);
        for (const mention of mentions) file.starts.push(mention);
        break;
      case "code":
        if (scanner.at("name")) scanner.advance();
        complete = this.readCode();
        break;
      case "symbolCode":
        complete = this.readCode() && this.readList(mentions, true);
        break;
      case "defaultPrecedence":
        file.defaultPrecedence = directive === "%default-prec";
        break;
      case "define":
        complete = this.readDefinition(keyword.start);
        break;
      case "generalised":
        file.generalised = true;
        file.declaresGlr ||= directive === "%glr-parser";
        break;
      case "expect": {
        const count = parser.takeCount(keyword.start);
        if (count) file[directive === "%expect" ? "expect" : "expectRr"] = count;
        complete = count !== undefined;
        break;
      }
      case "errorExample":
        faults.notBison(keyword, "Bison has no %error; goyacc has.");
        while (parser.atSymbol() || scanner.at("head") || scanner.spelling() === ":") scanner.advance();
        break;
      case "option":
        if (directive === "%ident") faults.generator ??= "byacc";
        if (scanner.at("=")) scanner.advance();
        while (scanner.at("string") || scanner.at("code")) scanner.advance();
    }
    const span = { start: keyword.start, end: scanner.previousEnd };
    file.declarations.push({ directive, keyword, span, mentions, associativity: ASSOCIATIVITIES.get(directive) });
    return complete;
  }

  private recover(lastSeparator: number): void {
    const { scanner } = this.parser;
    this.parser.file.hasGaps = true;
    while (!scanner.at("directive") && !scanner.at("prologue") && !scanner.at("%%") && !scanner.at("end")) {
      if (scanner.at("head") && scanner.start > lastSeparator) return;
      this.parser.skip();
    }
  }

  private readCode(): boolean {
    if (!this.parser.expect("code", "code in braces")) return false;
    this.parser.scanner.advance();
    return true;
  }

  private readList(mentions: DeclaredMention[], allowsTags: boolean): boolean {
    const { parser } = this;
    const { scanner } = parser;
    const { start } = scanner;
    while (parser.atSymbol() || (allowsTags && scanner.at("tag"))) {
      if (scanner.at("tag")) scanner.advance();
      else {
        const { symbol, span } = parser.takeSymbol();
        mentions.push({ serial: symbol.serial, span, role: "reference" });
      }
    }
    if (scanner.start === start) parser.faults.unexpected(scanner, "a symbol");
    return scanner.start > start;
  }

  private readSymbols(directive: string, keyword: Span, mentions: DeclaredMention[]): void {
    const { parser } = this;
    const { scanner, symbols, faults } = parser;
    const associativity = ASSOCIATIVITIES.get(directive);
    const level = associativity ? ++parser.file.levelCount : 0;
    const kind = directive === "%type" ? undefined : directive === "%nterm" ? "nonterminal" : "token";
    let tag: Span | undefined;
    let unused: Span | undefined = keyword;
    while (parser.atSymbol() || scanner.at("tag")) {
      if (scanner.at("tag")) {
        unused = tag = scanner.span();
        scanner.advance();
        continue;
      }
      unused = undefined;
      if (scanner.at("string") && directive === "%token") {
        faults.notBison(scanner.span(), "In Bison a string in %token must follow the name whose alias it is.");
      }
      if (scanner.label) faults.error("syntax", scanner.label, "A name in brackets belongs in a rule.");
      const { symbol, span } = parser.takeSymbol();
      mentions.push({ serial: symbol.serial, span, role: "declaration" });
      if (tag) symbols.setTag(symbol, tag, span);
      if (!kind || !symbols.classify(symbol, kind, span)) continue;
      if (associativity) symbols.setPrecedence(symbol, { level, associativity, span });
      else if (!symbol.declared) {
        symbol.declared = true;
        symbol.position = span.start;
        if (!symbol.hasRules) symbol.span = span;
      }
      if (kind === "nonterminal") continue;
      if (scanner.at("number")) {
        if (parser.text[span.start] === '"')
          faults.notBison(scanner.span(), "In Bison a string cannot be given a code.");
        symbols.setCode(symbol, Number(scanner.spelling()), scanner.span());
        scanner.advance();
      }
      if (scanner.at("string") && !associativity) {
        const alias = scanner.span();
        const { serial } = symbols.setAlias(symbol, scanner.spelling(), alias);
        mentions.push({ serial, span: alias, role: "declaration" });
        scanner.advance();
      }
    }
    if (unused) faults.notBison(unused, `Bison needs a symbol after this ${unused === tag ? "type" : directive}.`);
  }

  private readDefinition(start: number): boolean {
    const { scanner, file } = this.parser;
    if (!this.parser.expect("name", "the name of a variable")) return false;
    const variable = scanner.span();
    scanner.advance();
    const hasValue = scanner.at("name") || scanner.at("number") || scanner.at("string") || scanner.at("code");
    const value = hasValue ? scanner.span() : undefined;
    if (hasValue) scanner.advance();
    file.definitions.push({ variable, value, span: { start, end: scanner.previousEnd } });
    return true;
  }
}
