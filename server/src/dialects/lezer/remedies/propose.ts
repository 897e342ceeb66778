import { type ProductionId, SHIFT } from "../../../grammar/ids";
import type { DottedItem } from "../../../grammar/model";
import { showCount, showProduction, showSymbols } from "../../../grammar/notation";
import type { Complaint, Dispute, Remedy } from "../../../grammar/reading";
import type { Context } from "../expansion/context";
import { marksOf } from "../expansion/gaps";
import type { Numbered } from "../expansion/numbering";
import type { PrecedenceLevel } from "../syntax/tree";
import { markAt, type Place, placeOf } from "./places";

/** Each candidate costs an analysis of the whole grammar. */
const MOST_SPARE_LEVELS = 2;

const OPERATOR_NAMES = new Map(
  Object.entries({
    "+": "plus",
    "-": "minus",
    "*": "times",
    "/": "divide",
    "%": "modulo",
    "^": "power",
    "=": "assign",
    "&&": "and",
    "||": "or",
    "==": "equal",
    "<": "less",
    ">": "greater",
    ".": "member",
    "(": "call",
    "[": "index",
    ",": "comma",
    "?": "ternary",
  }),
);

export function proposeRemedies(complaint: Complaint, numbered: Numbered, context: Context): Iterable<Remedy> {
  return new Proposer(complaint.disputes, numbered, context).remedies(complaint.verdict === "ambiguous");
}

class Proposer {
  constructor(
    private readonly disputes: readonly Dispute[],
    private readonly numbered: Numbered,
    private readonly context: Context,
  ) {}

  *remedies(isAmbiguous: boolean): Iterable<Remedy> {
    const firsts = this.disputes.map((dispute) => this.firstItem(dispute));
    const seconds = this.disputes.map(({ second }) => this.finished(second));
    yield* this.completedForks(firsts, seconds);
    if (isAmbiguous) yield* this.precedences(firsts, seconds);
    const name = this.freshName(this.ruleWord(seconds[0]), new Set(this.numbered.marked.tagNames));
    const changes = this.placesOf(firsts.concat(seconds)).map((place) => markAt(place, `~${name}`));
    if (changes.length > 0)
      yield { effect: "rewrites", title: `Let the parser try both ways, with ~${name} markers`, changes };
  }

  /** Where one side has a `~` marker already, the other may only lack its partner. */
  private *completedForks(firsts: DottedItem[], seconds: DottedItem[]): Iterable<Remedy> {
    const { productions, tagNames } = this.numbered.marked;
    const tagsAt = ({ production, dot }: DottedItem): readonly number[] => productions[production].ranks[dot].tags;
    const [{ shiftItems }] = this.disputes;
    for (const tag of new Set([...shiftItems, firsts[0], seconds[0]].flatMap(tagsAt))) {
      const lacking = this.disputes.flatMap((dispute, at) => [
        ...(dispute.shiftItems.concat(firsts[at]).some((item) => tagsAt(item).includes(tag)) ? [] : [firsts[at]]),
        ...(tagsAt(seconds[at]).includes(tag) ? [] : [seconds[at]]),
      ]);
      const changes = this.placesOf(lacking).map((place) => markAt(place, `~${tagNames[tag]}`));
      const title = `Let the parser try both ways: add ~${tagNames[tag]} where it is missing`;
      if (changes.length > 0) yield { effect: "rewrites", title, changes };
    }
  }

  private *precedences(firsts: DottedItem[], seconds: DottedItem[]): Iterable<Remedy> {
    const { grammar } = this.numbered;
    const [{ first, second, token }] = this.disputes;
    const startOf = ({ production }: DottedItem): number => grammar.productions[production].span.start;
    const reduced = new Set(seconds.map(startOf));
    const shifts = firsts.filter((_, at) => this.disputes[at].first === SHIFT);
    const operator = shifts.find((item) => item.dot > 0 && this.isInfix(item) && reduced.has(startOf(item)));
    if (operator && this.placesOf(shifts).length === 1 && reduced.size === 1) {
      const shown = showSymbols(grammar, grammar.productions[operator.production].rhs);
      yield* this.withLevel(shifts, "@left", `Group ${shown} to the left`);
      yield* this.withLevel(shifts, "@right", `Group ${shown} to the right`);
    } else if (operator) yield* this.rankAll(shifts, seconds);
    else {
      const reducing = (production: ProductionId): string => `Prefer reducing ${showProduction(grammar, production)}`;
      yield* this.withLevel(
        firsts,
        undefined,
        first === SHIFT ? `Prefer shifting ${grammar.symbols[token].name}` : reducing(first),
      );
      yield* this.withLevel(seconds, undefined, reducing(second));
    }
  }

  /** Marks the items with a level that is declared but nowhere used, or else with a new one. */
  private *withLevel(items: DottedItem[], kind: PrecedenceLevel["kind"], meaning: string): Iterable<Remedy> {
    const places = this.placesOf(items);
    if (places.length === 0) return;
    const marks = (name: string): Remedy["changes"] => places.map((place) => markAt(place, `!${name}`));
    const markers = this.numbered.gaps
      .flat()
      .flatMap(marksOf)
      .map(({ marker }) => marker!);
    const used = new Set(markers.filter(({ sign }) => sign === "!").map(({ name }) => name.text));
    const spare = this.levels.filter(
      (level) => !used.has(level.name.text) && (kind ? level.kind === kind : level.kind !== "@cut"),
    );
    for (const { name } of spare.slice(0, MOST_SPARE_LEVELS)) {
      yield { effect: "settles", title: `${meaning}, with !${name.text}`, changes: marks(name.text) };
    }
    const name = this.freshName(this.wordFor(items[0]), new Set(this.levels.map((level) => level.name.text)));
    const title = `${meaning}, with a new ${this.levels.length > 0 ? "lowest " : ""}precedence !${name}`;
    const declaration = this.context.edits.declareLevels([kind ? `${name} ${kind}` : name], "last");
    yield { effect: "settles", title, changes: [declaration, ...marks(name)] };
  }

  /** A level for each operator. Prefix operators come first, and each infix one groups to the left. */
  private *rankAll(shifts: DottedItem[], reductions: DottedItem[]): Iterable<Remedy> {
    const { productions } = this.numbered.grammar;
    const startOf = ({ production }: DottedItem): number => productions[production].span.start;
    const shifted = new Set(shifts.map(startOf));
    const prefixes = reductions.filter((item) => !shifted.has(startOf(item))).map((item) => ({ ...item, dot: 0 }));
    const taken = new Set(this.levels.map(({ name }) => name.text));
    const marked = new Set<number>();
    const entries: string[] = [];
    const changes = [];
    for (const item of prefixes.concat(shifts.toSorted((a, b) => a.production - b.production))) {
      const [place] = this.placesOf([item]);
      if (!place || marked.has(place.offset)) continue;
      marked.add(place.offset);
      const name = this.freshName(item.dot === 0 ? "prefix" : this.wordFor(item), taken);
      taken.add(name);
      entries.push(item.dot === 0 ? name : `${name} @left`);
      changes.push(markAt(place, `!${name}`));
    }
    const title = `Give ${showCount(entries.length, "operator")} a precedence each, to be put in order in @precedence`;
    yield { effect: "settles", title, changes: [this.context.edits.declareLevels(entries, "last"), ...changes] };
  }

  private get levels(): readonly PrecedenceLevel[] {
    return this.context.syntax.precedence?.levels ?? [];
  }

  /** Whether the item's alternative ends in a rule, and so can be followed by its own operator. */
  private isInfix({ production }: DottedItem): boolean {
    const { productions, terminalCount } = this.numbered.grammar;
    return productions[production].rhs.at(-1)! >= terminalCount;
  }

  /** For a shift, an item that is under way: a marker there reaches the token too, and touches less elsewhere. */
  private firstItem({ first, shiftItems }: Dispute): DottedItem {
    if (first !== SHIFT) return this.finished(first);
    const isMarkable = (item: DottedItem): boolean => item.dot > 0 && this.placesOf([item]).length > 0;
    return shiftItems.find(isMarkable) ?? shiftItems[0];
  }

  private finished(production: ProductionId): DottedItem {
    return { production, dot: this.numbered.grammar.productions[production].rhs.length };
  }

  private readonly places = new Map<string, Place | undefined>();

  private placesOf(items: readonly DottedItem[]): Place[] {
    const distinct = new Map<number, Place>();
    for (const item of items) {
      const key = `${item.production} ${item.dot}`;
      if (!this.places.has(key)) this.places.set(key, placeOf(item, this.numbered.grammar, this.context.syntax));
      const place = this.places.get(key);
      if (place) distinct.set(place.offset, place);
    }
    return [...distinct.values()];
  }

  /** A name for a precedence, after the symbol that follows the dot or else the rule. */
  private wordFor(item: DottedItem): string {
    const { productions, symbols } = this.numbered.grammar;
    const next = symbols[productions[item.production].rhs[item.dot]]?.name ?? "";
    const quoted = /"([^"]+)"/.exec(next)?.[1];
    return OPERATOR_NAMES.get(quoted ?? "") ?? firstWord(quoted ?? next) ?? this.ruleWord(item);
  }

  private ruleWord({ production }: DottedItem): string {
    const { productions, symbols } = this.numbered.grammar;
    return firstWord(symbols[productions[production].lhs].name) ?? "choice";
  }

  private freshName(word: string, taken: ReadonlySet<string>): string {
    let name = word;
    for (let count = 2; taken.has(name); count++) name = word + count;
    return name;
  }
}

function firstWord(text: string): string | undefined {
  const word = /[A-Za-z]\w*/.exec(text)?.[0];
  return word && word[0].toLowerCase() + word.slice(1);
}
