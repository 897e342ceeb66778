import { sameList } from "../../../base/intList";
import { listAt } from "../../../base/lists";
import { type Choice, type CoreId, type ProductionId, SHIFT, type SymbolId } from "../../../grammar/ids";
import type { Attributes, Clash, Decision, ResolutionPolicy, Settlement } from "../../../grammar/policy";
import { type Comparison, Judge } from "./judge";
import { LEVEL_STEP, type MarkedGrammar, rankKey } from "./marked";

/** They are looked through one by one. */
const MOST_PRECEDENTS = 64;

/** How a clash was settled that will be settled so again, on any token with that precedence, in any state of its core. */
interface Precedent {
  readonly reductions: readonly ProductionId[];
  readonly shiftPrecedence: number | undefined;
  readonly settlement: Settlement;
}

/** Precedence, cuts and ambiguity markers as Lezer's generator applies them. */
export class LezerPolicy implements ResolutionPolicy {
  readonly attributes: Attributes;
  private readonly judge: Judge;
  private readonly precedents = new Map<CoreId, Precedent[]>();
  private knownSignature?: string;

  constructor(private readonly grammar: MarkedGrammar) {
    const { productions, tagNames, skipCount } = grammar;
    const skipOfRule = new Map<SymbolId, number>(productions.map(({ lhs, skip }) => [lhs, skip]));
    const ofSkip = Array.from({ length: skipCount }, (_, skip) => [tagNames.length + skip]);
    this.judge = new Judge(grammar);
    this.attributes = {
      count: tagNames.length + skipCount,
      ofEntry: (entry) => ofSkip[skipOfRule.get(entry)!],
      given(production, position) {
        const { rhs, ranks, skip } = productions[production];
        const { tags } = ranks[position + 1];
        if (position + 1 === rhs.length) return tags;
        return tags.length > 0 ? tags.concat(ofSkip[skip]) : ofSkip[skip];
      },
    };
  }

  signature(): string {
    const { productions, levelNames, tagNames, skipCount } = this.grammar;
    return (this.knownSignature ??= JSON.stringify([
      [levelNames, tagNames, skipCount],
      productions.map(({ ranks, order, skip, isOfRepetition, isNearLostMarkers }) => [
        ranks.map(rankKey).join(),
        order,
        skip,
        isOfRepetition,
        isNearLostMarkers,
      ]),
    ]));
  }

  concerns(): boolean {
    return true;
  }

  cutRank(production: ProductionId, position: number): number {
    return this.grammar.productions[production].ranks[position].cut;
  }

  settle(clash: Clash): Settlement {
    const { judge } = this;
    const { reductions } = clash;
    const shiftPrecedence = judge.shiftPrecedence(clash);
    const precedents = listAt(this.precedents, clash.core);
    for (const each of precedents)
      if (each.shiftPrecedence === shiftPrecedence && sameList(each.reductions, reductions)) return each.settlement;
    const comparisons = judge.compare(clash);
    const settlement = this.settlementOf(clash, comparisons);
    const isGeneral =
      comparisons.every(({ ground }) => ground === "precedence" || ground === "duplicate") &&
      !(clash.shift && reductions.some((reduction) => judge.joins(reduction)));
    if (isGeneral && precedents.length < MOST_PRECEDENTS) precedents.push({ reductions, shiftPrecedence, settlement });
    return settlement;
  }

  private settlementOf(clash: Clash, comparisons: readonly Comparison[]): Settlement {
    const losers: Choice[] = [];
    const decisions: Decision[] = [];
    const conflicts: [Choice, ProductionId][] = [];
    for (const comparison of comparisons) {
      const { newcomer, holder, winner, ground } = comparison;
      const [reduction, rival] = [newcomer.choice, holder.choice];
      if (ground === "none") conflicts.push(rival < reduction ? [rival, reduction] : [reduction, rival]);
      else {
        const kept = winner === newcomer ? "reduction" : winner ? "rival" : "both";
        const levels = this.levelsOf(comparison);
        decisions.push({ reduction, rival, winner: kept, reason: this.reasonFor(comparison), levels });
      }
      if (winner) losers.push(winner === newcomer ? rival : reduction);
    }
    // The generator has reported a conflict by the time a third action outranks one of its two.
    const lost = losers.filter((choice) => !conflicts.some((pair) => pair.includes(choice)));
    const stays = (choice: Choice): boolean => !lost.includes(choice);
    return {
      shift: clash.shift && stays(SHIFT),
      reductions: clash.reductions.filter(stays),
      error: false,
      decisions,
      conflicts,
    };
  }

  private levelsOf({ newcomer, holder }: Comparison): string[] {
    const names: string[] = [];
    for (const { precedence } of [newcomer, holder]) {
      const level = Math.round(precedence / LEVEL_STEP);
      if (level > 0 && level <= this.grammar.levelNames.length) names.push(this.grammar.levelNames[level - 1]);
    }
    return names;
  }

  private reasonFor({ newcomer, holder, winner, ground, sharedTags }: Comparison): string {
    const { productions, symbolNames, levelNames, tagNames } = this.grammar;
    if (ground === "lost markers") return "markers in text that cannot be read may settle this";
    if (!winner) return `both are marked ~${tagNames[sharedTags![0]]}`;
    if (ground === "duplicate") return "they are the same alternative";
    if (ground === "repetition") return `${symbolNames[productions[winner.choice].lhs]} repeats from the left`;
    const [high, low] = [winner.precedence, (winner === holder ? newcomer : holder).precedence];
    const [highLevel, lowLevel] = [high, low].map((precedence) => Math.round(precedence / LEVEL_STEP));
    const nameOf = (level: number): string =>
      level > levelNames.length ? "an undeclared precedence" : `!${levelNames[level - 1]}`;
    if (lowLevel === 0) return `${nameOf(highLevel)} outranks an unmarked alternative`;
    if (highLevel > lowLevel) return `${nameOf(highLevel)} outranks ${nameOf(lowLevel)}`;
    return `${nameOf(highLevel)} is ${high > highLevel * LEVEL_STEP ? "@left" : "@right"}`;
  }
}
