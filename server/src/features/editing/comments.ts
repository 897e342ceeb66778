import { opensLine } from "../../base/layout";
import type { Span } from "../../base/text";
import { clipped } from "../../grammar/notation";
import type { Entity, Occurrence, SourceIndex } from "../../grammar/sourceIndex";
import type { Analysis } from "../analysis";
import { occurrenceAt } from "./occurrences";

const MOST_LINES = 10;
const LONGEST_LINE = 160;

/** The lines of the comment above the entity's first rule, or after a token's declaration, without their markers. */
export function commentOn(analysis: Analysis, entity: Entity): string[] {
  const { text } = analysis;
  const index = analysis.reading.index();
  const at = definitionOf(analysis, entity);
  if (!at) return [];
  const above = opensLine(text, at.start) ? commentsAbove(index, text, at.start) : [];
  const after = entity.kind === "terminal" ? commentAfter(index, text, at) : [];
  if (above.length + after.length === 0) return [];
  // A line that declares several tokens could be about any of them, and a comment above one is a heading for them all.
  const isDeclared =
    entity.kind === "terminal" &&
    index.blocks.some(
      ({ kind, span }) => kind === "section" && span.start < at.start && at.end <= span.end && text[span.start] === "%",
    );
  const lines = (isDeclared ? after : above).flatMap((comment) => linesOf(text.slice(comment.start, comment.end)));
  const shown = lines.slice(0, MOST_LINES).map((line) => clipped(line, LONGEST_LINE));
  return lines.length > MOST_LINES ? [...shown, "…"] : shown;
}

/** The grammar nearly always knows the place, which spares indexing the whole text. */
function definitionOf({ grammar, reading }: Analysis, entity: Entity): Span | undefined {
  const index = reading.index();
  const defines = (occurrence?: Occurrence): boolean =>
    occurrence?.entity === entity && occurrence.role === "definition";
  const likely =
    grammar && entity.symbols.length === 1
      ? occurrenceAt(index, grammar.symbols[entity.symbols[0]].span.start)
      : undefined;
  return (defines(likely) ? likely : index.occurrences.find(defines))?.span;
}

/** The run of comments that have their lines to themselves. One blank line may follow a block comment, as after a banner. */
function commentsAbove({ opaque }: SourceIndex, text: string, offset: number): Span[] {
  const run: Span[] = [];
  for (let at = opaque.findLastIndex(({ end }) => end <= offset); at >= 0 && opaque[at].kind === "comment"; at--) {
    const { start, end } = opaque[at];
    const gap = text.slice(end, run.at(-1)?.start ?? offset);
    const isBanner = run.length === 0 && start > 0 && text.startsWith("/*", start);
    const lineBreaks = gap.match(/\r\n?|\n/g)?.length ?? 0;
    if (gap.trim() !== "" || !opensLine(text, start) || lineBreaks > (isBanner ? 2 : 1)) break;
    run.push(opaque[at]);
  }
  return run.reverse();
}

/** The comment that ends the line, if the line names nothing else. */
function commentAfter(index: SourceIndex, text: string, name: Span): Span[] {
  const isOneLine = (from: number, to: number): boolean => !/[\r\n]/.test(text.slice(from, to));
  const comment = index.opaque.find(({ kind, start }) => kind === "comment" && start >= name.end);
  if (!comment || !isOneLine(name.end, comment.start)) return [];
  const { occurrences } = index;
  const at = occurrences.findIndex(({ span }) => span.start === name.start);
  const before = occurrences[at - 1] as (typeof occurrences)[number] | undefined;
  const after = occurrences.slice(at).find(({ entity }) => entity !== occurrences[at].entity);
  const isAlone = !(before && isOneLine(before.span.end, name.start)) && !(after && after.span.start < comment.start);
  return isAlone ? [comment] : [];
}

/** Rulers such as `*****`, empty lines and words to LR Lens are left out. */
function linesOf(comment: string): string[] {
  const isBlock = comment.startsWith("/*");
  return (isBlock ? comment.replace(/^\/\*!?|\*\/$/g, "") : comment.replace(/^[/#]+!?/, ""))
    .split(/\r\n?|\n/)
    .map((line) => (isBlock ? line.trim().replace(/^\*+|(?<!\*)\*{2,}$| \*$/g, "") : line).trim())
    .filter((line) => /[\p{L}\p{N}]/u.test(line) && !line.startsWith("lr-lens:"));
}
