import type { Span } from "../../base/text";
import { asciiFor, characterAt, describeCharacter } from "../characters";
import { BodyParser } from "./alternatives";
import { mentionsIn } from "./conventions/lines";
import { type Conventions, STANDARD } from "./conventions/respelling";
import { standardising } from "./conventions/standardising";
import type { KeptStart } from "./keptStart";
import { inserting, type Report } from "./report";
import { runTogetherWords } from "./runTogether";
import { scan } from "./scanner";
import { isNearArrow, splitStatements, type Statement } from "./statements";
import {
  type Directive,
  KEYWORDS,
  MID_LINE,
  type PlainSyntax,
  REPEATERS,
  type RuleSyntax,
  spanOf,
  type Token,
} from "./syntax";

export interface Parse {
  readonly syntax: PlainSyntax;
  readonly report: Report;
}

/** Throws only `LimitExceeded`. A start can be `kept` only in the standard notation. */
export function parsePlain(text: string, conventions: Conventions = STANDARD, kept?: KeptStart): Parse {
  const { tokens, signs, comments, ebnf, report } = scan(text, conventions, kept);
  const statements = splitStatements(tokens);
  const letters = runTogetherWords(text, tokens, statements, report);
  const bodies = new BodyParser(text, ebnf, report);
  const rules: RuleSyntax[] = [];
  const directives: Directive[] = [];
  const gaps: Span[] = bodies.gaps;
  for (const statement of statements) {
    const { kind, first, head, end, terminated } = statement;
    const terminator = terminated ? tokens[end] : undefined;
    const span = spanOf(tokens[first], terminator ?? tokens[end - 1]);
    const same = kind === "rule" && !letters ? kept?.rules.at(rules.length) : undefined;
    if (
      same?.head === tokens[head] &&
      same.start === span.start &&
      same.end === span.end &&
      same.terminator === terminator
    )
      rules.push(same);
    else if (kind === "rule") {
      const arrow = tokens[head + 1];
      const words = tokens.slice(head + 2, end);
      const alternatives = bodies.parse(arrow, letters ? words.flatMap((word) => letters.get(word) ?? word) : words);
      rules.push({ start: span.start, end: span.end, head: tokens[head], arrow, alternatives, terminator });
    } else if (kind === "directive") {
      const operands = joinOperators(tokens.slice(head + 1, end), ebnf);
      directives.push({ start: span.start, end: span.end, keyword: tokens[head], operands, terminator });
      if (isGap(directives.at(-1)!)) gaps.push(span);
    } else {
      gaps.push(span);
      reportUnread(
        tokens,
        statement,
        report,
        rules.length > 0 || tokens[head].kind !== "name" || leadsToRules(tokens, statement, statements),
      );
      if (tokens[head].kind === "name") rules.push(halfTypedRule(span, tokens.slice(head, end)));
    }
  }
  const faults = [...gaps, ...report.problems.map(({ span }) => span)];
  const soundUpTo = faults.reduce((least, { start }) => Math.min(least, start), text.length);
  const syntax = {
    text,
    rules,
    directives,
    tokens,
    signs,
    comments,
    ebnf,
    runTogether: !!letters,
    gaps,
    conventions,
    soundUpTo,
  };
  return { syntax: { ...syntax, respellings: standardising(syntax) }, report };
}

function isGap({ keyword, operands }: Directive): boolean {
  return !KEYWORDS.has(keyword.value) || operands.some(({ kind }) => kind === "invalid");
}

/** A directive has no alternatives and no operators, so there `||` and `**` are terminals like any other run. */
function joinOperators(tokens: readonly Token[], ebnf: boolean): Token[] {
  const splits = ({ kind, value }: Token): boolean =>
    kind === "bar" || kind === "arrow" || (ebnf && kind === "punctuation" && REPEATERS.has(value));
  const isRun = (token: Token): boolean =>
    splits(token) || (token.kind === "punctuation" && !/[()[\]{},]/.test(token.value));
  const operands: Token[] = [];
  tokens.forEach((token, at) => {
    const before = tokens[at - 1];
    if (at > 0 && before.end === token.start && isRun(before) && isRun(token)) {
      const run = operands.pop()!;
      operands.push({ ...run, end: token.end, value: run.value + token.value });
    } else operands.push(splits(token) ? { ...token, kind: "punctuation" } : token);
  });
  return operands;
}

function halfTypedRule(span: Span, [head, ...rest]: readonly Token[]): RuleSyntax {
  const items = rest.filter(({ kind }) => kind === "name" || kind === "quoted");
  const alternative = { ...spanOf(head, span), opener: head, items, prec: undefined, broken: true };
  return { ...span, head, arrow: undefined, alternatives: [alternative], terminator: undefined };
}

/** In `signed number = x` it is the head that is wrong. */
const isArrowSign = ({ kind, value }: Token): boolean => kind === "punctuation" && /^(?:[-=]+>|::=|→|=)$/.test(value);
const mayBeArrow = ({ kind, value }: Token): boolean => kind === "punctuation" && /^[-=:~>]|[^ -~]/.test(value);
const continuesLine = ({ kind, indent }: Token): boolean => indent !== 0 || kind === "bar";

/** A line above the rules would become the start rule, and one that names no head would cut off all the others. */
function leadsToRules(tokens: readonly Token[], { head, end }: Statement, statements: readonly Statement[]): boolean {
  const heads = statements.flatMap((each) => (each.kind === "rule" ? tokens[each.head].value : []));
  const mentions = mentionsIn(tokens.slice(head + 1, end).map(({ value }) => value));
  return heads.length === 0 || heads.includes(tokens[head].value) || heads.some((name) => mentions.has(name));
}

function reportUnread(tokens: readonly Token[], { head, end }: Statement, report: Report, mayBeRule: boolean): void {
  const first = tokens[head];
  const next = head + 1 < end ? tokens[head + 1] : undefined;
  if (first.kind === "invalid" || (first.kind === "name" && next?.kind === "invalid")) return;
  if (first.kind !== "name") {
    const character = characterAt(first.value, 0);
    const found = asciiFor(character) === undefined ? "" : `, not with a ${describeCharacter(character)}`;
    report.say("error", "missing-head", first, `A rule starts with a name and an arrow, as in S -> a${found}.`);
  } else if (next && isNearArrow(next)) {
    // The lines that follow are in the same gap, and one fix mends all that have this arrow.
    const changes = tokens
      .slice(head + 1, end)
      .filter(({ kind, value }, at) => {
        const name = tokens[head + at];
        return (
          kind === next.kind && value === next.value && name.kind === "name" && (at === 0 || name.indent !== MID_LINE)
        );
      })
      .map((arrow) => ({ ...spanOf(arrow), newText: "->" }));
    const message = `${next.value} is not an arrow. Write ->, →, ::= or : after the head.`;
    report.say("error", "missing-arrow", spanOf(first, next), message, { title: "Change to ->", changes });
  } else {
    const message = `${first.value} needs an arrow (->, →, ::= or :) to start a rule.`;
    // With nothing after it the arrow would make an empty rule, and with more lines it would join them into one.
    const rest = tokens.slice(head + 1, end);
    const isOneRule =
      mayBeRule &&
      rest.at(0)?.indent === MID_LINE &&
      rest.every(continuesLine) &&
      !rest.slice(0, 4).some(isArrowSign) &&
      !mayBeArrow(rest[0]);
    report.say(
      "error",
      "missing-arrow",
      first,
      message,
      isOneRule ? inserting("Insert ->", first.end, " ->") : undefined,
    );
  }
}
