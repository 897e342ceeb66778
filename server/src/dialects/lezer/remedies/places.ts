import type { DottedItem, Grammar } from "../../../grammar/model";
import type { Span, TextChange } from "../../../grammar/problem";
import { insertion } from "../edits";
import type { Expression, GrammarSyntax } from "../syntax/tree";

/** Where a marker can be written: just before some text, or just after. */
export interface Place {
  readonly offset: number;
  readonly side: "before" | "after";
}

export function markAt({ offset, side }: Place, marker: string): TextChange {
  return insertion(offset, side === "before" ? `${marker} ` : ` ${marker}`);
}

const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

/**
 * The place for a marker in the gap at the item's dot. It is in the outermost sequence that has this gap, since a
 * precedence reaches the end of only the sequence that it is written in.
 */
export function placeOf({ production, dot }: DottedItem, grammar: Grammar, syntax: GrammarSyntax): Place | undefined {
  const { span, rhsSpans } = grammar.productions[production];
  const [previous, next]: (Span | undefined)[] = [rhsSpans[dot - 1], rhsSpans[dot]];
  // Both symbols of `x+ x+` stand on the same text.
  if (previous && next && contains(previous, next)) return undefined;
  const before = (symbol: Span): Place => ({
    offset: termAround(symbol, previous, span, syntax).start,
    side: "before",
  });
  const after = (symbol: Span): Place => ({ offset: termAround(symbol, next, span, syntax).end, side: "after" });
  // The symbols of an inlined rule or of a template's argument lie outside the alternative.
  if (next && contains(span, next)) return before(next);
  if (previous && contains(span, previous)) return after(previous);
  if (previous && next) return before(next);
  return previous ? { offset: span.end, side: "after" } : { offset: span.start, side: "before" };
}

/** The largest term of a sequence in the alternative that holds the symbol but not its neighbour. */
function termAround(symbol: Span, neighbour: Span | undefined, alternative: Span, syntax: GrammarSyntax): Span {
  const bodies = syntax.rules.map(({ body }) => body);
  let repeated: Span | undefined;
  let parent: Expression | undefined;
  for (let parts: readonly Expression[] = bodies; ; parts = parent.parts) {
    const part = parts.find(({ span }) => contains(span, symbol));
    if (!part) return repeated ?? symbol;
    const isApart = contains(alternative, part.span) && !(neighbour && contains(part.span, neighbour));
    if (parent?.kind === "sequence" && isApart) return part.span;
    // A marker cannot stand between a symbol and its `?`, `*` or `+`.
    if (parent?.kind !== "repeat") repeated = part.span;
    if (part.kind !== "repeat" && contains(symbol, part.span)) return repeated ?? symbol;
    parent = part;
  }
}
