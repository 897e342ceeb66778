import { applyChanges, type TextChange } from "../../base/text";
import type { Grammar } from "../../grammar/model";
import type { Problem } from "../../grammar/problem";
import type { Dialect, Reading } from "../../grammar/reading";
import type { Rewriter } from "../../grammar/rewriter";
import type { SourceIndex } from "../../grammar/sourceIndex";
import { assemble } from "../assemble";
import { parseAsMeant } from "./conventions";
import { notesOn, warningOn } from "./conventions/notes";
import { STANDARD } from "./conventions/respelling";
import { reportDoubts } from "./doubts";
import { draftOf } from "./draft";
import { warnOfEbnf } from "./ebnfLookalike";
import { reportEmptySpellings } from "./emptySpellings";
import { format } from "./formatter";
import { type KeptStart, keptStart } from "./keptStart";
import { type Parse, parsePlain } from "./parser";
import { warnOfRanges } from "./ranges";
import { PlainRewriter } from "./rewriter";
import { indexOf } from "./sourceIndex";
import type { SymbolTable } from "./symbols";
import type { PlainSyntax } from "./syntax";
import { noteOnFirstRule } from "./unfinished";

export const plain: Dialect = { name: "plain", recognises: () => true, read: (text) => read(text) };

interface Meaning {
  readonly syntax: PlainSyntax;
  readonly table: SymbolTable;
  readonly grammar: Grammar | undefined;
  readonly problems: readonly Problem[];
  /** The text as read in its own conventions, if it has any, whether or not that reading was taken. */
  readonly meant?: PlainSyntax;
}

/** A kept name is a slice of the text in which it was scanned, and holds all of it. This bounds how many are held. */
const MOST_REREADINGS = 32;

/** `earlier` is of a text that ends a run of so many `rereadings`. */
function read(text: string, earlier?: PlainSyntax, rereadings = 0): Reading & { rewriter(): Rewriter | undefined } {
  const kept = earlier?.conventions === STANDARD && rereadings < MOST_REREADINGS ? keptStart(earlier, text) : undefined;
  const run = kept ? rereadings + 1 : 0;
  const meaning = understand(text, kept);
  const { syntax, table, grammar, problems } = meaning;
  let index: SourceIndex | undefined;
  let ownRewriter: Rewriter | undefined;
  const rewriter = (): Rewriter | undefined =>
    (ownRewriter ??=
      grammar && new PlainRewriter(syntax, table, grammar, (changed) => read(changed, syntax, run).rewriter()));
  return {
    dialect: "plain",
    grammar,
    problems,
    format: () => safeFormat(meaning),
    hasGaps: syntax.gaps.length > 0,
    reread: (changed) => read(changed, syntax, run),
    rewriter,
    expect: (shiftReduce, reduceReduce) => rewriter()?.expect(shiftReduce, reduceReduce),
    index: () => (index ??= indexOf(syntax, table, grammar !== undefined)),
  };
}

/**
 * A text that the standard notation reads without an error always has that meaning, and other conventions in it only
 * get a warning. They decide the meaning where they let more of the text be read.
 */
function understand(text: string, kept?: KeptStart): Meaning {
  const standard = meaningOf(parsePlain(text, STANDARD, kept));
  const parse = parseAsMeant(standard.syntax);
  if (!parse) {
    const unfinished = noteOnFirstRule(standard.syntax);
    return unfinished ? { ...standard, problems: [unfinished] } : standard;
  }
  const meant = parse.syntax;
  const errors = standard.problems.filter(({ severity }) => severity === "error");
  if (errors.length > 0 && (!standard.grammar || unreadLength(meant) < unreadLength(standard.syntax))) {
    const meaning = meaningOf(parse);
    return { ...meaning, problems: [...notesOn(meant), ...meaning.problems], meant };
  }
  // A warning that only the standard reading has may come of the misreading, and its fix would settle it.
  const keyOf = ({ severity, code, span }: Problem): string => `${severity} ${code} ${span.start} ${span.end}`;
  const raised = new Set(standard.problems.filter(({ severity }) => severity === "warning").map(keyOf));
  const inBoth = raised.size > 0 ? meaningOf(parse).problems.filter((each) => raised.has(keyOf(each))) : [];
  return { ...standard, problems: [warningOn(meant), ...errors, ...inBoth], meant };
}

function meaningOf({ syntax, report }: Parse): Meaning {
  const { table, draft } = draftOf(syntax, report);
  const { directives, gaps, conventions } = syntax;
  const isHead = (name: string): boolean => table.heads.has(name);
  reportDoubts(syntax, isHead, report);
  warnOfRanges(syntax, isHead, report);
  if (conventions.respellings.length === 0) warnOfEbnf(syntax, report);
  reportEmptySpellings(
    syntax,
    table,
    directives.some(({ keyword }) => keyword.value === "%token"),
    report,
  );
  const assembly = draft && assemble(draft);
  if (!draft && directives.length > 0 && gaps.length === 0) {
    report.say("error", "no-rules", directives.at(-1)!.keyword, "There are no rules yet, such as S -> a S | b.");
  }
  const problems = report.problems.concat(assembly?.findProblems() ?? []);
  return { syntax, table, grammar: assembly?.grammar, problems };
}

function unreadLength({ gaps }: PlainSyntax): number {
  return gaps.reduce((sum, { start, end }) => sum + end - start, 0);
}

/** Conventions are told by the layout, so a new layout is given only if the same ones are seen in it. */
function safeFormat(before: Meaning): TextChange[] {
  const { syntax, grammar, meant } = before;
  const changes = format(syntax);
  if (changes.length === 0 || (grammar && !meant)) return changes;
  const summary = (each: Meaning): string =>
    JSON.stringify([
      [each.grammar?.productions, each.grammar?.uselessProductions].map((all) =>
        all?.map(({ lhs, rhs }) => [lhs, rhs]),
      ),
      each.meant?.tokens.map(({ value }) => value),
    ]);
  return summary(understand(applyChanges(syntax.text, changes))) === summary(before) ? changes : [];
}
