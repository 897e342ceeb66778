import { endOfLine, lineBreakOf, opensLine, removal, startOfLine } from "../../base/layout";
import { memo } from "../../base/memo";
import type { Span, TextChange } from "../../base/text";
import type { SymbolId } from "../../grammar/ids";
import { reductionsOf } from "../../grammar/meaning";
import type { Production } from "../../grammar/model";
import type { Alternative, Revision } from "../../grammar/revision";
import type { WrittenAlternative, WrittenRule } from "../../grammar/rewriter";
import { commentsIn, type Piece, piecesOf } from "./pieces";
import { type Line, RuleLayout } from "./ruleLayout";

/** What a notation with heads, bars and alternatives says of one revision, so that its rules can be laid out. */
export interface Notation {
  readonly text: string;
  /** In text order. */
  readonly rules: readonly WrittenRule[];
  /** The nonterminals whose rules must be written anew, removed or added. */
  readonly symbols: readonly SymbolId[];
  alternativeOf(production: Production): WrittenAlternative | undefined;
  nameOf(symbol: SymbolId): string;
  /** The text of an alternative. `written` is the body of its origin. */
  bodyOf(alternative: Alternative, written: Span | undefined): string;
  /** Comments to put above the rule that holds, or held, a production. */
  readonly notes?: ReadonlyMap<Production, string>;
}

/** Rewrites the rules that a revision touches and no others. No comment is lost. */
export function writeRules(revision: Revision, notation: Notation): TextChange[] {
  return new RuleWriter(revision, notation).changes();
}

interface Draft {
  readonly lines: Line[];
  /** Comments that go above it. */
  readonly above: string[];
  /** New rules that go after it. */
  readonly followers: { readonly name: string; readonly lines: Line[] }[];
  rewritten: boolean;
}

class RuleWriter {
  private readonly drafts = new Map<WrittenRule, Draft>();
  private readonly piecesOf = memo((rule: WrittenRule) => piecesOf(this.notation.text, rule));
  private readonly kept = new Map<WrittenAlternative, string>();
  /** The first line that each production went into. */
  private readonly heirs = new Map<Production, string[]>();

  constructor(
    private readonly revision: Revision,
    private readonly notation: Notation,
  ) {}

  changes(): TextChange[] {
    const { revision, notation } = this;
    const written = notation.symbols.filter((symbol) => this.rulesOf(symbol).length > 0);
    for (const symbol of written) this.rewrite(symbol);
    for (const symbol of notation.symbols) {
      if (written.includes(symbol) || revision.rules[symbol].length === 0) continue;
      const lines = revision.rules[symbol].map((alternative) => this.lineOf(alternative));
      this.draftOf(this.homeOf(symbol)).followers.push({ name: notation.nameOf(symbol), lines });
    }
    for (const symbol of written)
      for (const { origin } of revision.original.rules[symbol]) this.rescueComments(origin!);
    for (const [production, note] of notation.notes ?? []) {
      const rule = notation.alternativeOf(production)?.rule;
      if (rule) this.draftOf(rule).above.push(note);
    }
    const changes = [...this.drafts].flatMap(([rule, draft]) => this.changeOf(rule, draft));
    // Neighbouring removals may both claim the blank line between them.
    changes.sort((a, b) => a.start - b.start);
    return changes.map((change, at) => ({
      ...change,
      start: Math.max(change.start, at > 0 ? changes[at - 1].end : 0),
    }));
  }

  private rulesOf(symbol: SymbolId): WrittenRule[] {
    const own = this.revision.original.rules[symbol] ?? [];
    return [...new Set(own.flatMap(({ origin }) => this.notation.alternativeOf(origin!)?.rule ?? []))];
  }

  /** The rule after which a new one goes: its ancestor's, or for a helper, the one in which that was written. */
  private homeOf(symbol: SymbolId): WrittenRule {
    const ancestor = this.revision.ancestorOf(symbol);
    const { start } = this.revision.grammar.symbols[ancestor].span;
    const { rules } = this.notation;
    return this.rulesOf(ancestor).at(-1) ?? rules.findLast((rule) => rule.start <= start) ?? rules[0];
  }

  private draftOf(rule: WrittenRule): Draft {
    if (!this.drafts.has(rule)) this.drafts.set(rule, { lines: [], above: [], followers: [], rewritten: false });
    return this.drafts.get(rule)!;
  }

  private rewrite(symbol: SymbolId): void {
    const rules = this.rulesOf(symbol);
    for (const rule of rules) this.draftOf(rule).rewritten = true;
    let [rule] = rules;
    this.revision.rules[symbol].forEach((alternative, at) => {
      const home = alternative.origin && this.notation.alternativeOf(alternative.origin)?.rule;
      // The file's first rule names the start symbol, so it must not go.
      if (home && rules.includes(home) && (at > 0 || rule !== this.notation.rules[0])) rule = home;
      this.draftOf(rule).lines.push(this.lineOf(alternative));
    });
  }

  private pieceOf(production: Production | undefined): Piece | undefined {
    const written = production && this.notation.alternativeOf(production);
    return written && this.piecesOf(written.rule).pieces.find(({ alternative }) => alternative === written);
  }

  private lineOf(alternative: Alternative): Line {
    const piece = this.pieceOf(alternative.origin);
    const body = this.notation.bodyOf(alternative, piece?.body);
    const comments: string[] = [];
    for (const { production } of reductionsOf(alternative.meaning)) {
      if (!this.heirs.has(production)) this.heirs.set(production, comments);
    }
    if (!piece || this.kept.has(piece.alternative)) return { body, comments };
    this.kept.set(piece.alternative, body);
    return { body, piece, comments };
  }

  /** Comments that were not written with their alternative follow it to where it went, or else stay where it was. */
  private rescueComments(production: Production): void {
    const { text } = this.notation;
    const piece = this.pieceOf(production);
    if (!piece) return;
    const { rule } = piece.alternative;
    const draft = this.draftOf(rule);
    const body = this.kept.get(piece.alternative);
    const inner = production.rhsSpans.slice(1).map(({ start }, at) => text.slice(production.rhsSpans[at].end, start));
    const outer = body === undefined ? [piece.before, piece.lead, piece.after] : [];
    if (draft.lines.length === 0 && piece.alternative === rule.alternatives.at(-1))
      outer.push(this.piecesOf(rule).tail);
    const lost = [...inner, ...outer].flatMap(commentsIn).filter((comment) => !body?.includes(comment));
    (this.heirs.get(production) ?? draft.above).push(...lost);
  }

  private changeOf(rule: WrittenRule, { lines, above, followers, rewritten }: Draft): TextChange[] {
    const { text, rules } = this.notation;
    const model = this.piecesOf(rule);
    const spansLines = ({ alternatives: [first, second] }: WrittenRule): boolean =>
      second !== undefined && second.end > endOfLine(text, first.end);
    const layout = new RuleLayout(text, model, () => {
      const neighbour = rules.find((each) => each.start > rule.start && spansLines(each)) ?? rules.findLast(spansLines);
      return neighbour && this.piecesOf(neighbour);
    });
    const newLine = lineBreakOf(text) + layout.indentation;
    const write = (own: readonly Line[], name?: string): string =>
      this.writesRulesApart() ? own.map((line) => layout.write([line], name)).join(newLine) : layout.write(own, name);
    const parts = followers.map((follower) => write(follower.lines, follower.name));
    if (!rewritten) parts.unshift(text.slice(model.start, model.end));
    else if (lines.length > 0) parts.unshift(write(lines));
    const gap = this.partsRulesByBlankLines(rule) ? lineBreakOf(text) + newLine : newLine;
    const newText = [...above, ...(parts.length > 0 ? [parts.join(gap)] : [])].join(newLine);
    if (newText === "") return [removeRule(text, model)];
    const endsLine = parts.length > 0 || text.slice(model.end, endOfLine(text, model.end)).trim() === "";
    return narrowed(text, model, endsLine ? newText : newText + newLine);
  }

  /** Textbooks often give each alternative a rule of its own. */
  private writesRulesApart(): boolean {
    const { text, rules } = this.notation;
    if (rules.some(({ alternatives }) => alternatives.length > 1)) return false;
    return new Set(rules.map(({ head }) => text.slice(head.start, head.end))).size < rules.length;
  }

  private partsRulesByBlankLines(rule: WrittenRule): boolean {
    const { text, rules } = this.notation;
    const at = Math.min(rules.indexOf(rule), rules.length - 2);
    return at >= 0 && /\n\s*\n|\r[ \t]*\r/.test(text.slice(rules[at].end, rules[at + 1].start));
  }
}

/** Between blank lines, one of those goes too. */
function removeRule(text: string, rule: Span): TextChange {
  const change = removal(text, rule);
  const blankBefore = /(\r\n|\n|\r(?!\n))\1$/.exec(text.slice(Math.max(0, change.start - 4), change.start))?.[1] ?? "";
  const isBlankAfter = text.slice(change.end, endOfLine(text, change.end)).trim() === "" && opensLine(text, change.end);
  return isBlankAfter ? { ...change, start: change.start - blankBefore.length } : change;
}

/** Leaves out the lines at both ends that stay as they are. */
function narrowed(text: string, { start, end }: Span, newText: string): TextChange[] {
  const old = text.slice(start, end);
  if (old === newText) return [];
  let head = 0;
  while (old[head] === newText[head]) head++;
  head = startOfLine(old, old[head - 1] === "\r" ? head - 1 : head);
  let tail = 0;
  while (head + tail < Math.min(old.length, newText.length) && old.at(-1 - tail) === newText.at(-1 - tail)) tail++;
  const cut = old.length - tail;
  tail = old.length - endOfLine(old, old.startsWith("\r\n", cut - 1) ? cut + 1 : cut);
  return [{ start: start + head, end: end - tail, newText: newText.slice(head, newText.length - tail) }];
}
