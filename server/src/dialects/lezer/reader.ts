import { NONE } from "../../base/ids";
import { insertion } from "../../base/layout";
import { LimitExceeded } from "../../base/limits";
import { derivingProductions } from "../../grammar/derivable";
import { Items } from "../../grammar/items";
import type { Problem } from "../../grammar/problem";
import type { SourceIndex } from "../../grammar/sourceIndex";
import type { TableFacts } from "../../grammar/tableFacts";
import type { ReadingWithTokens } from "../../lexers/contextual/tokens";
import { limitProblem } from "../assemble";
import { Context } from "./expansion/context";
import { Expander } from "./expansion/expander";
import { checkGroups } from "./expansion/groups";
import { type Numbered, numberGrammar } from "./expansion/numbering";
import { simplify } from "./expansion/simplify";
import type { Terminal } from "./expansion/terms";
import { idleMarkers } from "./inspection/idleMarkers";
import { Inspector } from "./inspection/inspector";
import { checkSkipEnds } from "./inspection/skipConflicts";
import { skipSetsOfStates } from "./inspection/skipSets";
import { checkCompany, tokenContexts } from "./inspection/tokenContexts";
import { checkTokenizers } from "./inspection/tokenOverlaps";
import { lezerRefactorings } from "./refactorings";
import { proposeRemedies } from "./remedies/propose";
import { buildIndex } from "./sourceIndex";
import { parse } from "./syntax/parser";
import { type ExternalTokens, type GrammarSyntax, visit } from "./syntax/tree";
import { ownTokens } from "./tokens/ownTokens";
import { buildTokenizers, externalConflicts, type Tokenizer } from "./tokens/tokenizers";

interface Built {
  readonly numbered: Numbered;
  readonly tokenizers: readonly Tokenizer[];
  readonly externalRivals: ReadonlyMap<ExternalTokens, readonly Terminal[]>;
}

export function readLezer(text: string): ReadingWithTokens {
  const parsed = parse(text);
  const context = new Context(text, parsed.syntax);
  const { findings, definitions, markers } = context;
  const hasGaps = (): boolean => parsed.problems.length > 0 || definitions.hasUnresolved || markers.hasUndeclared;
  const fileStart = { start: 0, end: Math.min(1, text.length) };
  let expander: Expander | undefined;
  let built: Built | undefined;
  try {
    expander = new Expander(context);
    expander.expand();
    if (expander.tops.length > 0) built = build(context, expander, hasGaps);
    else if (!parsed.syntax.lostKeywords.has("@top") && text.trim() !== "") {
      const span = parsed.syntax.rules.at(0)?.name ?? fileStart;
      const fixes = parsed.syntax.rules.slice(0, 1).map(({ name }) => ({
        title: `Make ${name.text} the top rule`,
        changes: [insertion(name.start, "@top ")],
      }));
      findings.error("missing-top", "The grammar needs a @top rule, at which parsing starts.", span, { fixes });
    }
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    const { start, end } = expander?.current?.span ?? fileStart;
    findings.problems.push(limitProblem(error, { start, end }));
  }

  let index: SourceIndex | undefined;
  return {
    dialect: "lezer",
    grammar: built?.numbered.grammar,
    problems: parsed.problems.concat(findings.problems),
    hasGaps: hasGaps() || !built,
    index: () => (index ??= buildIndex(text, parsed, built && expander)),
    remedies: built && ((summary) => proposeRemedies(summary, built.numbered, context)),
    refactorings: (selection) => (built && !hasGaps() ? lezerRefactorings(context, selection) : []),
    ownTokens: built && ((facts) => ownTokens(new Inspector(built.numbered, facts), built.tokenizers)),
    inspect: built && ((facts, verbose) => inspect(built, context, facts, verbose && !hasGaps(), hasGaps())),
  };
}

function build(context: Context, expander: Expander, hasGaps: () => boolean): Built {
  const { findings, definitions, multiplier } = context;
  const tokenizers = buildTokenizers(context, expander.terminals, !hasGaps());
  const externalRivals = externalConflicts(context, expander.terminals, !hasGaps());
  if (!hasGaps()) checkGroups(expander.groups, findings);
  const numbered = numberGrammar(context, expander, simplify(expander.rules, expander.productionCount, multiplier));
  if (hasGaps()) return { numbered, tokenizers, externalRivals };

  definitions.reportUnused();
  const { symbols, productions, terminalCount } = numbered.grammar;
  const witness = derivingProductions(Items.of(numbered.grammar), terminalCount);
  for (const lhs of new Set(productions.map((production) => production.lhs))) {
    const { name, span, helper } = symbols[lhs];
    if (witness[lhs] !== NONE || helper) continue;
    const message = `${name} derives no sentence: each of its alternatives needs a rule that never ends in tokens.`;
    findings.warn("unproductive-symbol", message, span);
  }
  return { numbered, tokenizers, externalRivals };
}

function inspect(built: Built, context: Context, facts: TableFacts, verbose: boolean, hasGaps: boolean): Problem[] {
  const { numbered, tokenizers, externalRivals } = built;
  const inspector = new Inspector(numbered, facts);
  const { problems } = inspector.findings;
  const skipOfState = skipSetsOfStates(inspector);
  // What stands in for unread text puts rules where they may never have been.
  if (hasGaps) problems.length = 0;
  const contexts = tokenContexts(inspector, skipOfState);
  if (!hasGaps) {
    checkSkipEnds(inspector);
    checkCompany(inspector, contexts, externalRivals);
  }
  try {
    if (!hasGaps || tokensAreWhole(context.syntax)) checkTokenizers(inspector, tokenizers, contexts, context.edits);
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    problems.push(limitProblem(error, tokenizers[0].block?.keyword ?? numbered.grammar.symbols[0].span));
  }
  return verbose ? problems.concat(idleMarkers(inspector)) : problems;
}

function tokensAreWhole({ lostKeywords, tokenBlocks }: GrammarSyntax): boolean {
  let isWhole = lostKeywords.size === 0;
  for (const { body } of tokenBlocks.flatMap(({ rules }) => rules))
    visit(body, ({ kind }) => (isWhole &&= kind !== "unread"));
  return isWhole;
}
