// The custom requests and notifications under `lrLens/`. The client imports this file, so it holds no logic.
import type { Range, TextEdit } from "vscode-languageserver-types";
import type { Method } from "../grammar/model";
import type { DialectName, Verdict } from "../grammar/reading";

/** The `lrLens` section of the settings. */
export interface Settings {
  dialect: "auto" | "plain" | "yacc" | "lezer";
  /** For a file that names no method. */
  method: Method;
  /** Show where precedence settled a conflict, and markers that settle nothing. */
  showSettled: boolean;
  /** The most causes of conflicts shown inline. */
  maxConflicts: number;
  codeLens: boolean;
}

/** Sent after each analysis, and again when its proofs arrive. */
export const STATUS_NOTIFICATION = "lrLens/status";
export interface Status {
  uri: string;
  version: number;
  dialect: DialectName;
  method: Method;
  /** Left out when there is no automaton. */
  counts?: { states: number; shiftReduce: number; reduceReduce: number; causes: number; expected: boolean };
  errors: number;
  /** Proofs are still being searched for. */
  proving: boolean;
}

/** Sent while `lrLens/searchLonger` runs. */
export const PROGRESS_NOTIFICATION = "lrLens/searchProgress";
export interface SearchProgress {
  uri: string;
  /** From 0 to 1. */
  done: number;
}

/** The code lens runs this client command with `{ uri, cause }`, where `cause` is a `CauseSummary.key`. */
export const SHOW_CONFLICTS_COMMAND = "lrLens.showConflicts";

/** Every request names an open document, can be cancelled, and is answered from the document's newest version. */
export type RequestParams<Name extends keyof Requests> = Requests[Name]["params"] & { uri: string };
export type Answer<Result> =
  | { version: number; result: Result }
  /** Why there is nothing to show: no rules yet, a limit passed, the document closed. */
  | { version: number; unavailable: string };

export interface Requests {
  "lrLens/conflicts": { params: object; result: ConflictList };
  /** Null if no cause has that key any more. */
  "lrLens/conflict": { params: { cause: string }; result: CauseDetail | null };
  /** Searches for proofs of the undecided causes, or of one, with a larger budget each time. */
  "lrLens/searchLonger": { params: { cause?: string }; result: { proved: number } };
}

/** A production, or with `dot` an item, as a view shows it. */
export interface ShownProduction {
  production: number;
  lhs: string;
  rhs: string[];
  dot?: number;
  range: Range;
}

/** A parse tree. A node has `production` and `children`; the dot is a leaf with `dot`. */
export interface ShownTree {
  label: string;
  terminal?: boolean;
  dot?: boolean;
  production?: number;
  /** A node's alternative, or the place of a leaf in its parent's. */
  range?: Range;
  /** The other derivation of the pair has no such node over the same leaves. */
  differs?: boolean;
  children?: ShownTree[];
}

export interface ConflictList {
  method: Method;
  shiftReduce: number;
  reduceReduce: number;
  /** The largest first. */
  causes: CauseSummary[];
  /** Causes left out of the list. */
  omitted: number;
  proving: boolean;
}

export interface CauseSummary {
  /** Stays the same across edits that leave the rules concerned alone. */
  key: string;
  kind: "shift-reduce" | "reduce-reduce";
  /** The alternative on which the squiggle stands. */
  production: ShownProduction;
  conflicts: number;
  states: number;
  /** The first few; `tokenCount` has them all. */
  tokens: string[];
  tokenCount: number;
  /** "searching" until the first search has ended. */
  verdict: Verdict | "searching";
  /** Not there when the file was opened or last saved. */
  isNew: boolean;
  /** Covered by `%expect`. */
  expected: boolean;
}

export interface CauseDetail extends CauseSummary {
  /** The one conflict of the cause that the example is for. */
  state: number;
  lookahead: string;
  /** The verdict in full sentences. */
  explanation: string;
  /** What the parser does if nothing is changed, as a sentence. */
  consequence: string;
  sides: [ConflictSide, ConflictSide];
  /** Whether "search longer" could change the verdict. */
  canSearchLonger: boolean;
  /** Other alternatives that take part. */
  alsoInvolves: ShownProduction[];
  fixes: { title: string; edits: TextEdit[] }[];
}

export interface ConflictSide {
  action: "shift" | "reduce" | "accept";
  /** As in the table: "s5", "r2". */
  tableAction: string;
  item: ShownProduction;
  prefix: string[];
  derivation: ShownTree;
  /**
   * A whole input for the stepper, with `dot` symbols before the conflict: `form` keeps nonterminals, `sentence` is a
   * shortest one in terminals alone, left out if very long. Both are left out if the lookahead is impossible.
   */
  form?: { symbols: string[]; dot: number };
  sentence?: { symbols: string[]; dot: number };
}
