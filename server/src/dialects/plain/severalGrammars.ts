import { endOfLine } from "../../base/layout";
import type { Report } from "./report";
import { namesUsedIn, type PlainSyntax, type RuleSyntax } from "./syntax";

/** `Grammar 2`, `Exercise 3b` or `G2:`. A title without a number may head a part of one grammar. */
const NUMBERED_TITLE =
  /(?:\b(?:gramm?[aá]\w+|exer\w+|ejercicio|aufgabe|example|question|problem|task|test(?: case)?|G)|文法|грамматика) ?#?\d/i;
const BREAK = /\n[^\n]*\n|\r[^\r\n]*\r/;

/** A sheet of exercises reads as one grammar, in which the rules for the same letter are merged. */
export function warnOfSeveralGrammars({ text, rules }: PlainSyntax, report: Report): void {
  const cuts: number[] = [];
  let areTitled = true;
  for (let at = 1; at < rules.length; at++) {
    const [end, { start, head }] = [rules[at - 1].end, rules[at]];
    if (start - end < 2) continue;
    const between = text.slice(end, start);
    if (!BREAK.test(between)) continue;
    const isTitled = NUMBERED_TITLE.test(between);
    if (!isTitled && (head.value !== rules[0].head.value || head.value === rules[at - 1].head.value)) continue;
    cuts.push(at);
    areTitled &&= isTitled;
  }
  if (cuts.length === 0) return;
  const parts = [0, ...cuts].map((from, at) => rules.slice(from, cuts.at(at)));
  const later = headsOf(rules.slice(cuts[0]));
  const shared = [...headsOf(parts[0])].filter((head) => later.has(head));
  // Grammars with no head in common are not merged, and the later ones are reported as unused.
  if (shared.length < (areTitled ? 1 : 2)) return;
  const heads = headsOf(rules);
  if (!parts.every((part) => standsAlone(part, heads))) return;

  const second = parts[1][0];
  const rest = { start: second.start, end: endOfLine(text, rules.at(-1)!.end) };
  const newText = text.slice(rest.start, rest.end).replace(/^(?=.*\S)/gm, "# ");
  const message = `A second grammar seems to start here. A file is one grammar, so all its rules for ${shared[0]} are merged.`;
  const fix = { title: "Make the grammars after the first comments", changes: [{ ...rest, newText }] };
  report.say("warning", "several-grammars", second.head, message, fix);
}

function headsOf(rules: readonly RuleSyntax[]): Set<string> {
  return new Set(rules.map(({ head }) => head.value));
}

/** It has rules for each nonterminal that it uses, and uses all but its first. */
function standsAlone(part: readonly RuleSyntax[], allHeads: ReadonlySet<string>): boolean {
  const [own, used] = [headsOf(part), namesUsedIn(part)];
  return (
    [...used].every((name) => own.has(name) || !allHeads.has(name)) && [...own].slice(1).every((head) => used.has(head))
  );
}
