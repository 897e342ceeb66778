import type { Table } from "../../automata/table";
import { Attachment } from "../../base/attachment";
import { listAt } from "../../base/lists";
import type { Span } from "../../base/text";
import type { SilentLoss } from "../../conflicts/consequences";
import { type ProductionId, SHIFT } from "../../grammar/ids";
import type { Grammar } from "../../grammar/model";
import { sayProduction, saySymbols } from "../../grammar/speech";
import { foldTree } from "../../grammar/tree";
import type { Analysis } from "../analysis";
import { mayHavePragmas, pragmasOf } from "../pragmas";

export const ACCEPT_LOSS = "accept-loss";

/** Sentences that precedence loses in one way; each such cause is one diagnostic. */
export interface LossCause {
  /** Names it by the words of its rules, which edits elsewhere do not change. */
  readonly key: string;
  /** The shortest first. */
  readonly members: readonly (SilentLoss & { readonly rule: ProductionId })[];
  /** The author has marked one of its rules with the pragma. */
  readonly isAccepted: boolean;
}

/**
 * Losses share a cause when precedence keeps the parser from the same phrase. Twenty operators that all take the
 * closing `|` of `| e |` for a binary one are one cause, and so are all the tokens that cut one rule short.
 */
export function lossCauses(analysis: Analysis, table: Table, losses: readonly SilentLoss[]): LossCause[] {
  const grammar = analysis.grammar!;
  const byKey = groupings.get(losses) ?? grouped(grammar, table, losses);
  groupings.set(losses, byKey);
  const accepted = losses.length > 0 && mayHavePragmas(analysis) ? acceptedAlternatives(analysis) : new Set();
  return Array.from(byKey, ([key, members]) => ({
    key,
    members,
    isAccepted: members.some(({ rule }) => accepted.has(grammar.productions[rule].span.start)),
  }));
}

/** An edit that leaves the rules alone keeps the losses, and so their grouping. */
const groupings = new Attachment<readonly SilentLoss[], Map<string, LossCause["members"]>>();

function grouped(grammar: Grammar, table: Table, losses: readonly SilentLoss[]): Map<string, LossCause["members"]> {
  const byKey = new Map<string, LossCause["members"][number][]>();
  for (const silent of losses) {
    const { loss, decision } = silent;
    const { choice, token, by } = loss.turn;
    const { junction, shifter } = phrasesAt(table, silent);
    const cutsItself = choice === SHIFT && junction === decision.reduction;
    const rule = choice !== SHIFT ? choice : cutsItself ? shifter : junction;
    const head = saySymbols(grammar, [grammar.productions[rule].lhs]);
    const phrase = by === "nonassoc" || cutsItself ? saySymbols(grammar, [token]) : sayProduction(grammar, junction);
    listAt(byKey, `${by} ${head}: ${phrase}`).push({ ...silent, rule });
  }
  return byKey;
}

/**
 * The production that reads the token at which the parser goes wrong, and the junction: the lowest one that holds both
 * that token and the symbols that the parser would reduce there.
 */
function phrasesAt(
  { rules }: Table,
  { loss, decision }: SilentLoss,
): { junction: ProductionId; shifter: ProductionId } {
  const { position, step } = loss.turn;
  const starts: number[] = [];
  let [leaves, steps, handleStart] = [0, 0, position];
  let junction: ProductionId | undefined;
  let shifter: ProductionId | undefined;
  const noteStep = (): void => {
    if (steps++ !== step) return;
    const { length } = rules.productions[decision.reduction].rhs;
    handleStart = length > 0 ? starts[starts.length - length] : position;
  };
  foldTree(
    loss.derivation,
    () => {
      noteStep();
      starts.push(leaves++);
    },
    (production, children) => {
      noteStep();
      const start = starts.splice(starts.length - children.length).at(0) ?? leaves;
      starts.push(start);
      if (leaves <= position || start > position) return;
      shifter ??= production;
      if (start <= Math.max(0, Math.min(handleStart, position - 1))) junction ??= production;
    },
  );
  return { junction: junction ?? loss.derivation.production, shifter: shifter ?? loss.derivation.production };
}

/** The starts of the alternatives that a pragma follows on their line, or stands above. */
function acceptedAlternatives(analysis: Analysis): Set<number> {
  const lineOf = (offset: number): number => analysis.rangeOf({ start: offset, end: offset }).start.line;
  const { productions, entries, symbols } = analysis.grammar!;
  const spans = productions.flatMap(({ lhs, span }): Span[] =>
    entries.includes(lhs) && symbols[lhs].helper ? [] : [span],
  );
  const accepted = new Set<number>();
  for (const { name, comment } of pragmasOf(analysis)) {
    if (name !== ACCEPT_LOSS) continue;
    const earlier = spans.filter(({ start, end }) => start < comment.start && lineOf(end) >= lineOf(comment.start));
    const last = earlier.reduce((most, { end }) => Math.max(most, end), -1);
    // Alternatives that end together, as a group and the rule around it do, are accepted together.
    for (const { start, end } of earlier) if (end === last) accepted.add(start);
    if (earlier.length > 0) continue;
    for (const { start } of spans) if (lineOf(start) === lineOf(comment.end) + 1) accepted.add(start);
  }
  return accepted;
}
