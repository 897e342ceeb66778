import { NONE } from "../base/ids";
import { listAt } from "../base/lists";
import type { SymbolId } from "../grammar/ids";
import { Items } from "../grammar/items";
import type { Grammar, Production } from "../grammar/model";
import type { Problem, Severity } from "../grammar/problem";

export function uselessSymbolProblems(
  grammar: Grammar,
  productive: (symbol: SymbolId) => boolean,
  reachable: Uint8Array,
  hasGaps: boolean,
): Problem[] {
  const problems = cycleProblems(grammar);
  const { symbols, terminalCount } = grammar;
  const report = (severity: Severity, code: string, symbol: SymbolId, fault: string): void => {
    const { name, span } = symbols[symbol];
    problems.push({ severity, code, message: `${name} ${fault}`, span, unnecessary: severity !== "error" });
  };
  // Text that could not be read may hold the missing use or rule.
  if (hasGaps) return problems;

  const all = grammar.productions.concat(grammar.uselessProductions);
  const used = usedSymbols(all, symbols.length);
  let [heads, starts]: (Set<SymbolId> | undefined)[] = [];
  const endless = "derives no sentence: each of its alternatives needs a symbol that never ends in terminals.";
  for (let symbol = 1; symbol < symbols.length; symbol++) {
    if (symbols[symbol].helper || symbol === terminalCount) continue;
    if (!productive(symbol)) {
      heads ??= new Set(all.map(({ lhs }) => lhs));
      starts ??= new Set(all.flatMap(({ lhs, rhs }) => (lhs === terminalCount ? rhs : [])));
      report(
        starts.has(symbol) ? "error" : "warning",
        "unproductive-symbol",
        symbol,
        heads.has(symbol) ? endless : "has no rules.",
      );
    } else if (used[symbol] === 0) {
      // A lexer may need a token that no rule does, so that is only a hint.
      report(symbol < terminalCount ? "hint" : "warning", "unused-symbol", symbol, "is never used.");
    } else if (symbol > terminalCount && reachable[symbol] === 0 && productive(terminalCount)) {
      report("warning", "unreachable-symbol", symbol, "cannot be reached from the start symbol.");
    }
  }
  for (const { lhs, rhs, span } of grammar.uselessProductions) {
    if (reachable[lhs] === 0 || !productive(lhs) || lhs === terminalCount) continue;
    const { name } = symbols[rhs.find((symbol) => !productive(symbol))!];
    const message = `This alternative can never be finished, as ${name} derives no sentence.`;
    problems.push({ severity: "warning", code: "useless-rule", message, span, unnecessary: true });
  }
  return problems;
}

/** By symbol: 1 if a `%prec` or another symbol's production names it. */
function usedSymbols(productions: readonly Production[], symbolCount: number): Uint8Array {
  const used = new Uint8Array(symbolCount);
  for (let at = 0; at < productions.length; at++) {
    const { lhs, rhs, precedenceSymbol } = productions[at];
    for (let position = 0; position < rhs.length; position++) if (rhs[position] !== lhs) used[rhs[position]] = 1;
    if (precedenceSymbol !== undefined) used[precedenceSymbol] = 1;
  }
  return used;
}

/** For each nonterminal `A`, the steps `A ⇒ B`, in which all else in a production derives nothing. */
function unitSteps(grammar: Grammar): Map<SymbolId, Step[]> {
  const { next, lhs, emptyProduction: empty } = Items.of(grammar);
  const steps = new Map<SymbolId, Step[]>();
  for (let index = 0, item = 0; index < lhs.length; index++, item++) {
    let solid = NONE;
    let solidCount = 0;
    for (; next[item] !== NONE; item++) if (empty[next[item]] === NONE && solidCount++ === 0) solid = next[item];
    if (solidCount > 1 || (solidCount === 1 && solid < grammar.terminalCount)) continue;
    const production = grammar.productions[index];
    const own = listAt(steps, lhs[index]);
    if (solid !== NONE) own.push({ to: solid, production });
    else for (const to of production.rhs) own.push({ to, production });
  }
  return steps;
}

interface Step {
  readonly to: SymbolId;
  readonly production: Production;
}

const LONGEST_CYCLE_SHOWN = 8;

/** One warning for each cycle `A ⇒+ A` that a depth-first walk closes, unless it shares a symbol with an earlier one. */
function cycleProblems(grammar: Grammar): Problem[] {
  const { symbols } = grammar;
  const steps = unitSteps(grammar);
  const problems: Problem[] = [];
  const DONE = -1;
  const depth = new Int32Array(symbols.length);
  for (const root of steps.keys()) {
    if (depth[root] !== 0) continue;
    const path = [root];
    let reportedDepth = 0;
    depth[root] = 1;
    while (path.length > 0) {
      const step = steps.get(path.at(-1)!)?.pop();
      if (!step) {
        depth[path.pop()!] = DONE;
        reportedDepth = Math.min(reportedDepth, path.length);
      } else if (depth[step.to] === 0) depth[step.to] = path.push(step.to);
      else if (depth[step.to] > reportedDepth) {
        reportedDepth = path.length;
        const names = [path.at(-1)!, ...path.slice(depth[step.to] - 1)].map((symbol) => symbols[symbol].name);
        if (names.length > LONGEST_CYCLE_SHOWN) names.splice(3, names.length - 6, "…");
        const message = `${names[0]} derives itself (${names.join(" ⇒ ")}), so what it derives has endless parses.`;
        problems.push({ severity: "warning", code: "cyclic-symbol", message, span: step.production.span });
      }
    }
  }
  return problems;
}
