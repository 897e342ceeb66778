import { linesAfter, linesBefore, replacement } from "../../base/layout";
import { memo } from "../../base/memo";
import type { Span, TextChange } from "../../base/text";
import type { SymbolId } from "../../grammar/ids";
import type { Grammar, Method, Production } from "../../grammar/model";
import type { Revision } from "../../grammar/revision";
import type { Level, Rewriter, Writing, WrittenAlternative, WrittenRule } from "../../grammar/rewriter";
import { expectationChanges, newToken, spellingsInRules } from "../rewriting";
import { LR_TYPES } from "./declarations";
import type { Parser } from "./parser";
import type { Alternative, Declaration } from "./syntax";
import { YaccWriter } from "./writer";
import { actionKey } from "./writer/lostActions";
import { Semantics } from "./writer/semantics";

export class YaccRewriter implements Rewriter {
  readonly text: string;
  readonly hasGaps: boolean;
  readonly levels: Level[];
  readonly hasBareLevels: boolean;
  readonly emptyMark: string;
  readonly preparation = [];
  private readonly bySpan = new Map<Span, { syntax: Alternative; written: WrittenAlternative }>();
  private readonly spellings: Map<SymbolId, string>;
  private readonly rules: WrittenRule[] = [];
  private ownSemantics?: Semantics;
  private readonly actionKeyOf = memo((production: Production) => actionKey(this.semantics, production));

  constructor(
    private readonly parser: Parser,
    readonly grammar: Grammar,
    readonly reread: (text: string) => Rewriter | undefined,
  ) {
    const { text, file, faults } = parser;
    this.text = text;
    this.hasGaps = file.hasGaps;
    this.levels = file.declarations.filter(({ associativity }) => associativity);
    this.hasBareLevels = !faults.generator && !this.declarationsOf("%yacc").length;
    this.emptyMark = text.includes("%empty") ? "%empty" : "/* empty */";
    this.spellings = spellingsInRules(text, grammar);
    for (const { head, end, alternatives } of file.rules) {
      const rule = { start: head.start, end, head, alternatives: [] as WrittenAlternative[] };
      this.rules.push(rule);
      for (const syntax of alternatives) {
        const written: WrittenAlternative = {
          rule,
          opener: { start: syntax.opener, end: syntax.opener + 1 },
          symbolsEnd: symbolsEnd(text, syntax),
          end: syntax.end,
          prec: syntax.prec?.span,
        };
        rule.alternatives.push(written);
        this.bySpan.set(syntax.span, { syntax, written });
      }
    }
  }

  alternativeOf({ span }: Production): WrittenAlternative | undefined {
    const found = this.bySpan.get(span);
    return found?.syntax.broken ? undefined : found?.written;
  }

  spell(token: SymbolId): string | undefined {
    return this.spellings.get(token);
  }

  /** A token's name is also a constant in the host code. */
  isTaken(name: string): boolean {
    return new RegExp(`\\b${name}\\b`).test(this.text);
  }

  newToken(words: readonly string[]): ReturnType<Rewriter["newToken"]> {
    return newToken(
      this,
      words.map((word) => word.toUpperCase()),
      true,
    );
  }

  declare(lines: readonly string[]): TextChange | undefined {
    const { separator } = this.parser.file;
    if (!separator) return undefined;
    const isOption = /^%(?:define|expect)/.test(lines[0]);
    const neighbour = (
      isOption
        ? this.declarationsOf("%define", "%expect", "%expect-rr", "%glr-parser")
        : this.declarationsOf("%token", "%type", "%nterm")
    ).findLast(({ span }) => span.start < separator.start);
    return neighbour ? linesAfter(this.text, neighbour.span, lines) : linesBefore(this.text, separator.start, lines);
  }

  actionOf(production: Production): string {
    return this.actionKeyOf(production);
  }

  readsOf(production: Production, position: number): "value" | "location" | undefined {
    return this.semantics.readsOf(production, position);
  }

  write(revision: Revision): Writing | undefined {
    return new YaccWriter(this, this.parser, this.semantics, this.rules, revision).write();
  }

  private get semantics(): Semantics {
    return (this.ownSemantics ??= new Semantics(this.parser, this.grammar));
  }

  useMethod(method: Method): TextChange[] | undefined {
    const { file, faults } = this.parser;
    const value = [...LR_TYPES].find(([, named]) => named === method)?.[0];
    if (!value || faults.generator) return undefined;
    const change = file.lrType ? replacement(file.lrType.value, value) : this.declare([`%define lr.type ${value}`]);
    return change && [change];
  }

  expect(shiftReduce: number, reduceReduce: number): TextChange[] | undefined {
    const { file, faults } = this.parser;
    // goyacc has no %expect, and Bison lets only a GLR parser expect reduce/reduce conflicts.
    const countsBoth = file.generalised || faults.generator === "byacc";
    if (faults.generator === "goyacc" || (reduceReduce > 0 && !countsBoth)) return undefined;
    return expectationChanges(this, [
      ["%expect", shiftReduce, file.expect?.digits],
      ["%expect-rr", reduceReduce, countsBoth ? file.expectRr?.digits : undefined],
    ]);
  }

  private declarationsOf(...directives: string[]): Declaration[] {
    return this.parser.file.declarations.filter(({ directive }) => directives.includes(directive));
  }
}

function symbolsEnd(text: string, { rhs, labels, span }: Alternative): number {
  const label = labels?.[rhs.length - 1];
  return label ? text.indexOf("]", label.end) + 1 : span.end;
}
