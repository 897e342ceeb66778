import { isListMark } from "./scanner";
import { isPunctuation, MID_LINE, type Token } from "./syntax";

/** A stretch of tokens, by their indices. */
export interface Statement {
  readonly kind: "rule" | "directive" | "unread";
  readonly first: number;
  /** The head or the keyword: after a slide's number, if there is one. */
  readonly head: number;
  /** Past the last token, leaving out the terminator. */
  readonly end: number;
  /** Whether the token at `end` is its terminator. */
  readonly terminated: boolean;
}

/** What people type for an arrow, or have typed of one so far. */
const NEAR_ARROWS = new Set(["-", "--", "-->", "=", "=>", "==>", ":=", "::", "<-", ">", "←"]);

export function isNearArrow(token: Token | undefined): token is Token {
  return token?.kind === "punctuation" && token.indent === MID_LINE && NEAR_ARROWS.has(token.value);
}

export function isTerminatorSign(token: Token | undefined): boolean {
  return isPunctuation(token, ";") || isPunctuation(token, ".");
}

/** Splits the tokens into rules and directives, deciding for the whole file whether arrow rules have terminators. */
export function splitStatements(tokens: readonly Token[]): Statement[] {
  const statements = new Splitter(tokens, true).all();
  const arrowRules = statements.filter(({ kind, head }) => kind === "rule" && tokens[head + 1].value !== ":");
  const terminated = arrowRules.filter((rule) => rule.terminated).length;
  return terminated === 0 || terminated * 2 > arrowRules.length ? statements : new Splitter(tokens, false).all();
}

class Splitter {
  constructor(
    private readonly tokens: readonly Token[],
    private readonly arrowRulesTerminate: boolean,
  ) {}

  all(): Statement[] {
    const { tokens } = this;
    const statements: Statement[] = [];
    let margin = 0;
    for (let at = 0; at < tokens.length;) {
      if (isPunctuation(tokens[at], ";")) {
        at++;
        continue;
      }
      if (tokens[at].indent !== MID_LINE) margin = tokens[at].indent;
      const statement = this.opensRule(at)
        ? this.rule(at, margin)
        : tokens[at].kind === "directive"
          ? this.directive(at, margin)
          : this.unread(at);
      statements.push(statement);
      at = statement.end + Number(statement.terminated);
    }
    return statements;
  }

  private rule(first: number, margin: number): Statement {
    const { tokens } = this;
    const head = this.afterNumber(first);
    const isColonRule = tokens[head + 1].value === ":";
    let end = head + 2;
    let terminated = false;
    for (; end < tokens.length && !this.interrupts(end) && !this.isHalfTypedHead(end, margin); end++) {
      if (tokens[end].kind !== "punctuation") continue;
      // As in Yacc, a bar after the semicolon continues the rule.
      if (isColonRule) terminated = tokens[end].value === ";" && tokens[end + 1]?.kind !== "bar";
      else terminated = this.arrowRulesTerminate && isTerminatorSign(tokens[end]) && this.isFinal(end, margin);
      if (terminated) break;
    }
    return { kind: "rule", first, head, end, terminated };
  }

  private directive(first: number, margin: number): Statement {
    const { tokens } = this;
    let end = first + 1;
    for (; end < tokens.length && !this.interrupts(end) && !isPunctuation(tokens[end], ";"); end++) {
      if (this.isNameAtMargin(end, margin) && isNearArrow(tokens[end + 1])) break;
    }
    return { kind: "directive", first, head: first, end, terminated: isPunctuation(tokens[end], ";") };
  }

  private unread(first: number): Statement {
    const { tokens } = this;
    let end = first + 1;
    for (; end < tokens.length && !this.interrupts(end); end++) {
      if (isTerminatorSign(tokens[end - 1]) && this.opensRule(end)) break;
    }
    return { kind: "unread", first, head: Math.min(this.afterNumber(first), end - 1), end, terminated: false };
  }

  private interrupts(at: number): boolean {
    const token = this.tokens[at];
    return token.kind === "directive" || (token.indent !== MID_LINE && token.kind !== "bar" && this.opensRule(at));
  }

  private isFinal(at: number, margin: number): boolean {
    const next = at + 1;
    if (next === this.tokens.length) return true;
    return this.tokens[next].kind === "directive" || this.opensRule(next) || this.isNameAtMargin(next, margin);
  }

  private isNameAtMargin(at: number, margin: number): boolean {
    const { kind, indent } = this.tokens[at];
    return indent !== MID_LINE && indent <= margin && kind === "name";
  }

  /** A line of only a name and part of an arrow, where the rule before it is complete. */
  private isHalfTypedHead(at: number, margin: number): boolean {
    const { tokens } = this;
    if (!this.isNameAtMargin(at, margin) || !isNearArrow(tokens[at + 1])) return false;
    return tokens[at + 2]?.indent !== MID_LINE && tokens[at - 1].kind !== "bar" && tokens[at - 1].kind !== "arrow";
  }

  private opensRule(at: number): boolean {
    const head = this.afterNumber(at);
    return this.tokens[head]?.kind === "name" && this.tokens[head + 1]?.kind === "arrow";
  }

  /** Skips `(1)`, `1.`, `1)` or a bullet, if more follows on its line. */
  private afterNumber(at: number): number {
    const { tokens } = this;
    const digits = isPunctuation(tokens[at], "(") ? at + 1 : at;
    const closer = tokens[digits + 1];
    const closes = isPunctuation(closer, ")") || (digits === at && isPunctuation(closer, "."));
    let next = at;
    if (closes && tokens[digits].kind === "name" && /^\d+$/.test(tokens[digits].value)) next = digits + 2;
    else if (tokens[at + 1]?.kind === "name" && isListMark(tokens[at])) next = at + 1;
    for (let part = at + 1; part <= next; part++) if (tokens[part]?.indent !== MID_LINE) return at;
    return next;
  }
}
