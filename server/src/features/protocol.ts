// The custom requests and notifications under `lrLens/`. The client imports this file, so it holds no logic.
import type { Position, Range, TextEdit } from "vscode-languageserver-types";
import type { DottedItem, Method } from "../grammar/model";
import type { DialectName, Verdict } from "../grammar/reading";

export { type DottedItem, type Method, METHOD_NAMES, METHODS } from "../grammar/model";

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

export type Params<Name extends keyof Requests> = Requests[Name]["params"];
export type Result<Name extends keyof Requests> = Requests[Name]["result"];
export type Answer<Value> =
  | { version: number; result: Value }
  /** Why there is nothing to show: no rules yet, a limit passed, the document closed. */
  | { version: number; unavailable: string };

/** Each also carries the `uri` of an open document, can be cancelled, and is answered from its newest version. */
export interface Requests {
  "lrLens/conflicts": { params: object; result: ConflictList };
  /** Null if no cause has that key any more. */
  "lrLens/conflict": { params: { cause: string }; result: CauseDetail | null };
  /** Searches for proofs of the undecided causes, or of one, with a larger budget each time. */
  "lrLens/searchLonger": { params: { cause?: string }; result: { proved: number } };

  /** The states that hold the item whose dot is the cursor, up to `most` (default 100). Null outside productions. */
  "lrLens/statesAt": {
    params: WithMethod & { position: Position; near?: StateRef; most?: number };
    result: StatesAtCursor | null;
  };
  /** `most` caps each list (default 200); `item` is never cut. Null if there is no such state. */
  "lrLens/state": {
    params: WithMethod & { state: StateRef; item?: DottedItem; most?: number };
    result: StateDetail | null;
  };
  /** The LR(1) states that an LALR(1) state merges. Slow: it builds the canonical automaton. */
  "lrLens/mergedStates": { params: { state: StateRef; most?: number }; result: MergedStates | null };
  /** States by number, or by words that all stand in one kernel item. */
  "lrLens/findStates": { params: WithMethod & { query: string }; result: Capped<StateSummary> };

  /** The table's size and columns. `top` asks for the row of a state remembered from an earlier version. */
  "lrLens/table": { params: TableQuery & { top?: StateRef }; result: TableOutline };
  "lrLens/tableWindow": { params: TableQuery & { rows: Slice; columns: Slice }; result: TableWindow };
  /** The next conflict after a place, or the one before it, wrapping round. Null if the filter leaves none. */
  "lrLens/nextConflict": {
    params: TableQuery & { from?: Place; backward?: boolean };
    result: (Place & { index: number; total: number }) | null;
  };
  /** Where a cell is, for lighting it up; without a symbol, the row's first. Null if the filter hides it. */
  "lrLens/locateCell": { params: TableQuery & { state: StateRef; symbol?: string }; result: Place | null };
  /** The legend. */
  "lrLens/productions": { params: { rows: Slice }; result: Capped<ShownProduction> };

  /** A run is remembered, so asking for another `step` or other `rows` of it is cheap. */
  "lrLens/parse": { params: ParseQuery & { step?: number; rows?: Slice }; result: ParseView };
  /** Symbols for the word that ends `input`, which is the text before the caret. */
  "lrLens/completeInput": {
    params: Omit<ParseQuery, "input" | "through"> & { input: string };
    result: InputCompletion;
  };
  /** Short inputs that the table accepts, ready to type. */
  "lrLens/sentences": { params: WithMethod & { entry?: string }; result: string[] };

  "lrLens/graph": { params: GraphQuery; result: Graph };
  /** Null if the grammar has too many items to draw. */
  "lrLens/itemNfa": { params: object; result: Graph | null };

  /** One class a request, as the stronger ones are slow. */
  "lrLens/class": { params: { name: ClassName }; result: ClassVerdict };
  /** `filter` keeps the nonterminals whose names contain it. */
  "lrLens/ll1Table": { params: { rows: Slice; columns: Slice; filter?: string }; result: Ll1Window };
  /** `most` caps the members of each set (default 60). */
  "lrLens/sets": { params: { rows: Slice; filter?: string; most?: number }; result: Capped<SetsRow> };
  /** Why a terminal is in a set; without `terminal`, why the nonterminal derives ε. Null if that is not so. */
  "lrLens/whyMember": {
    params: { set: "first" | "follow"; nonterminal: string; terminal?: string };
    result: Reason[] | null;
  };

  /** For SVG, pass a `Graph` or a `ParseFrame.forest` to drawing/graphSvg.ts or drawing/treeSvg.ts. */
  "lrLens/exportTable": { params: WithMethod & { table: TableKind; format: TableFormat }; result: string };
  "lrLens/exportDot": { params: WithMethod & { nfa?: boolean }; result: string };
}

// Shared by all views.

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

// The conflicts view.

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

// Shared by the workbench's views.

/** Left out, the method is the document's. */
export interface WithMethod {
  method?: Method;
}

/** A stretch of rows or columns. What lies outside the whole is ignored. */
export interface Slice {
  start: number;
  count: number;
}

/** Part of a list, and the length of the whole. */
export interface Capped<Entry> {
  entries: Entry[];
  total: number;
}

/** Finds a state again, or the nearest thing to it, after an edit or a change of method. Store it as it is. */
export interface StateAnchor {
  entry: string;
  prefix: string[];
  kernel: string[];
}
export type StateRef = number | StateAnchor;

/** A sentence or two, with the productions or items that it speaks of, and a state to link to. */
export interface Reason {
  text: string;
  productions: ShownProduction[];
  state?: number;
}

export interface ShownAction {
  kind: "shift" | "reduce" | "accept" | "error";
  /** As in the table: "s5", "r2", "acc", "err". */
  text: string;
  /** Where a shift leads. */
  state?: number;
  production?: ShownProduction;
}

/** `conflict` is unresolved; `settled` was decided by precedence; `fork` keeps several actions on purpose. */
export type CellMark = "conflict" | "settled" | "fork";

// The state view.

export interface StateSummary {
  state: number;
  conflicted: boolean;
  /** The end of a prefix that reaches it, as text. */
  label: string;
}

export interface StatesAtCursor {
  method: Method;
  /** Several where the text expands to several productions. */
  items: Capped<ShownProduction>;
  /** Conflicted ones first; each with the item that it holds. Empty if precedence cut them all off. */
  states: Capped<StateSummary & { item: DottedItem }>;
  /** The state `near`, if it holds the item; else the first. */
  best?: number;
}

export interface StateItem extends ShownProduction {
  dot: number;
  /** Left out under LR(0); under SLR(1), only a finished item has them. */
  lookaheads?: Capped<string>;
  /** It takes part in a conflict of this state. */
  conflicted: boolean;
  /** Where moving the dot on leads. */
  target?: number;
}

/** The tokens on which a state does the same. */
export interface ActionGroup {
  tokens: Capped<string>;
  /** The parser's default first. */
  actions: ShownAction[];
  mark?: CellMark;
  /** What precedence removed, and a sentence for each comparison. */
  overruled: ShownAction[];
  reasons: string[];
}

export interface Transition {
  symbol: string;
  terminal: boolean;
  /** The state at the other end. */
  state: number;
  /** Precedence removed this shift. */
  removed?: boolean;
}

export interface StateDetail {
  method: Method;
  state: number;
  stateCount: number;
  anchor: StateAnchor;
  conflicted: boolean;
  /** A shortest prefix that reaches it; each symbol with the state that it leads to. */
  prefix: Transition[];
  /** The start symbol that the prefix is for, where the grammar has several. */
  entry?: string;
  kernel: Capped<StateItem>;
  closure: Capped<StateItem>;
  /** Conflicts first, then reductions and settled cells, then shifts. */
  actions: Capped<ActionGroup>;
  /** On nonterminals first. */
  outgoing: Capped<Transition>;
  incoming: Capped<Transition>;
}

export interface MergedStates {
  /** In the LALR(1) table. */
  state: number;
  /** Numbered as in the LR(1) table. */
  merged: Capped<StateSummary & { kernel: StateItem[] }>;
}

// The table view.

export interface TableQuery extends WithMethod {
  /**
   * Words. A number or a range ("12", "3-9") keeps those states. Any other word keeps the columns of the symbol with
   * that name, else of those whose names contain it, and the rows that have something in them.
   */
  filter?: string;
  conflictsOnly?: boolean;
}

/** Counted in the rows and columns that the filter leaves. */
export interface Place {
  row: number;
  column: number;
}

export interface TableOutline {
  method: Method;
  stateCount: number;
  productionCount: number;
  shiftReduce: number;
  reduceReduce: number;
  rowCount: number;
  /** ACTION's columns, then GOTO's. */
  columns: string[];
  actionColumnCount: number;
  topRow?: number;
}

export interface TableCell {
  column: number;
  /** "s5", "r2", "acc", "err", or a goto's "7". The parser's default first. */
  entries: { text: string; state?: number; production?: number }[];
  mark?: CellMark;
  /** How precedence settled it. */
  note?: string;
}

export interface TableWindow {
  /** Empty cells are left out. */
  rows: { row: number; state: number; conflicted: boolean; cells: TableCell[] }[];
  /** Of the first row, to pass as `top` later. */
  anchor?: StateAnchor;
}

// The stepper.

export interface ParseQuery extends WithMethod {
  /** As typed, or the names of symbols, as in `ConflictSide.form`. */
  input: string | string[];
  /** One of `ParseView.entries`. Left out, the first that accepts the input, or else gets furthest. */
  entry?: string;
  /** By fork, in the order met: the index of the action to take. The default, 0, is taken past the end. */
  choices?: number[];
  /**
   * Opens a counterexample: finds the choices that lead to `state` with `dot` symbols read and take `action` there
   * (`ConflictSide.tableAction`). Go on with the answer's `input`, `entry` and `choices`, and without this.
   */
  through?: { dot: number; action: string; state?: number };
}

export interface ParseView {
  method: Method;
  /** The input as text to type. */
  input: string;
  entries: string[];
  entry: string;
  /** The choice made at each fork. To take another branch at fork `n`, send the first `n` and the new one. */
  choices: number[];
  /** Words that are no symbol, by offsets in `input`. If there are any, nothing is run. */
  problems: { start: number; end: number; message: string }[];
  outcome: "accepted" | "rejected" | "loops" | "too-long" | "unreadable";
  /** The outcome in a sentence; a rejection names the token and what was expected. */
  message: string;
  expected?: Capped<string>;
  stepCount: number;
  /** The steps at which the cell has several actions. */
  forkSteps: number[];
  /** The trace: `rows`, by default the first 200. */
  rows: ParseRow[];
  /** At `step`, clamped; by default at the counterexample's conflict, else the last. */
  frame?: ParseFrame;
}

/** A configuration and the action taken in it. A long stack or input is cut, with "…" in place of the rest. */
export interface ParseRow {
  step: number;
  states: string[];
  symbols: string[];
  input: string[];
  /** How many symbols on top of the stack are the handle. */
  handle?: number;
  /** "s5", "r2", "acc", "err" or "error". */
  action: string;
  /** "shift 5", "reduce by E → E + T". */
  description: string;
  fork: boolean;
}

export interface ParseFrame extends ParseRow {
  /** The cell to light up. `symbols` is the viable prefix. */
  state: number;
  lookahead: string;
  production?: ShownProduction;
  /** After a reduction, the GOTO cell that is used. */
  goto?: { state: number; symbol: string; target: number };
  /** At a fork: its number, a sentence on what was taken and why, and the branches. */
  branches?: { fork: number; text: string; taken: number; actions: ShownAction[] };
  /** A tree for each symbol of the stack. In a very large forest, deep subtrees are cut to a leaf "…". */
  forest: ShownTree[];
  /**
   * The rightmost derivation as far as it is known, from the newest form down to the input. `handle` is the stretch
   * of a form that the reduction by `production`, at `step`, replaced to give the form above it.
   */
  derivation: Capped<{ symbols: string[]; handle?: Slice; production?: number; step?: number }>;
}

export interface InputCompletion {
  /** The offset from which a completion replaces the text. */
  start: number;
  /** Those that the parser can take there come first. */
  symbols: Capped<{ text: string; terminal: boolean; expected: boolean }>;
}

// The automaton view.

export interface GraphQuery extends WithMethod {
  /** The current state; a large automaton is shown around it. */
  focus?: StateRef;
  /** States whose neighbours are shown too. Naming a state again shows more of them. */
  expanded?: StateRef[];
}

export interface Graph {
  /** Left out for the NFA of items. */
  method?: Method;
  /** Nodes in the whole graph. */
  total: number;
  focus?: number;
  nodes: GraphNode[];
  edges: GraphEdge[];
}

export interface GraphNode {
  /** The state; in the NFA, just an identity. */
  id: number;
  /** "State 5"; empty in the NFA. */
  title: string;
  /** Items as text, the kernel first; `note` holds lookaheads. A last line may count those left out. */
  lines: { text: string; note?: string; kind: "kernel" | "closure" | "more"; conflicted?: boolean; range?: Range }[];
  start: boolean;
  accepting: boolean;
  conflicted: boolean;
  /** Neighbours that are not shown. */
  hidden: number;
  anchor?: StateAnchor;
}

export interface GraphEdge {
  from: number;
  to: number;
  label: string;
  kind: "terminal" | "nonterminal" | "epsilon" | "removed";
}

// The classes view.

export const CLASS_NAMES = ["ll1", "lr0", "slr1", "lalr1", "lr1"] as const;
export type ClassName = (typeof CLASS_NAMES)[number];

/** With precedence set aside. */
export interface ClassVerdict {
  name: ClassName;
  /** "SLR(1)". */
  title: string;
  /** Null past a limit. */
  member: boolean | null;
  /** Left out for LL(1), and where the automaton was not built. */
  states?: number;
  /** For LL(1), the cells with several productions. */
  conflicts?: number;
  /** How it was decided, where that is not plain, or what precedence changes. */
  note?: string;
  /** For a "no": one for each cause. A reason has a `state` only if the method's own table numbers it so. */
  reasons: Capped<Reason>;
}

export interface Ll1Window {
  rowCount: number;
  /** All of them. */
  columns: string[];
  rows: {
    row: number;
    nonterminal: string;
    range: Range;
    /** Empty cells are left out; one with several productions is a conflict, and `note` names the cause. */
    cells: { column: number; productions: number[]; note?: string }[];
  }[];
  /** The productions that these cells name. */
  productions: ShownProduction[];
}

export interface SetsRow {
  nonterminal: string;
  range: Range;
  nullable: boolean;
  first: Capped<string>;
  follow: Capped<string>;
}

// Export.

export const TABLE_FORMATS = ["text", "csv", "markdown", "latex", "html"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];
/** ACTION and GOTO, the LL(1) table, or FIRST and FOLLOW. */
export type TableKind = "lr" | "ll1" | "sets";
