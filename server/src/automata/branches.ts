import type { Checkpoint } from "../grammar/limits";
import type { Run, Step } from "./driver";

/** The steps that one search may spend on all its runs together. */
const BUDGET = 150_000;

export interface BranchSearch {
  run(choices: readonly number[]): Run;
  /** The choices at the first forks, which stay as they are. */
  readonly fixed: readonly number[];
  /** Whether the other actions of a fork may be tried. */
  isOpen(fork: Step): boolean;
  /** Where a run has to pass, and how much input it has read by then. */
  readonly waypoint?: { readonly position: number; isAt(step: Step): boolean };
  readonly checkpoint: Checkpoint;
}

/** Backtracks over the forks for a run that accepts, and failing that gives the first that got furthest. */
export function searchBranches({ run: runWith, fixed, isOpen, waypoint, checkpoint }: BranchSearch): Run {
  let best: { run: Run; passes: boolean } | undefined;
  for (let choices = fixed, spent = 0; ;) {
    checkpoint();
    const run = runWith(choices);
    const passes = !waypoint || run.steps.some(waypoint.isAt);
    if (passes && run.outcome === "accepted") return run;
    if (!best || (passes === best.passes ? progressOf(run) > progressOf(best.run) : passes)) best = { run, passes };

    const forks = run.forks.map((step) => run.steps[step]);
    const last = forks.findLastIndex(
      (fork) => fork.taken + 1 < fork.actions.length && isOpen(fork) && (passes || fork.position <= waypoint.position),
    );
    spent += run.steps.length;
    if (last < fixed.length || spent > BUDGET) return best.run;
    choices = forks.slice(0, last + 1).map(({ taken }, fork) => (fork === last ? taken + 1 : taken));
  }
}

export function progressOf({ steps, outcome }: Run): number {
  return outcome === "accepted" ? Infinity : steps[steps.length - 1].position;
}
