import { hasBit } from "../../grammar/bits";
import type { CoreId, ItemId, SymbolId } from "../../grammar/ids";
import { type Checkpoint, LimitExceeded, LIMITS } from "../../grammar/limits";
import type { ResolutionPolicy } from "../../grammar/policy";
import type { Machine } from "../table";
import { inadequaciesOf, type Inadequacy } from "./inadequacy";
import type { Origins } from "./origins";

export const SUBJECT = "The IELR(1) automaton";
const MOST_ANNOTATIONS = 4 * LIMITS.states;

export const ALWAYS = "always";
/** When a reduction is in the cell: always, or if one of these kernel items, by index, has the cell's token. */
export type Condition = typeof ALWAYS | readonly number[];

/** How the lookaheads of a core's kernel bear on an inadequacy that lies in it or after it. */
export interface Annotation {
  readonly inadequacy: Inadequacy;
  /** One for each of the inadequacy's reductions. */
  readonly conditions: readonly Condition[];
}

/** Walks back from each inadequacy for as long as the path taken can still change its outcome. */
export function annotate(
  lalr: Machine,
  policy: ResolutionPolicy,
  origins: Origins,
  checkpoint: Checkpoint,
): Map<CoreId, Annotation[]> {
  const { automaton, lookaheads } = lalr;
  const { items } = automaton;
  const { kernels } = automaton.cores;
  const annotations = new Map<CoreId, Annotation[]>();
  let count = 0;
  let steps = 0;

  /** The condition under which any of the core's items has the token. */
  function conditionFor(core: CoreId, sources: readonly ItemId[], token: SymbolId): Condition {
    const state: number = core;
    let indexes: number[] | undefined;
    for (const source of sources) {
      const { generated, inherited } = origins.of(core, source);
      if (hasBit(generated, token)) return ALWAYS;
      for (const index of inherited) {
        if (hasBit(lookaheads.tokens(state, kernels.values[kernels.start[core] + index]), token))
          (indexes ??= []).push(index);
      }
    }
    if (!indexes) return NEVER;
    return indexes.length === 1 ? indexes : [...new Set(indexes)].sort((a, b) => a - b);
  }

  function trace(inadequacy: Inadequacy): void {
    const { token } = inadequacy;
    const seen = new Set<string>();
    const pending: [CoreId, Condition[]][] = [];
    const visit = (core: CoreId, sources: readonly Condition[]): void => {
      if ((++steps & 1023) === 0) checkpoint();
      if (steps > LIMITS.closureItems) throw new LimitExceeded(SUBJECT, LIMITS.closureItems, "items to trace");
      const conditions = sources.map((of) => (of === ALWAYS ? ALWAYS : conditionFor(core, of, token)));
      if (isDecided(inadequacy, conditions)) return;
      const key = `${core}:${conditions.join(";")}`;
      if (seen.has(key)) return;
      if (++count > MOST_ANNOTATIONS) throw new LimitExceeded(SUBJECT, MOST_ANNOTATIONS, "annotations");
      seen.add(key);
      pending.push([core, conditions]);
      if (!annotations.has(core)) annotations.set(core, []);
      annotations.get(core)!.push({ inadequacy, conditions });
    };

    visit(
      inadequacy.core,
      inadequacy.reductions.map((reduction) => [items.last(reduction)]),
    );
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [core, conditions] = next;
      const before = (index: number): ItemId => kernels.values[kernels.start[core] + index] - 1;
      const sources = conditions.map((condition) => (condition === ALWAYS ? ALWAYS : condition.map(before)));
      const { start, values } = automaton.predecessors;
      for (let at = start[core]; at < start[core + 1]; at++) visit(values[at], sources);
    }
  }

  for (let core = 0; core < automaton.stateCount; core++) {
    if ((core & 63) === 0) checkpoint();
    for (const inadequacy of inadequaciesOf(lalr, policy, core)) trace(inadequacy);
  }
  return annotations;
}

const NEVER: Condition = [];

/**
 * The paper's split-stable dominance: the outcome is the same whichever of the possible reductions are there. Each is
 * tried alone and then all together, which for precedence is as good as trying every subset.
 */
function isDecided(inadequacy: Inadequacy, conditions: readonly Condition[]): boolean {
  if (conditions.every((condition) => condition === ALWAYS || condition === NEVER)) return true;
  const certain = inadequacy.outcome((index) => conditions[index] === ALWAYS);
  return (
    inadequacy.outcome((index) => conditions[index] !== NEVER) === certain &&
    conditions.every(
      (condition, tried) =>
        condition === ALWAYS ||
        condition === NEVER ||
        inadequacy.outcome((index) => index === tried || conditions[index] === ALWAYS) === certain,
    )
  );
}
