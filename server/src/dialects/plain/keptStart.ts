import { changedStretch } from "../../base/changedStretch";
import type { Span } from "../../base/text";
import { MID_LINE, type PlainSyntax, type RuleSyntax, type Token } from "./syntax";

/** What an earlier text in the standard notation has above an edit. Whatever follows an edit has moved, and is read anew. */
export interface KeptStart {
  /** The start of a line, from which scanning goes on. */
  readonly offset: number;
  readonly tokens: Token[];
  readonly comments: Span[];
  readonly ebnf: boolean;
  /** How a rule ends depends on the whole file, so each holds only if it is found again with the same tokens. */
  readonly rules: readonly RuleSyntax[];
}

/** No token looks past its own line, so whole lines are kept, down to the edit or the first fault. */
export function keptStart(earlier: PlainSyntax, text: string): KeptStart | undefined {
  const { tokens, comments, rules, ebnf, soundUpTo } = earlier;
  const limit = Math.min(changedStretch(earlier.text, text).start, soundUpTo);
  // A line that starts inside a comment is no place to go on from.
  const opensLine = ({ start, indent }: Token): boolean =>
    indent !== MID_LINE && earlier.text.slice(start - indent, start).trim() === "";
  const count = tokens.findLastIndex((token) => token.start < limit && opensLine(token));
  if (count <= 0 || earlier.runTogether) return undefined;
  const offset = tokens[count].start - tokens[count].indent;
  if (ebnf && !earlier.directives.some(({ keyword }) => keyword.value === "%ebnf" && keyword.end <= offset))
    return undefined;
  const above = <Part extends Span>(parts: readonly Part[]): Part[] =>
    parts.slice(0, parts.findLastIndex(({ end }) => end <= offset) + 1);
  return { offset, tokens: tokens.slice(0, count), comments: above(comments), ebnf, rules: above(rules) };
}
