import type { Engine } from "../automata/engine";
import type { Table } from "../automata/table";
import { Attachment } from "../base/attachment";
import type { Method } from "../grammar/model";
import type { Verdict } from "../grammar/reading";
import { weakestMethodWithout } from "./betterMethod";
import { carryOver, type KnownAmbiguities } from "./carriedProofs";
import { type Cause, conflictsOf, groupIntoCauses } from "./causes";
import { type Conflict, conflictKey } from "./conflict";
import { PrefixFinder } from "./prefixes";
import { type Finding, Prover } from "./prover";

/**
 * Cheap tries come before any long one. The conflicts of a cause are alike, so a round gives up
 * on the cause after so many failures.
 */
const ROUNDS = [
  { steps: 300, failures: 200 },
  { steps: 3000, failures: 12 },
  { steps: 25_000, failures: 3 },
  { steps: 150_000, failures: 1 },
];
const QUICK_ROUNDS = 2;
/** The steps for one file: a few seconds at most, and the same answer on every machine. */
const FILE_BUDGET = { least: 150_000, perState: 5000, most: 2_000_000 };
const MOST_EXAMINED = 25_000;
/** Only the largest causes are searched in a file with more: a proof takes memory, and few are ever read. */
const MOST_CAUSES_SEARCHED = 4000;
/** The steps of the first "search longer", and the most that memory allows. */
const LONGER_STEPS = { first: 500_000, most: 2_000_000 };
/** How many conflicts of a cause are looked at before it is blamed on the method. */
const METHOD_SAMPLE = 24;
const MOST_CARRIED = 500;

export function verdictOf({ proof, prefixes }: Finding): Verdict {
  return proof ? "ambiguous" : prefixes.shared ? "undecided" : "method";
}

const BY_TABLE = new Attachment<Table, Counterexamples>();

/** The conflicts of one table, and what has been found out about them. It lives as long as the table does. */
export class Counterexamples {
  readonly causes: readonly Cause[];
  /** Goes up whenever a verdict may have changed. */
  revision = 0;
  private roundsDone = 0;
  private readonly finder: PrefixFinder;
  private readonly prover: Prover;
  private readonly findings = new Map<string, Finding>();
  private readonly examples = new Map<Cause, Finding>();
  private readonly provedCounts = new Map<Cause, number>();
  private readonly rounds = this.runRounds();

  /** `earlier` ambiguities are kept where their productions still stand. */
  static of(engine: Engine, table: Table, earlier?: KnownAmbiguities): Counterexamples {
    let counterexamples = BY_TABLE.get(table);
    if (!counterexamples) BY_TABLE.set(table, (counterexamples = new Counterexamples(engine, table, earlier)));
    return counterexamples;
  }

  private constructor(
    readonly engine: Engine,
    readonly table: Table,
    earlier?: KnownAmbiguities,
  ) {
    const paths = engine.paths(table);
    this.causes = groupIntoCauses(table, paths);
    this.finder = new PrefixFinder(table, paths);
    this.prover = new Prover(table, this.finder);
    if (this.causes.length === 0) this.roundsDone = ROUNDS.length;
    else if (earlier) for (const ambiguity of carryOver(earlier, engine.items)) this.prover.remember(ambiguity);
  }

  get finished(): boolean {
    return this.roundsDone === ROUNDS.length;
  }

  /** The rounds that find nearly all proofs, in a small part of the time, are over. */
  get pastQuickRounds(): boolean {
    return this.roundsDone >= QUICK_ROUNDS;
  }

  /** The proofs worth handing to the next version of the text. */
  get known(): KnownAmbiguities {
    const ambiguities = [...this.examples.values()].flatMap(({ conflict: { first, second }, proof }) =>
      proof ? [{ first, second, trees: proof.trees }] : [],
    );
    return { items: this.engine.items, ambiguities: ambiguities.slice(0, MOST_CARRIED) };
  }

  /** Searches for a millisecond or two. */
  advance(): void {
    this.rounds.next();
  }

  finish(): void {
    while (!this.finished) this.advance();
  }

  finding(conflict: Conflict): Finding {
    const key = conflictKey(conflict);
    let finding = this.findings.get(key);
    if (!finding) {
      finding = { conflict, prefixes: this.finder.find(conflict), effort: 0, reused: 0 };
      this.findings.set(key, finding);
    }
    if (!finding.proof) this.prover.reuse(finding);
    return finding;
  }

  /** The conflict to show for a cause: a proved one if any, and one that is the method's fault only if all seem so. */
  example(cause: Cause): Finding {
    let example = this.examples.get(cause);
    if (example) return example;
    let looked = 0;
    for (const conflict of conflictsOf(cause)) {
      const finding = this.finding(conflict);
      if (!example || finding.prefixes.shared) example = finding;
      if (finding.prefixes.shared || ++looked === METHOD_SAMPLE) break;
    }
    this.examples.set(cause, example!);
    return example!;
  }

  /** For a finding whose verdict is "method". */
  betterMethod(finding: Finding): Method {
    return (finding.betterMethod ??= weakestMethodWithout(this.engine, this.table, finding.conflict));
  }

  /** Undefined if the search has not come to it. */
  isProved(conflict: Conflict): boolean | undefined {
    return this.findings.has(conflictKey(conflict)) ? this.finding(conflict).proof !== undefined : undefined;
  }

  /** How many of the cause's conflicts the finished search has proved. */
  provedCount(cause: Cause): number {
    return this.provedCounts.get(cause) ?? 0;
  }

  /** Whether searching longer could still prove the cause. */
  isOpen(cause: Cause): boolean {
    const example = this.example(cause);
    return verdictOf(example) === "undecided" && example.effort < LONGER_STEPS.most;
  }

  /** Searches again for the open ones of `causes`, longer than before. Yields how much is done, from 0 to 1. */
  *searchLonger(causes: readonly Cause[]): Generator<number, number> {
    const open = causes.filter((cause) => this.isOpen(cause));
    for (const [index, cause] of open.entries()) {
      const finding = this.example(cause);
      const steps = Math.min(Math.max(finding.effort * 2, LONGER_STEPS.first), LONGER_STEPS.most);
      const before = this.prover.steps;
      const attempt = this.prover.attempt(finding, steps);
      while (!attempt.next().done)
        yield (index + Math.min(1, (this.prover.steps - before) / (2 * steps))) / open.length;
      if (finding.proof) this.countProofs(cause);
      this.revision++;
    }
    return open.filter((cause) => this.example(cause).proof).length;
  }

  private get withinBudget(): boolean {
    const { least, perState, most } = FILE_BUDGET;
    const budget = Math.min(least + perState * this.table.stateCount, most);
    return this.prover.steps < budget && this.findings.size < MOST_EXAMINED;
  }

  private *runRounds(): Generator<void> {
    for (const { steps, failures } of ROUNDS) {
      // Each cause has its first turn before any has a second, so that a large one cannot use up the budget.
      let turns = this.causes
        .slice(0, MOST_CAUSES_SEARCHED)
        .map((cause) => ({ cause, conflicts: conflictsOf(cause), failuresLeft: failures }));
      while (turns.length > 0 && this.withinBudget) {
        for (const turn of turns) {
          if (!this.withinBudget) break;
          const finding = this.nextOpen(turn.cause, turn.conflicts, steps);
          if (finding) yield* this.prover.attempt(finding, steps);
          if (finding) this.promote(turn.cause, finding);
          if (!finding) turn.failuresLeft = 0;
          else if (!finding.proof && finding.effort < Infinity) turn.failuresLeft--;
          yield;
        }
        turns = turns.filter(({ failuresLeft }) => failuresLeft > 0);
      }
      if (this.roundsDone === ROUNDS.length - 1) for (const cause of this.examples.keys()) this.countProofs(cause);
      this.roundsDone++;
      this.revision++;
    }
  }

  /** A first try is worth making even with a borrowed proof, as the conflict's own may have a shorter prefix. */
  private nextOpen(cause: Cause, conflicts: Iterator<Conflict>, steps: number): Finding | undefined {
    for (let next = conflicts.next(); !next.done && this.withinBudget; next = conflicts.next()) {
      const finding = this.finding(next.value);
      this.promote(cause, finding);
      if (finding.prefixes.shared && finding.effort < steps && (!finding.proof || finding.effort === 0)) return finding;
    }
    return undefined;
  }

  private promote(cause: Cause, finding: Finding): void {
    const rank = (of: Finding): number => (of.proof ? (of.proof.overruled ? 2 : 3) : Number(of.prefixes.shared));
    if (rank(finding) > rank(this.example(cause))) this.examples.set(cause, finding);
  }

  private countProofs(cause: Cause): void {
    let proved = 0;
    for (const conflict of conflictsOf(cause)) {
      if (this.isProved(conflict)) proved++;
    }
    this.provedCounts.set(cause, proved);
  }
}
