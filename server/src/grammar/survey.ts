import type { BitRow } from "./bits";
import type { CoreId, StateId } from "./ids";
import type { DottedItem } from "./model";
import type { Decision } from "./policy";

/** What a dialect may learn of the finished automaton, for the checks that its generator makes there. */
export interface Survey {
  readonly stateCount: number;
  core(state: StateId): CoreId;
  kernel(core: CoreId): readonly DottedItem[];
  /** The terminals that have an action in the state. */
  liveTokens(state: StateId): BitRow;
  /** What the item of the state has inherited. */
  attributes(state: StateId, item: DottedItem): BitRow;
  /** Every comparison that the policy made. */
  decisions(): Iterable<Decision & { readonly state: StateId; readonly token: number }>;
}
