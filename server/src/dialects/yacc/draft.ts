import type { Expectation } from "../../grammar/model";
import type { Draft, DraftProduction } from "../assemble";
import { KeptRule } from "./keptRule";
import type { Parser } from "./parser";
import { markRecoveryMacros, type ProductionWithAction } from "./recoveryMacros";
import { referencesOf } from "./references";
import { YaccSymbol } from "./symbols";
import type { Alternative, Mention } from "./syntax";
import { UndefinedSymbols } from "./undefinedSymbols";

/** Turns what was read into productions and symbols in Bison's order. Undefined if there is no start symbol. */
export function draftOf(parser: Parser): Draft | undefined {
  const { file, symbols, faults, text } = parser;
  if (file.rules.length === 0) {
    const span = file.separator ?? { start: 0, end: Math.min(1, text.length) };
    const message = file.separator ? "No rule follows this %%." : "The file has no rules: they follow a %% line.";
    if (!file.hasGaps && text.trim() !== "") faults.error("no-rules", span, message);
    return undefined;
  }
  const end = endToken(parser);
  const undefinedSymbols = new UndefinedSymbols(parser);
  classifyPrecedenceTokens(parser, undefinedSymbols);
  const accept = new YaccSymbol("$accept", "nonterminal", file.rules[0].head);
  accept.helper = true;
  const productions: (ProductionWithAction | KeptRule)[] = startProductions(parser, accept, end, undefinedSymbols);
  const hasStart = productions.length > 0;

  // An undefined name goes on as a terminal, so that the rest is still analysed.
  const standIns = new Set<YaccSymbol>();
  // Taken at their first rules, they are nearly in order, which makes sorting them quick.
  const nonterminals: YaccSymbol[] = [];
  for (const rule of file.rules) {
    if (rule.symbol.span === rule.head) nonterminals.push(rule.symbol);
    if (rule instanceof KeptRule && rule.isRoutine) {
      productions.push(rule);
      continue;
    }
    for (const alternative of rule.alternatives) {
      const { rhs, rhsSpans, broken } = alternative;
      let lastToken: YaccSymbol | undefined;
      let hasMidRule = false;
      for (let position = 0; position < rhs.length; position++) {
        const symbol = (rhs[position] = rhs[position].mergedInto ?? rhs[position]);
        const span = rhsSpans[position];
        if (symbol.kind === "token") {
          lastToken = symbol;
          if (symbol.helper) nameByUse(symbol, alternative, position);
        } else if (symbol.kind === "unknown") {
          standIns.add(symbol);
          if (!broken) undefinedSymbols.report(symbol, span, rule);
        } else if (symbol.midRule) {
          hasMidRule = true;
          productions.push({
            lhs: symbol,
            rhs: [],
            span,
            rhsSpans: [],
            action: span,
            expected: symbol.midRule.expected,
          });
        }
      }
      if (hasMidRule) markValuedMidRules(text, alternative);
      const given = alternative.prec?.symbol;
      if (given?.kind === "token") alternative.precedenceSymbol = given.mergedInto ?? given;
      else if (file.defaultPrecedence) alternative.precedenceSymbol = lastToken;
      productions.push(broken ? withSkippedUses(parser, alternative) : alternative);
    }
  }

  // With no rule that uses `error` there is no recovery to steer.
  if (!symbols.error.helper) for (const each of productions) if ("action" in each) markRecoveryMacros(text, each);

  const starts = new Set(file.starts.map(({ serial }) => symbols.withSerial(serial)));
  const terminals: YaccSymbol[] = [];
  for (const symbol of symbols.all) {
    if (symbol === end || symbol.mergedInto || symbol.hasRules) continue;
    if (symbol.kind === "nonterminal") nonterminals.push(symbol);
    else if (symbol.kind === "token" || standIns.has(symbol)) terminals.push(symbol);
    else if (!starts.has(symbol)) {
      undefinedSymbols.reportIdle(symbol, symbol.span, "is not a token and has no rules.");
    }
  }
  if (!hasStart) return undefined;
  const byPosition = (a: YaccSymbol, b: YaccSymbol): number => a.position - b.position;
  return {
    terminals: [end, symbols.error, symbols.undefinedToken].concat(terminals.sort(byPosition)),
    nonterminals: [accept].concat(nonterminals.sort(byPosition)),
    productions,
    hasGaps: file.hasGaps,
    conventions: { numbering: "bison", acceptCompetes: false, dropsUnreachableStates: !file.keepsUnreachableStates },
    method: file.lrType?.method ?? "lalr1",
    expected: expectation(parser),
    generalised: file.generalised,
    recovery: {
      token: symbols.error,
      defaultReductions: file.defaultReductions,
      correctsLookahead: file.correctsLookahead,
    },
  };
}

/** The nonterminals named after the fault stay reachable too, so that their conflicts do not come and go. */
function withSkippedUses({ symbols, text }: Parser, alternative: Alternative): DraftProduction {
  const skipped = (alternative.skippedNames ?? []).flatMap(
    ({ start, end }) => symbols.find(text.slice(start, end)) ?? [],
  );
  return { ...alternative, rhs: alternative.rhs.concat(skipped.filter(({ hasRules }) => hasRules)) };
}

/** A predefined token that a rule uses is the author's like any other, and stands where it is first used. */
function nameByUse(symbol: YaccSymbol, { rhsSpans }: Alternative, position: number): void {
  symbol.helper = false;
  symbol.span = rhsSpans[position];
}

function endToken({ symbols, file }: Parser): YaccSymbol {
  const declared = symbols.withCode(0);
  if (declared && !declared.helper) return declared;
  const named = symbols.find("YYEOF");
  const end = named && named.kind !== "nonterminal" ? named : new YaccSymbol("$end", "token", file.rules[0].head);
  end.kind = "token";
  end.helper = end !== named;
  if (!end.alias) end.name = "$end";
  return end;
}

function classifyPrecedenceTokens({ file, symbols }: Parser, undefinedSymbols: UndefinedSymbols): void {
  for (const rule of file.rules) {
    if (rule instanceof KeptRule && rule.hasSoundPrecs) continue;
    for (const { prec } of rule.alternatives) {
      if (!prec) continue;
      if (prec.symbol.kind === "unknown") {
        undefinedSymbols.reportIdle(prec.symbol, prec.span, "is not declared, so this %prec gives no precedence.");
      }
      symbols.classify(prec.symbol, "token", prec.span);
    }
  }
}

function startProductions(
  { file, symbols, faults }: Parser,
  accept: YaccSymbol,
  end: YaccSymbol,
  undefinedSymbols: UndefinedSymbols,
): DraftProduction[] {
  const starts = new Map<YaccSymbol, Mention>();
  for (const { serial, span } of file.starts) {
    const symbol = symbols.withSerial(serial);
    const start = symbol.mergedInto ?? symbol;
    if (start.kind === "unknown") undefinedSymbols.report(start, span);
    else if (!starts.has(start)) starts.set(start, { symbol: start, span });
  }
  const first = file.rules.find(({ symbol }) => !symbol.helper);
  if (starts.size === 0 && first) starts.set(first.symbol, { symbol: first.symbol, span: first.head });
  return [...starts.values()].flatMap(({ symbol, span }) => {
    if (starts.size === 1 && symbol.kind === "token") {
      faults.error("symbol-kind", span, `${symbol.spelling} is a token, so it cannot be the start symbol.`);
      return [];
    }
    const rhs = [symbol, end];
    if (starts.size > 1) {
      // A token of its own tells the parser which start symbol is wanted.
      rhs.unshift(symbols.addHelper(`YY_PARSE_${symbol.spelling}`, "token", span));
      rhs[0].position = symbol.position;
    }
    return [{ lhs: accept, rhs, span, rhsSpans: rhs.map(() => span) }];
  });
}

/** Bison calls a mid-rule action `@N` rather than `$@N` if its value is set or read. */
function markValuedMidRules(text: string, alternative: Alternative): void {
  for (const { sigil, position } of referencesOf(text, alternative)) {
    const symbol = sigil === "$" && typeof position === "number" ? alternative.rhs[position] : undefined;
    if (symbol?.midRule) symbol.name = symbol.spelling.slice(1);
  }
}

function expectation({ file, faults }: Parser): Expectation | undefined {
  const { expect, expectRr, declaresGlr } = file;
  if (expectRr && !declaresGlr) {
    const message = "%expect-rr applies only under %glr-parser, so it is ignored.";
    if (faults.generator !== "byacc") faults.warn("ignored-directive", expectRr.span, message, { unnecessary: true });
  }
  const counted = declaresGlr || faults.generator === "byacc" ? expectRr : undefined;
  const span = (expect ?? counted)?.span;
  return span && { shiftReduce: expect?.value ?? 0, reduceReduce: counted?.value ?? 0, span };
}
