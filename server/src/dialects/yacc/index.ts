import { changedStretch } from "../../base/changedStretch";
import { lazy } from "../../base/memo";
import { type Move, movedSpan } from "../../base/spans";
import type { Grammar } from "../../grammar/model";
import type { Problem } from "../../grammar/problem";
import type { Dialect, Reading } from "../../grammar/reading";
import type { Rewriter } from "../../grammar/rewriter";
import { EMPTY_INDEX, type SourceIndex } from "../../grammar/sourceIndex";
import { assemble } from "../assemble";
import { DeclarationReader } from "./declarations";
import { checkDefinitions } from "./definitions";
import { draftOf } from "./draft";
import { inertEdit } from "./inertEdit";
import { Keeper } from "./keeper";
import { adoptSpans, movedGrammar } from "./movedGrammar";
import { movedIndex } from "./movedIndex";
import { type OtherGenerator, otherGenerator } from "./otherGenerators";
import { Parser } from "./parser";
import { isYacc } from "./recognise";
import { YaccRewriter } from "./rewriter";
import { RuleReader } from "./rules";
import { indexOf } from "./sourceIndex";
import { checkValues } from "./valueChecks";

export const yacc: Dialect = { name: "yacc", recognises: isYacc, read };

type YaccReading = Reading & { rewriter(): Rewriter | undefined };

/** A text with its syntax. */
interface Parsed {
  readonly parser: Parser;
  readonly grammar: Grammar | undefined;
  /** Found on first use: a hover does not need them. */
  readonly problems: () => readonly Problem[];
  readonly index: () => SourceIndex;
}

function read(text: string, path = "", keeper?: Keeper): YaccReading {
  const parsed = parse(text, path, keeper);
  return "parser" in parsed ? readingOf(parsed) : leftAlone(parsed);
}

function reread(earlier: Parsed, text: string, path = ""): YaccReading {
  const edit = changedStretch(earlier.parser.text, text);
  const move = earlier.grammar && inertEdit(earlier.parser, earlier.problems, text, edit);
  return move ? readingOf(earlier, { text, move }) : read(text, path, new Keeper(earlier.parser, text, edit));
}

function parse(text: string, path: string, keeper: Keeper | undefined): Parsed | OtherGenerator {
  const parser = keeper?.parser ?? new Parser(text);
  if (!keeper) new DeclarationReader(parser).readSection();
  new RuleReader(parser, keeper).readSection();
  checkDefinitions(parser);
  // Both branches of a template's conditional together would give conflicts that neither has.
  const draft = parser.faults.templateMark ? undefined : draftOf(parser);
  const other = parser.faults.hasErrors ? otherGenerator(parser, path) : undefined;
  if (other) return other;
  const assembly = draft && assemble(draft);
  const problems = lazy(() => {
    if (assembly) checkValues(parser);
    return parser.faults.finish().concat(assembly?.findProblems() ?? []);
  });
  const grammar = assembly?.grammar;
  return { parser, grammar, problems, index: lazy(() => indexOf(parser, grammar !== undefined)) };
}

/** After an inert `edit` only spans differ, and the new text is not parsed until its actions are looked at. */
function readingOf(parsed: Parsed, edit?: { readonly text: string; readonly move: Move }): YaccReading {
  const grammar = edit ? movedGrammar(parsed.grammar!, edit.move) : parsed.grammar;
  const problems = edit && parsed.problems().map((each) => ({ ...each, span: movedSpan(each.span, edit.move) }));
  let ofEdit: Parsed | undefined;
  const own = (): Parsed =>
    edit ? (ofEdit ??= parse(edit.text, "", new Keeper(parsed.parser, edit.text)) as Parsed) : parsed;
  const index = lazy(() =>
    edit && edit.move.from < Infinity ? movedIndex(parsed.index(), edit.move, () => own().index()) : own().index(),
  );
  let ownRewriter: Rewriter | undefined;
  function rewriter(): Rewriter | undefined {
    if (ownRewriter || !grammar) return ownRewriter;
    if (edit) adoptSpans(own().parser.file, own().grammar!, grammar);
    return (ownRewriter = new YaccRewriter(own().parser, grammar, (changed) => reread(own(), changed).rewriter()));
  }
  return {
    dialect: "yacc",
    grammar,
    get problems() {
      return problems ?? parsed.problems();
    },
    hasGaps: parsed.parser.file.hasGaps,
    index,
    reread: (text, path) => reread(ofEdit ? withKnown(ofEdit, grammar!, problems!) : parsed, text, path),
    rewriter,
    expect: (shiftReduce, reduceReduce) => rewriter()?.expect(shiftReduce, reduceReduce),
  };
}

/**
 * The rules are known to be the same by their policy. A moved grammar holds the one that it was moved from, and a closure
 * made in `readingOf` would hold its text, so neither is handed on.
 */
function withKnown(parsed: Parsed, { policy }: Grammar, problems: readonly Problem[]): Parsed {
  return { ...parsed, grammar: { ...parsed.grammar!, policy }, problems: () => problems };
}

function leftAlone({ name, span }: OtherGenerator): YaccReading {
  const message = `This looks like a ${name} grammar, so it is not analysed. LR Lens reads the .y files of Bison, byacc and goyacc.`;
  return {
    dialect: "foreign",
    grammar: undefined,
    problems: [{ severity: "info", code: "foreign-grammar", message, span }],
    notAnalysed: `a ${name} grammar`,
    hasGaps: true,
    index: () => EMPTY_INDEX,
    rewriter: () => undefined,
  };
}
