import { NONE } from "../../base/ids";
import type { Span } from "../../base/text";
import type { SymbolId } from "../../grammar/ids";
import type { Expectation, Precedence } from "../../grammar/model";
import type { DraftSymbol } from "../assemble";
import type { Faults } from "./faults";
import { characterName, decodeLiteral } from "./literals";
import type { SpellingId, Spellings } from "./spellings";

export class YaccSymbol implements DraftSymbol {
  /** As shown: its alias, if it has one. */
  name: string;
  id: SymbolId = NONE;
  /** Its number among all that its table has made, which it has with or without a grammar. */
  serial = NONE;
  precedence: Precedence | undefined = undefined;
  helper = false;
  /** The offset that decides its number. */
  position: number;
  /** Named by a `%token` or `%nterm`. */
  declared = false;
  hasRules = false;
  code: number | undefined = undefined;
  tag: Span | undefined = undefined;
  alias: Span | undefined = undefined;
  /** Set if it stands for a mid-rule action. */
  midRule: { readonly expected: Expectation | undefined } | undefined = undefined;
  /** Set on a string that was used before the declaration that makes it an alias. */
  mergedInto: YaccSymbol | undefined = undefined;

  constructor(
    /** As typed in a rule. */
    readonly spelling: string,
    public kind: "token" | "nonterminal" | "unknown",
    public span: Span,
  ) {
    this.name = spelling;
    this.position = span.start;
  }

  /** For a table that goes on from this one's declarations. Only rules set the other fields. */
  copy(): YaccSymbol {
    const copy = new YaccSymbol(this.spelling, this.kind, this.span);
    copy.name = this.name;
    copy.serial = this.serial;
    copy.precedence = this.precedence;
    copy.helper = this.helper;
    copy.position = this.position;
    copy.declared = this.declared;
    copy.code = this.code;
    copy.tag = this.tag;
    copy.alias = this.alias;
    return copy;
  }

  get isLiteral(): boolean {
    return this.spelling[0] === "'" || this.spelling[0] === '"';
  }
}

/** Every symbol of a file by each of its spellings, and what declarations may say of one. */
export class SymbolTable {
  /** In the order of first mention, without the predefined ones. */
  readonly all: YaccSymbol[];
  readonly error: YaccSymbol;
  readonly undefinedToken: YaccSymbol;
  private readonly bySerial: YaccSymbol[] = [];
  /** By `SpellingId`: a serial number, or `NONE`. */
  private readonly serialOf: number[];
  private readonly serialByCode: Map<number, number>;

  /** It starts as a copy of a table that is only `declared`. */
  constructor(
    private readonly faults: Faults,
    readonly spellings: Spellings,
    declared?: SymbolTable,
  ) {
    this.serialOf = declared?.serialOf.slice() ?? [];
    this.serialByCode = new Map(declared?.serialByCode);
    if (declared) this.copySymbols(declared.bySerial);
    else {
      this.predefine("error", ["error", "YYerror"]);
      this.predefine("$undefined", ["YYUNDEF"]);
    }
    [this.error, this.undefinedToken] = this.bySerial;
    this.all = this.bySerial.slice(2);
  }

  /** How many serial numbers have been given. */
  get count(): number {
    return this.bySerial.length;
  }

  withSerial(serial: number): YaccSymbol {
    return this.bySerial[serial];
  }

  spelt(spelling: SpellingId): YaccSymbol | undefined {
    const serial = spelling < this.serialOf.length ? this.serialOf[spelling] : NONE;
    return serial === NONE ? undefined : this.bySerial[serial];
  }

  find(spelling: string): YaccSymbol | undefined {
    const id = this.spellings.find(spelling);
    return id === undefined ? undefined : this.spelt(id);
  }

  withCode(code: number): YaccSymbol | undefined {
    const serial = this.serialByCode.get(code);
    return serial === undefined ? undefined : this.bySerial[serial];
  }

  /** The symbol of a name, a character or a string. */
  mention(spelling: string, span: Span): YaccSymbol {
    return this.mentionSpelt(this.spellings.idOf(spelling), span);
  }

  mentionSpelt(id: SpellingId, span: Span): YaccSymbol {
    const known = this.spelt(id);
    if (known) return known;
    const spelling = this.spellings.texts[id];
    if (spelling[0] === "'") return this.character(id, span);
    if (spelling[0] === '"') this.decode(spelling, span);
    return this.add(id, spelling[0] === '"' ? "token" : "unknown", span);
  }

  /** Gives a rule to a symbol that is no token. */
  define(symbol: YaccSymbol, head: Span): YaccSymbol {
    if (symbol.hasRules) return symbol;
    symbol.kind = "nonterminal";
    symbol.hasRules = true;
    symbol.span = head;
    symbol.position = head.start;
    return symbol;
  }

  /** False, with an error, if the symbol is of the other kind already. */
  classify(symbol: YaccSymbol, kind: "token" | "nonterminal", span: Span): boolean {
    if (symbol.kind === "unknown") {
      symbol.kind = kind;
      symbol.span = span;
    }
    if (symbol.kind === kind) return true;
    const consequence = kind === "token" ? "cannot be a token" : "cannot have rules or be a nonterminal";
    const message = `${symbol.spelling} is a ${symbol.kind}, so it ${consequence}.`;
    this.faults.error("symbol-kind", span, message, this.earlier(symbol.helper ? undefined : symbol.span));
    return false;
  }

  setCode(symbol: YaccSymbol, code: number, span: Span): void {
    const owner = this.withCode(code);
    if (symbol.code !== undefined && symbol.code !== code) {
      this.faults.error("token-code", span, `${symbol.spelling} has the code ${symbol.code} already.`);
    } else if (owner && owner !== symbol) {
      this.faults.error(
        "token-code",
        span,
        `${owner.spelling} has the code ${code} already.`,
        this.earlier(owner.span),
      );
    } else if (code >= 2 ** 31 - 1) this.faults.error("token-code", span, "This code is too large.");
    else this.serialByCode.set((symbol.code = code), symbol.serial);
  }

  setTag(symbol: YaccSymbol, tag: Span, span: Span): void {
    if (symbol.tag) this.faults.notBison(span, `${symbol.spelling} has a type already; Bison allows only one.`);
    else symbol.tag = tag;
  }

  setPrecedence(symbol: YaccSymbol, precedence: Precedence): void {
    if (symbol.precedence) {
      const message = `${symbol.spelling} has a precedence already.`;
      this.faults.error("duplicate-precedence", precedence.span, message, this.earlier(symbol.precedence.span));
    } else symbol.precedence = precedence;
  }

  /** Returns the symbol that the string stands for from now on. */
  setAlias(symbol: YaccSymbol, spelling: string, span: Span): YaccSymbol {
    const string = this.mention(spelling, span);
    if (string === symbol) return symbol;
    if (string.alias || symbol.alias) {
      const [holder, fault] = string.alias
        ? [string, `${spelling} is the alias of ${string.spelling} already`]
        : [symbol, `${symbol.spelling} has the alias ${symbol.name} already`];
      this.faults.warn("duplicate-alias", span, `${fault}, so these stay two tokens.`, this.earlier(holder.alias));
      return string;
    }
    symbol.alias = span;
    symbol.name = string.spelling;
    symbol.position = Math.min(symbol.position, string.position);
    if (string.tag) this.setTag(symbol, string.tag, span);
    if (string.precedence) this.setPrecedence(symbol, string.precedence);
    this.bind(this.spellings.idOf(string.spelling), symbol);
    string.mergedInto = symbol;
    return symbol;
  }

  /** A symbol that no name refers to. */
  addHelper(name: string, kind: "token" | "nonterminal", span: Span): YaccSymbol {
    const symbol = this.create(name, kind, span);
    symbol.helper = true;
    this.all.push(symbol);
    return symbol;
  }

  private create(spelling: string, kind: YaccSymbol["kind"], span: Span): YaccSymbol {
    const symbol = new YaccSymbol(spelling, kind, span);
    symbol.serial = this.bySerial.push(symbol) - 1;
    return symbol;
  }

  private add(id: SpellingId, kind: YaccSymbol["kind"], span: Span): YaccSymbol {
    const symbol = this.create(this.spellings.texts[id], kind, span);
    this.all.push(symbol);
    this.bind(id, symbol);
    return symbol;
  }

  private bind(id: SpellingId, { serial }: YaccSymbol): void {
    while (this.serialOf.length <= id) this.serialOf.push(NONE);
    this.serialOf[id] = serial;
  }

  private copySymbols(originals: readonly YaccSymbol[]): void {
    const { bySerial } = this;
    for (let serial = 0; serial < originals.length; serial++) bySerial.push(originals[serial].copy());
    for (let serial = 0; serial < originals.length; serial++) {
      const { mergedInto } = originals[serial];
      if (mergedInto) bySerial[serial].mergedInto = bySerial[mergedInto.serial];
    }
  }

  /** Characters are compared by value, so several spellings may lead to one. */
  private character(id: SpellingId, span: Span): YaccSymbol {
    const spelling = this.spellings.texts[id];
    const codes = this.decode(spelling, span);
    if (codes?.length === 0) this.faults.error("bad-literal", span, "A character literal cannot be empty.");
    else if (codes && (codes.length > 1 || /[^\0-\x7f]/.test(spelling))) {
      const fix = { title: "Make it a string", changes: [{ ...span, newText: `"${spelling.slice(1, -1)}"` }] };
      const fixes = spelling.includes('"') ? [] : [fix];
      this.faults.notBison(span, "In Bison a character literal is a single byte.", fixes);
    } else if (codes) {
      const name = this.spellings.idOf(characterName(codes[0]));
      const symbol = this.spelt(name) ?? this.add(name, "token", span);
      this.setCode(symbol, codes[0], span);
      this.bind(id, symbol);
      return symbol;
    }
    return this.add(id, "token", span);
  }

  private decode(literal: string, span: Span): number[] | undefined {
    const decoded = decodeLiteral(literal);
    if ("codes" in decoded) return decoded.codes;
    this.faults.error("bad-literal", span, `The escape ${decoded.badEscape} stands for no byte from 1 to 255.`);
    return undefined;
  }

  private predefine(name: string, spellings: readonly string[]): void {
    const symbol = this.create(name, "token", { start: 0, end: 0 });
    symbol.helper = symbol.declared = true;
    for (const spelling of spellings) this.bind(this.spellings.idOf(spelling), symbol);
  }

  private earlier(span: Span | undefined): { related?: { span: Span; message: string }[] } {
    return span ? { related: [{ span, message: "The earlier declaration" }] } : {};
  }
}
