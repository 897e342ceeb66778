import type { ChangedStretch } from "../../base/changedStretch";
import { NONE } from "../../base/ids";
import { endOfLine } from "../../base/layout";
import type { Move } from "../../base/spans";
import type { Problem } from "../../grammar/problem";
import { HostCode } from "./hostCode";
import type { Parser } from "./parser";
import { mayHoldRecoveryMacro } from "./recoveryMacros";
import { followsBison, isPlainlyRight } from "./valueChecks";

/** The others may come and go with text far from them, or have fixes that follow the layout. */
const UNAFFECTED = new Set([
  "default-action",
  "unused-symbol",
  "unreachable-symbol",
  "unproductive-symbol",
  "useless-rule",
  "cyclic-symbol",
]);

/**
 * If `text` surely means what the parser's text does, how the rest of it has moved. That is so when all that changed
 * lies in one comment or final action of the rules, which still ends where it did, or in the epilogue. The parser's
 * text must have a grammar.
 */
export function inertEdit(
  parser: Parser,
  problems: () => readonly Problem[],
  text: string,
  edit: ChangedStretch,
): Move | undefined {
  const { file, faults } = parser;
  const move = file.hasGaps || faults.generator === "byacc" ? undefined : moveAfterEdit(parser, text, edit);
  if (!move || followsBison(parser, text) !== followsBison(parser, parser.text)) return undefined;
  return problems().every(({ code }) => UNAFFECTED.has(code)) ? move : undefined;
}

function moveAfterEdit(parser: Parser, text: string, { start, end, shift }: ChangedStretch): Move | undefined {
  const { separator, rulesEnd } = parser.file;
  if (!separator || start < separator.end) return undefined;
  if (rulesEnd.end > rulesEnd.start && start >= rulesEnd.end) return { from: Infinity, shift };

  const { opaque } = parser.scanner;
  let at = opaque.length - 2;
  while (at >= 0 && opaque[at] >= start) at -= 2;
  if (at < 0 || end > opaque[at + 1]) return undefined;
  const [opening, from] = [opaque[at], opaque[at + 1]];
  const isInert =
    text[opening] === "/"
      ? start >= opening + 2 && endOfComment(text, opening) === from + shift
      : isInertAction(parser, text, opening, from + shift);
  return isInert ? { from, shift } : undefined;
}

function endOfComment(text: string, start: number): number {
  return text[start + 1] === "*" ? new HostCode(text).endOfComment(start) : endOfLine(text, start);
}

function isInertAction(parser: Parser, text: string, start: number, end: number): boolean {
  const alternative = parser.file.rules
    .findLast(({ head }) => head.start < start)
    ?.alternatives.find(({ action }) => action?.start === start);
  // A mid-rule action's name depends on whether the others use its value.
  if (!alternative || text[start] !== "{" || alternative.rhs.some(({ midRule }) => midRule)) return false;
  const host = new HostCode(text);
  if (host.endOfBraces(start, end) !== end || host.leftOpen !== NONE) return false;
  const versions = [
    [parser.text, alternative.action!],
    [text, { start, end }],
  ] as const;
  return versions.every(
    ([whole, action]) =>
      !mayHoldRecoveryMacro(whole.slice(start, action.end)) &&
      isPlainlyRight(parser, whole, { ...alternative, action, plainValues: undefined }),
  );
}
