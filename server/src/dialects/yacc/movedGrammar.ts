import { type Move, movedSpan } from "../../base/spans";
import type { Span } from "../../base/text";
import { hasExtras, LateProduction, type Place } from "../../grammar/lateProduction";
import type { Expectation, Grammar, GrammarSymbol, Production } from "../../grammar/model";
import type { YaccFile } from "./syntax";

/** The same grammar in a text whose rules have moved. A production's spans are moved when they are asked for. */
export function movedGrammar(grammar: Grammar, move: Move): Grammar {
  const moved = (span: Span): Span => movedSpan(span, move);
  // The rewriter knows a mid-rule action by its production and its place in its alternative having one span.
  const ofHelpers = new Map<Span, Span>();
  const movedOnce = (span: Span): Span => ofHelpers.get(span) ?? ofHelpers.set(span, moved(span)).get(span)!;

  function movedSymbol(symbol: GrammarSymbol): GrammarSymbol {
    const { name, span, precedence, helper } = symbol;
    if (span.end < move.from && (!precedence || precedence.span.end < move.from)) return symbol;
    return {
      name,
      span: moved(span),
      precedence: precedence && { ...precedence, span: moved(precedence.span) },
      helper,
    };
  }

  function movedExpectation({ span, digits, ...counts }: Expectation): Expectation {
    const entries = Object.entries(digits ?? {}).map(([kind, place]) => [kind, moved(place)] as const);
    return { ...counts, span: moved(span), digits: Object.fromEntries(entries) };
  }

  const all = grammar.productions.concat(grammar.uselessProductions);
  const movedPlaces = new Map<number, Place>();
  function placeOf(index: number): Place {
    const { lhs, rhs, span, rhsSpans } = all[index];
    const { symbols } = grammar;
    if (!movedPlaces.has(index)) {
      movedPlaces.set(index, {
        span: symbols[lhs].helper ? movedOnce(span) : moved(span),
        rhsSpans: rhsSpans.map((place, at) => (symbols[rhs[at]].helper ? movedOnce(place) : moved(place))),
      });
    }
    return movedPlaces.get(index)!;
  }

  const places = { placeOf };
  const productions = all.map((production, index): Production => {
    const { lhs, rhs, precedenceSymbol, expected } = production;
    if (!hasExtras(production)) return new LateProduction(lhs, rhs, precedenceSymbol, places, index);
    return { ...production, ...placeOf(index), expected: expected && movedExpectation(expected) };
  });
  return {
    ...grammar,
    symbols: grammar.symbols.map(movedSymbol),
    uselessProductions: productions.splice(grammar.productions.length),
    productions,
  };
}

/** Gives a file's alternatives the spans of `twin`, an equal of its own grammar, as the rewriter finds them by those. */
export function adoptSpans({ rules }: YaccFile, own: Grammar, twin: Grammar): void {
  const [ours, theirs] = [own, twin].map(({ productions, uselessProductions }) =>
    productions.concat(uselessProductions),
  );
  const bySpan = new Map(ours.map(({ span }, at) => [span, theirs[at]]));
  for (const alternative of rules.flatMap(({ alternatives }) => alternatives)) {
    const { span, rhsSpans } = bySpan.get(alternative.span)!;
    alternative.span = span;
    alternative.rhsSpans = [...rhsSpans];
  }
}
