import { jsonProductions } from "../../server/src/features/shown";
import { randomGrammar, sample } from "./randomGrammar";
import { viewsOf } from "./views";

/** The textbook's iteration to a fixed point, on names. */
function naiveSets(productions) {
  const heads = new Set(productions.map(({ lhs }) => lhs));
  const [first, follow] = [0, 1].map(() => new Map([...heads].map((head) => [head, new Set()])));
  const nullable = new Set();
  const firstOf = (symbols) => {
    const solid = symbols.findIndex((symbol) => !nullable.has(symbol));
    return symbols
      .slice(0, solid < 0 ? undefined : solid + 1)
      .flatMap((symbol) => [...(first.get(symbol) ?? [symbol])]);
  };
  const isEmpty = (symbols) => symbols.every((symbol) => nullable.has(symbol));
  const predict = (lhs, symbols) => [...firstOf(symbols), ...(isEmpty(symbols) ? follow.get(lhs) : [])];
  follow.get(productions[0].lhs).add("$");
  for (let round = 0; round < 30; round++) {
    for (const { lhs, rhs } of productions) {
      if (isEmpty(rhs)) nullable.add(lhs);
      for (const token of firstOf(rhs)) first.get(lhs).add(token);
      rhs.forEach((symbol, at) => predict(lhs, rhs.slice(at + 1)).forEach((token) => follow.get(symbol)?.add(token)));
    }
  }
  return { first, follow, nullable, isEmpty, firstOf, predict };
}

/** The views of random grammars, each with the sets that they should show. */
export function* randomViews(count) {
  for (const { plain } of sample(randomGrammar(), count, 5)) {
    const { analysis, ask } = viewsOf(plain);
    if (!analysis.grammar) continue;
    const productions = jsonProductions(analysis.grammar);
    yield { ask, plain, productions, naive: naiveSets(productions) };
  }
}
