import type { Pausing } from "../base/limits";
import { inTurns } from "../base/lists";
import { hasFewTokens, InStep } from "./inStep";
import type { Parser } from "./parser";
import { probe, type Reach, ROUNDS, type Target, type Trial } from "./probe";
import { RulesRecogniser } from "./recognisers";
import { Regroupings } from "./regroupings";
import { explainingRejection, type Loss, type WrongTurn } from "./rejection";
import type { Sentence } from "./sentences";

/** Lost actions for which one lost sentence is enough. */
export interface Suspect {
  readonly targets: () => Iterable<Target>;
  /** The cheapest found so far. */
  loss?: Loss;
}

/** A step of two recognisers takes about as long as so many actions of a table. */
const IN_STEP_COST = 4;
const SHORT_INPUTS = { longest: 10, stepsIfFew: 600_000, stepsIfMany: 40_000 };
/** Other targets may have a shorter loss than the first one found. */
const MOST_TARGETS_AFTER_LOSS = 12;
const STEPS_PER_SLICE = 5000;
const MOST_STEPS_TO_EXPLAIN = 100_000;

/**
 * Searches for sentences that the rules derive and the parser rejects. Probes aim at each lost action; after them, all
 * short inputs are tried in turn, which in a small grammar finds what needs several odd phrases at once.
 */
export class LossSearch {
  private readonly explained = new Map<string, number>();
  private readonly regroupings: Regroupings;
  private sliceEnd = 0;

  /** `suspectAt` tells whose loss a sentence is, whichever probe found it. */
  constructor(
    private readonly parser: Parser,
    private suspects: readonly Suspect[],
    private readonly suspectAt: (turn: WrongTurn) => Suspect | undefined,
  ) {
    this.regroupings = new Regroupings(parser.table);
  }

  /**
   * Yields every millisecond or so: true when a stage is over, so that its results are worth showing. `earlier`
   * sentences, as were lost before an edit, are tried first.
   */
  *run(budget: number, earlier: readonly Sentence[] = []): Generator<true | undefined> {
    const { parser } = this;
    this.suspects = this.suspects.filter((suspect) => !this.openTargetsOf(suspect).next().done);
    if (this.suspects.length === 0) return;
    for (const sentence of earlier) yield* this.consider({ sentence, outcome: parser.run(sentence) });
    if (earlier.length > 0) yield true;
    const limit = parser.steps + budget;
    for (const round of ROUNDS) {
      yield* this.probeAll(round, limit);
      if (round === ROUNDS[1]) yield true;
    }
    const { stepsIfFew, stepsIfMany } = SHORT_INPUTS;
    yield* this.tryShortInputs(parser.steps + (hasFewTokens(parser.table.sets) ? stepsIfFew : stepsIfMany));
  }

  /** The suspects that have no loss yet take turns, so that one with many targets cannot use up the budget. */
  private *probeAll(round: Reach, limit: number): Pausing<void> {
    const { parser } = this;
    const isFirst = round === ROUNDS[0];
    const suspects = this.suspects.filter(({ loss }) => isFirst || !loss);
    for (const [suspect, target] of inTurns(suspects.map((each) => this.openTargetsOf(each)))) {
      if (parser.steps >= limit) return;
      let taken = 0;
      for (const trial of probe(parser, target, round)) {
        if (trial) yield* this.consider(trial, suspect);
        if (trial || taken > 0) taken++;
        if (taken === round.results || parser.steps > limit) break;
        if (trial && this.isBeaten(trial.sentence, suspect)) break;
        if (this.endsSlice()) yield;
      }
    }
  }

  private *tryShortInputs(limit: number): Pausing<void> {
    const { parser, suspects } = this;
    const { sentences } = parser;
    const leader = { recogniser: new RulesRecogniser(sentences), entry: 0 };
    const inStep = new InStep(sentences, leader, { recogniser: parser.recogniser(), entry: 0 });
    let counted = 0;
    for (const sentence of inStep.search()) {
      parser.steps += (inStep.steps - counted) * IN_STEP_COST;
      counted = inStep.steps;
      if (sentence) yield* this.consider({ sentence, outcome: parser.run(sentence) });
      if (parser.steps >= limit || inStep.length === SHORT_INPUTS.longest) return;
      if (!this.endsSlice()) continue;
      if (suspects.every(({ loss }) => loss && loss.sentence.tokens.length <= inStep.length + 1)) return;
      yield;
    }
  }

  private endsSlice(): boolean {
    if (this.parser.steps < this.sliceEnd) return false;
    this.sliceEnd = this.parser.steps + STEPS_PER_SLICE;
    return true;
  }

  private isBeaten(sentence: Sentence, { loss }: Suspect): boolean {
    return loss !== undefined && this.costOf(loss.sentence) <= this.costOf(sentence);
  }

  private costOf({ tokens }: Sentence): number {
    return this.parser.sentences.shortest.costOf(tokens);
  }

  private *consider({ sentence, outcome }: Trial, aim?: Suspect): Pausing<void> {
    if (outcome === "accepted") return;
    // Explaining is slow, and sentences that fail in one cell have mostly been lost in one way.
    const key = outcome === "unsure" ? outcome : `${outcome.state} ${outcome.token}`;
    const repeats = this.explained.get(key) ?? 0;
    this.explained.set(key, repeats + 1);
    if (repeats > 8 && (repeats & (repeats - 1)) !== 0) return;
    if (aim && this.isBeaten(sentence, aim)) return;
    const rejection = yield* explainingRejection(this.parser, sentence, MOST_STEPS_TO_EXPLAIN);
    if (rejection.kind !== "lost") return;
    const suspect = this.suspectAt(rejection.loss.turn);
    if (suspect && !this.isBeaten(sentence, suspect)) suspect.loss = rejection.loss;
  }

  private *openTargetsOf(suspect: Suspect): Generator<[Suspect, Target]> {
    let afterLoss = 0;
    for (const target of suspect.targets()) {
      if (this.regroupings.makeUpFor(target)) continue;
      yield [suspect, target];
      if (suspect.loss && ++afterLoss === MOST_TARGETS_AFTER_LOSS) return;
    }
  }
}
