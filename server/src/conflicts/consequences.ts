import type { Table } from "../automata/table";
import { Attachment } from "../base/attachment";
import { listAt } from "../base/lists";
import type { Decision } from "../grammar/policy";
import { provesAmbiguous } from "../language/ambiguity";
import { Holders } from "../language/holders";
import { LossSearch, type Suspect } from "../language/losses";
import { decisionAgainst, type Overruled, overruledActions } from "../language/lostActions";
import type { Parser } from "../language/parser";
import type { Target } from "../language/probe";
import type { Loss, WrongTurn } from "../language/rejection";
import type { Sentence } from "../language/sentences";
import { type Cause, conflictsOf } from "./causes";

/** A sentence that precedence loses without any conflict being reported. */
export interface SilentLoss {
  readonly loss: Loss;
  readonly decision: Decision;
  /** The choice is between two parses of some string, which is what precedence is for. Not asked of `%nonassoc`. */
  readonly isAmbiguous: boolean;
}

/** In actions of a table: about a second for the largest grammars, and the same answer on every machine. */
const BUDGET = { least: 200_000, perState: 3000, most: 12_000_000 };
const MOST_CAUSES = 1000;

/** Groups the actions that precedence overruled by the rule concerned, and by whether it won or lost. */
export class SilentSuspects {
  private readonly byKey = new Map<string, Suspect>();

  constructor(
    private readonly table: Table,
    actions: readonly Overruled[],
  ) {
    const targets = new Map<string, Target[]>();
    for (const action of actions) listAt(targets, keyOf(action.decision)).push(action);
    for (const [key, own] of targets) this.byKey.set(key, { targets: () => own });
  }

  get all(): Suspect[] {
    return [...this.byKey.values()];
  }

  at({ state, token, choice, by }: WrongTurn): Suspect | undefined {
    const decision = by === "default" ? undefined : decisionAgainst(this.table, state, token, choice);
    return decision && this.byKey.get(keyOf(decision));
  }
}

function keyOf({ reduction, rival, winner }: Decision): string {
  return `${reduction} ${rival} ${winner}`;
}

const CONSEQUENCES = new Attachment<Parser, Consequences>();

/** What the conflicts and the precedence of one parser cost: the sentences that it loses by them. */
export class Consequences {
  /** Goes up whenever a result may have changed. */
  revision = 0;
  /** The search for what the conflicts lose is over. It comes first. */
  knowsConflicts: boolean;
  finished: boolean;
  /** The shortest first. */
  silent: readonly SilentLoss[] = [];
  private readonly byCause = new Map<Cause, Suspect>();
  private readonly work: Generator<void>;
  private readonly ambiguous = new Map<Loss, boolean>();

  /** It lives as long as the table does. `earlier` gives sentences that were lost before an edit; they are tried first. */
  static of(parser: Parser, causes: readonly Cause[], earlier?: () => readonly Sentence[]): Consequences {
    return CONSEQUENCES.get(parser) ?? CONSEQUENCES.set(parser, new Consequences(parser, causes, earlier)).get(parser)!;
  }

  private constructor(
    readonly parser: Parser,
    private readonly causes: readonly Cause[],
    earlier: () => readonly Sentence[] = () => [],
  ) {
    // A generalised parser takes both actions of a conflict, so it loses nothing there.
    for (const cause of parser.generalised ? [] : causes.slice(0, MOST_CAUSES))
      this.byCause.set(cause, { targets: () => targetsOf(cause) });
    this.knowsConflicts = this.byCause.size === 0;
    this.finished = this.knowsConflicts && parser.table.settled.size === 0;
    this.work = this.search(earlier);
  }

  /** Searches for a millisecond or two. */
  advance(): void {
    if (!this.finished) this.work.next();
  }

  finish(): void {
    while (!this.finished) this.advance();
  }

  finishConflicts(): void {
    for (; !this.knowsConflicts; this.advance()) this.parser.engine.checkpoint();
  }

  /** Whether the search has been through the cause. Of very many, it takes only the largest. */
  hasSearched(cause: Cause): boolean {
    return this.knowsConflicts && this.byCause.has(cause);
  }

  lossOf(cause: Cause): Loss | undefined {
    return this.byCause.get(cause)?.loss;
  }

  get losses(): Loss[] {
    return this.causes.flatMap((cause) => this.lossOf(cause) ?? []).concat(this.silent.map(({ loss }) => loss));
  }

  /** The conflicts have a search of their own, so that their fixes need not wait for the other. */
  private *search(earlier: () => readonly Sentence[]): Generator<void> {
    const { parser, byCause } = this;
    const { table } = parser;
    const budget = Math.min(BUDGET.least + BUDGET.perState * table.stateCount, BUDGET.most);
    const causeAt = causeFinder([...byCause.keys()]);
    const ofConflict = (turn: WrongTurn): Suspect | undefined =>
      turn.by === "default" ? byCause.get(causeAt(turn)!) : undefined;
    for (const isMilestone of new LossSearch(parser, [...byCause.values()], ofConflict).run(budget / 2, earlier())) {
      if (isMilestone) this.revision++;
      yield;
    }
    this.knowsConflicts = true;
    if (byCause.size > 0) this.revision++;
    const silent = new SilentSuspects(table, overruledActions(table));
    for (const isMilestone of new LossSearch(parser, silent.all, (turn) => silent.at(turn)).run(budget, earlier())) {
      if (isMilestone) yield* this.publish(silent.all);
      yield;
    }
    yield* this.publish(silent.all);
    Holders.forget(parser);
    this.finished = true;
    this.revision++;
  }

  private *publish(suspects: readonly Suspect[]): Generator<void> {
    const silent: SilentLoss[] = [];
    for (const { loss } of suspects) {
      if (!loss) continue;
      const { state, token, choice } = loss.turn;
      const decision = decisionAgainst(this.parser.table, state, token, choice)!;
      if (!this.ambiguous.has(loss)) {
        this.ambiguous.set(loss, loss.turn.by !== "nonassoc" && (yield* provesAmbiguous(this.parser, loss.turn)));
      }
      silent.push({ loss, decision, isAmbiguous: this.ambiguous.get(loss)! });
    }
    if (silent.length === 0) return;
    const { shortest } = this.parser.sentences;
    this.silent = silent.sort(
      (a, b) => shortest.costOf(a.loss.sentence.tokens) - shortest.costOf(b.loss.sentence.tokens),
    );
    this.revision++;
  }
}

/** Of a conflict's two actions it is the second that loses. */
function* targetsOf(cause: Cause): Generator<Target> {
  for (const { state, token, second } of conflictsOf(cause)) yield { states: [state], token, choice: second };
}

function causeFinder(causes: readonly Cause[]): (turn: WrongTurn) => Cause | undefined {
  const byState = new Map<number, { cause: Cause; conflictPair: Cause["conflictPairs"][number] }[]>();
  for (const cause of causes)
    for (const conflictPair of cause.conflictPairs) listAt(byState, conflictPair.state).push({ cause, conflictPair });
  return ({ state, token, choice }) => {
    const here = byState.get(state)?.filter(({ conflictPair }) => conflictPair.tokens.includes(token));
    return (here?.find(({ conflictPair }) => conflictPair.second === choice) ?? here?.at(0))?.cause;
  };
}
