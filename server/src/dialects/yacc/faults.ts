import type { Span } from "../../base/text";
import { clipped } from "../../grammar/notation";
import type { Fix, Problem } from "../../grammar/problem";
import { asciiFor, strayCharacterProblem } from "../characters";

/** A binary file has a fault at every other character. */
const MOST_REPORTED = 200;
const LONGEST_QUOTED = 30;
const TEMPLATE_MARK = /[%#][ \t]*(?:ifn?def|if|elif|else|endif|include)\b|@[A-Za-z_]\w*@/y;

type Details = Pick<Problem, "related" | "fixes" | "unnecessary">;

/** The token on which the scanner stands. */
interface Lookahead {
  readonly start: number;
  readonly previousEnd: number;
  at(kind: "faulty" | "stray" | "head"): boolean;
  spelling(): string;
  span(): Span;
}

/** Collects what is wrong with a file. */
export class Faults {
  /** The first thing that only a preprocessor understands. */
  templateMark?: Span;
  /** Goes up at every fault, even one that is not reported. */
  count = 0;
  private readonly problems: Problem[] = [];
  private readonly foreign: Problem[] = [];
  private ancientSpellings = 0;

  constructor(
    private readonly text: string,
    /** The generator that the file shows it was written for, if not Bison. */
    public generator?: "goyacc" | "byacc",
  ) {}

  /** Whether Bison would refuse the file for what has been found so far. */
  get hasErrors(): boolean {
    return this.malformedAt !== undefined || this.problems.some(({ severity }) => severity === "error");
  }

  /** The first offset at which Bison would refuse the text itself, whatever its names stand for. */
  get malformedAt(): number | undefined {
    const syntax = this.problems.filter(({ severity, code }) => severity === "error" && code !== "undefined-symbol");
    const starts = [...syntax, ...this.foreign].map(({ span }) => span.start).concat(this.templateMark?.start ?? []);
    return starts.length > 0 ? Math.min(...starts) : undefined;
  }

  error(code: string, span: Span, message: string, details: Details = {}): void {
    this.add({ severity: "error", code, message, span, ...details });
  }

  warn(code: string, span: Span, message: string, details: Details = {}): void {
    this.add({ severity: "warning", code, message, span, ...details });
  }

  /** Something that another Yacc reads, and so do we: an error only in a file that is meant for Bison. */
  notBison(span: Span, message: string, fixes: Fix[] = []): void {
    this.count++;
    if (this.foreign.length === MOST_REPORTED) return;
    this.foreign.push({ severity: "error", code: "not-bison", message, span, fixes });
  }

  /** One such spelling may be a slip; a second shows the file to be for byacc. */
  ancient(span: Span, modern: string): void {
    if (++this.ancientSpellings > 1) this.generator ??= "byacc";
    const title = modern ? `Replace it with ${modern}` : "Remove it";
    const message = `Bison no longer reads this ${this.text.slice(span.start, span.end)} of old Yacc.`;
    this.notBison(span, message, [{ title, changes: [{ ...span, newText: modern }] }]);
  }

  comma(start: number): void {
    const span = { start, end: start + 1 };
    const fixes = [{ title: "Replace it with a space", changes: [{ ...span, newText: " " }] }];
    const message = "This comma is read as a space. The token is written ','.";
    if (this.generator) this.count++;
    else this.warn("stray-comma", span, message, { fixes });
  }

  /** Reports a pasted space or invisible character and returns its end; for anything else, returns `start`. */
  skipOddSpace(start: number): number {
    if (asciiFor(this.text[start])?.trim() !== "") return start;
    this.add(strayCharacterProblem(this.text, start));
    return start + 1;
  }

  /** Reports that the scanner's token cannot stand here. */
  unexpected(scanner: Lookahead, expected: string, fixes?: Fix[]): void {
    this.count++;
    if (scanner.at("faulty") || this.noteTemplate(scanner.start)) return;
    if (scanner.at("stray") && /[^ -~]/.test(scanner.spelling())) {
      this.add(strayCharacterProblem(this.text, scanner.start));
      return;
    }
    const isOver = scanner.start === this.text.length;
    const written = scanner.spelling().split(/[\r\n]/, 1)[0];
    const found = isOver ? "the end of the file" : clipped(written, LONGEST_QUOTED);
    const span = isOver ? { start: Math.max(0, scanner.previousEnd - 1), end: scanner.previousEnd } : scanner.span();
    this.error("syntax", span, `Expected ${expected}, but found ${found}${scanner.at("head") ? ":" : ""}`, { fixes });
  }

  /** Whether a preprocessor's mark stands at the offset. */
  noteTemplate(start: number): boolean {
    TEMPLATE_MARK.lastIndex = start;
    if (!TEMPLATE_MARK.test(this.text)) return false;
    this.count++;
    this.templateMark ??= { start, end: TEMPLATE_MARK.lastIndex };
    return true;
  }

  finish(): Problem[] {
    if (this.templateMark) {
      const mark = this.text.slice(this.templateMark.start, this.templateMark.end);
      const message = `${mark} shows this file to be a template for a preprocessor. Open the grammar that it produces to analyse it.`;
      return [{ severity: "error", code: "preprocessor-template", message, span: this.templateMark }];
    }

    if (!this.generator) return this.problems.concat(this.foreign);
    const notes = this.foreign.slice(0, 1).map((problem): Problem => ({
      ...problem,
      // A Go file cannot be meant for Bison; an old one may be.
      severity: this.generator === "goyacc" ? "hint" : "info",
      message: `${problem.message} The file is read as ${this.generator} reads it.`,
    }));
    return this.problems.concat(notes);
  }

  private add(problem: Problem): void {
    this.count++;
    // Warnings must not crowd out the first error.
    const room = problem.severity === "error" ? 2 * MOST_REPORTED : MOST_REPORTED;
    if (this.problems.length < room) this.problems.push(problem);
  }
}
