import { beforeBlanks, opensLine } from "../../base/layout";
import type { Span } from "../../base/text";
import { closestName } from "../spelling";
import { type DirectiveKind, DIRECTIVES, isAncient, modernSpelling } from "./directives";
import { Faults } from "./faults";
import { Scanner } from "./scanner";
import { Spellings } from "./spellings";
import { SymbolTable } from "./symbols";
import { type Count, type Mention, YaccFile } from "./syntax";

/** What the readers of the two sections share. */
export class Parser {
  readonly faults: Faults;
  readonly scanner: Scanner;
  readonly symbols: SymbolTable;
  readonly file: YaccFile;

  /**
   * `declared` has read a text that is this one up to its first `%%`, and no more. The parser then starts at that `%%`,
   * with a copy of all that was declared.
   */
  constructor(
    readonly text: string,
    spellings = new Spellings(),
    public declared?: Parser,
  ) {
    this.faults = new Faults(text, declared?.faults.generator);
    this.scanner = new Scanner(text, this.faults, declared?.file.separator!.start, declared?.scanner.opaque.slice());
    this.symbols = new SymbolTable(this.faults, spellings, declared?.symbols);
    this.file = new YaccFile(declared?.file);
  }

  atSymbol(): boolean {
    const { kind } = this.scanner;
    return kind === "name" || kind === "character" || kind === "string";
  }

  takeSymbol(): Mention {
    const span = this.scanner.span();
    const symbol = this.symbols.mention(this.scanner.spelling(), span);
    this.scanner.advance();
    return { symbol, span };
  }

  directiveKind(): DirectiveKind | undefined {
    return DIRECTIVES.get(modernSpelling(this.scanner.spelling()))?.kind;
  }

  /** Returns the directive in today's spelling. */
  takeDirective(): string {
    const written = this.scanner.spelling();
    if (isAncient(written)) this.faults.ancient(this.scanner.span(), modernSpelling(written));
    this.scanner.advance();
    return modernSpelling(written);
  }

  /** The number after a directive that began at `start`. */
  takeCount(start: number): Count | undefined {
    const { scanner } = this;
    if (!this.expect("number", "a number")) return undefined;
    const count = { value: Number(scanner.spelling()), digits: scanner.span(), span: { start, end: scanner.end } };
    scanner.advance();
    return count;
  }

  /** Whether the token is of this kind; if not, that is reported. */
  expect(kind: Scanner["kind"], description: string): boolean {
    if (!this.scanner.at(kind)) this.faults.unexpected(this.scanner, description);
    return this.scanner.at(kind);
  }

  reportUnknownDirective(): void {
    const { scanner, faults } = this;
    if (faults.noteTemplate(scanner.start)) return;
    const span: Span = scanner.span();
    const meant = closestName(scanner.spelling(), DIRECTIVES.keys());
    const fixes = meant ? [{ title: `Change to ${meant}`, changes: [{ ...span, newText: meant }] }] : [];
    faults.error("unknown-directive", span, `There is no directive ${scanner.spelling()}.`, { fixes });
  }

  /** Passes over a token that could not be read. */
  skip(): void {
    const { scanner, file } = this;
    file.hasGaps = true;
    if (scanner.at("name") || scanner.at("head")) file.skippedNames.push(scanner.span());
    else this.faults.noteTemplate(scanner.start);
    scanner.advance();
  }

  /** The width of the blanks before the token; infinite if it is not the first on its line. */
  indentation(): number {
    const { text, scanner } = this;
    return opensLine(text, scanner.start) ? scanner.start - beforeBlanks(text, scanner.start) : Infinity;
  }
}
