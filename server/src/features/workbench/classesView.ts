import { type BareGrammar, bareGrammar, isMadeByMerging, lr1Evidence } from "../../automata/classes/classes";
import type { Ll1Cause } from "../../automata/classes/ll1";
import type { Engine } from "../../automata/engine";
import type { ConflictPair } from "../../automata/resolution";
import type { Table } from "../../automata/table";
import { Attachment } from "../../base/attachment";
import { hasBit } from "../../base/bits";
import { LimitExceeded } from "../../base/limits";
import { type Choice, type ItemId, type ProductionId, SHIFT, type SymbolId } from "../../grammar/ids";
import { METHOD_NAMES } from "../../grammar/model";
import { showCount, showList, showProduction, showSymbols } from "../../grammar/notation";
import type { ClassName, ClassVerdict } from "../../protocol/classes";
import type { Reason, ShownProduction } from "../../protocol/shared";
import type { Analysis } from "../analysis";
import { namesOf, shownProduction } from "../shown";
import { inColumnOrder } from "./columns";
import { describeLl1Cause, ll1TableOf } from "./ll1View";
import { capped } from "./slices";

const MOST_REASONS = 12;
const PREFIX_SYMBOLS = 8;
const BARE = new Attachment<Engine, BareGrammar>();
type Finding = Omit<ClassVerdict, "name" | "title">;

export function classVerdict(analysis: Analysis, { name }: { name: ClassName }): ClassVerdict {
  const { engine } = analysis;
  const title = name === "ll1" ? "LL(1)" : METHOD_NAMES[name];
  if (!BARE.has(engine)) BARE.set(engine, bareGrammar(engine, analysis.grammar!));
  const bare = BARE.get(engine)!;
  try {
    return { name, title, ...(name === "ll1" ? ll1Finding(analysis, bare) : lrFinding(analysis, bare, name)) };
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    return { name, title, member: null, note: error.message, reasons: { entries: [], total: 0 } };
  }
}

function ll1Finding(analysis: Analysis, bare: BareGrammar): Finding {
  const { items, rules, checkpoint } = bare.engine;
  const table = ll1TableOf(bare.engine);
  const causes = new Map<string, { cause: Ll1Cause; tokens: SymbolId[] }>();
  let conflicts = 0;
  for (let head = rules.terminalCount; head < rules.symbols.length; head++) {
    checkpoint();
    for (const [token, cell] of table.row(head)) {
      if (cell.length === 1) continue;
      conflicts++;
      const cause = table.causeOf(cell, token);
      const key = `${cause.kind} ${"pair" in cause ? cause.pair : cause.family}`;
      if (!causes.has(key)) causes.set(key, { cause, tokens: [] });
      causes.get(key)!.tokens.push(token);
    }
  }
  const reasons = capped([...causes.values()], MOST_REASONS, ({ cause, tokens }) => ({
    text: describeLl1Cause(bare.engine, cause, tokens),
    productions:
      "pair" in cause
        ? cause.pair.map((production) => shownIn(analysis, bare, production))
        : table
            .cycleOf(cause.production)
            .slice(0, MOST_REASONS)
            .map((item) => shownIn(analysis, bare, items.production[item])),
  }));
  return { member: conflicts === 0, conflicts, reasons };
}

function lrFinding(analysis: Analysis, bare: BareGrammar, method: Exclude<ClassName, "ll1">): Finding {
  const own = method === "lr1" ? undefined : bare.engine.unresolvedTable(method);
  const { table, conflictPairs } = own ? { table: own, conflictPairs: own.conflictPairs } : lr1Evidence(bare.engine);
  const causes = new Map<string, ConflictPair>();
  for (const conflictPair of conflictPairs) {
    const key = `${conflictPair.first} ${conflictPair.second}`;
    if (!causes.has(key)) causes.set(key, conflictPair);
  }
  const isBuilt = table.method === method;
  // The table that the other views show has precedence applied, which can drop states and renumber the rest.
  const resolved = isBuilt && causes.size > 0 && bare.engine === analysis.engine ? analysis.table(method) : undefined;
  const reasons = capped([...causes.values()], MOST_REASONS, (conflictPair): Reason => ({
    ...explainConflict(analysis, bare, table, conflictPair, method),
    state: resolved?.automaton === table.automaton ? conflictPair.state : undefined,
  }));
  const member = conflictPairs.length === 0;
  if (!isBuilt)
    return { member, reasons, note: `The canonical automaton is too large to count. ${howDecided(table, member)}` };
  const conflicts = table.shiftReduce + table.reduceReduce;
  const left = resolved ? resolved.shiftReduce + resolved.reduceReduce : conflicts;
  const note = left < conflicts ? `With precedence applied, the table has ${showCount(left, "conflict")}.` : undefined;
  return { member, states: table.stateCount, conflicts, note, reasons };
}

function howDecided({ method }: Table, member: boolean): string {
  if (method === "ielr1") return "IELR(1) decides it: it has a conflict exactly when LR(1) has one.";
  return member ? "Every LALR(1) grammar is LR(1)." : "LR(1) has the shift/reduce conflicts of LALR(1) too.";
}

function explainConflict(
  analysis: Analysis,
  bare: BareGrammar,
  table: Table,
  conflictPair: ConflictPair,
  method: ClassName,
): Reason {
  const { state, first, second } = conflictPair;
  const { items, rules } = bare.engine;
  const tokens = inColumnOrder(rules, conflictPair.tokens);
  const reductions = first === SHIFT ? [second] : [first, second];
  const deed = (choice: Choice): string =>
    choice === SHIFT ? "shift" : items.accepts(choice) ? "accept" : `reduce by ${showProduction(rules, choice)}`;
  const nameOf = (symbol: SymbolId): string => rules.symbols[symbol].name;
  const prefix = bare.engine.paths(table).prefixOf(state);
  const after = `${prefix.length > PREFIX_SYMBOLS ? "… " : ""}${showSymbols(rules, prefix.slice(-PREFIX_SYMBOLS))}`;
  const place = prefix.length > 0 ? `after ${after}` : "at the start";
  const reason = (token: SymbolId, text: string): Reason => {
    const shifted =
      first === SHIFT ? table.automaton.closure(state).find((item) => items.next[item] === token) : undefined;
    const involved: ItemId[] = [...(shifted === undefined ? [] : [shifted]), ...reductions.map((of) => items.last(of))];
    return {
      text,
      productions: involved.map((item) => shownIn(analysis, bare, items.production[item], items.dot(item))),
    };
  };

  if (method === "lr0") {
    const rival = first === SHIFT ? `shift ${nameOf(tokens[0])}` : deed(first);
    return reason(
      tokens[0],
      `Without a lookahead, the parser cannot tell ${place} whether to ${rival} or ${deed(second)}.`,
    );
  }
  for (const production of method === "slr1" ? reductions : []) {
    const possible = table.lookaheads.tokens(state, items.last(production));
    const token = tokens.find((each) => !hasBit(possible, each));
    if (token === undefined) continue;
    const head = nameOf(items.lhs[production]);
    const rival = deed(production === second ? first : second);
    return reason(
      token,
      `${nameOf(token)} is in FOLLOW(${head}), though it cannot follow ${head} here, ${place}. ` +
        `So on ${nameOf(token)} SLR(1) would ${deed(production)} as well as ${rival}.`,
    );
  }
  const choice = `${deed(first)} or ${deed(second)}`;
  if (method === "lalr1" && isMadeByMerging(bare.engine, conflictPair, tokens[0])) {
    return reason(
      tokens[0],
      `LALR(1) merges states that LR(1) keeps apart, and their lookaheads with them. ` +
        `So on ${nameOf(tokens[0])} it could ${choice}, though in each context only one of them is right.`,
    );
  }
  // Only a canonical state promises its lookaheads for every prefix that leads to it.
  const where = table.method === "lr1" ? `, ${place},` : "";
  return reason(tokens[0], `On ${showList(namesOf(rules, tokens))}${where} the parser could ${choice}.`);
}

function shownIn(
  analysis: Analysis,
  { engine, origin }: BareGrammar,
  production: ProductionId,
  dot?: number,
): ShownProduction {
  const rhs = namesOf(engine.rules, engine.rules.productions[production].rhs);
  return { ...shownProduction(analysis, origin[production], dot), rhs };
}
