import type { SymbolId } from "../../grammar/ids";
import type { Grammar, Rule } from "../../grammar/model";

/** How most languages rank their binary operators, from the loosest, by sign and by the usual names of their tokens. */
const CUSTOM: readonly (readonly [associativity: "left" | "right", spellings: string])[] = [
  ["left", "; semicolon semi"],
  ["left", ", comma"],
  ["right", "= := += -= *= /= %= &= |= ^= <<= >>= ← assign"],
  ["right", "? question"],
  ["right", "=> ⇒ → implies"],
  ["left", "|| ∨ or oror lor"],
  ["left", "&& ∧ and andand land"],
  ["left", "| bitor bor pipe"],
  ["left", "xor bitxor bxor"],
  ["left", "& bitand band amp"],
  ["left", "== != <> === !== ≠ eq ne neq ceq cne equal equals"],
  ["left", "< > <= >= ≤ ≥ lt gt le ge leq geq lte gte clt cgt cle cge less greater"],
  ["left", "<< >> >>> shl shr lshift rshift"],
  ["left", "+ - − plus minus add sub"],
  ["left", "* / % × ÷ times star mul mult multiply div divide slash mod modulo percent"],
  ["right", "^ ** ↑ pow power exp"],
  ["left", ". dot"],
];
const RANKS = new Map(
  CUSTOM.flatMap(([, spellings], rank) => spellings.split(" ").map((each) => [each, rank] as const)),
);
const RANK_OF_XOR = RANKS.get("xor");

/** A symbol's name without its quotes. */
export function bareName(grammar: Grammar, symbol: SymbolId): string {
  return grammar.symbols[symbol].name.replace(/^(['"])(.+)\1$/, "$2");
}

/** It starts and ends with its own head, as `e + e` and `e ? e : e` do. */
export function isInfix({ lhs, rhs }: Rule): boolean {
  return rhs.length >= 2 && rhs[0] === lhs && rhs.at(-1) === lhs;
}

/** `op e`, where `e` is the head. */
export function isPrefix(grammar: Grammar, { lhs, rhs }: Rule): boolean {
  return rhs.length === 2 && rhs[0] < grammar.terminalCount && rhs[1] === lhs;
}

/** Zero for no token, or a token with no precedence. */
export function levelOf(grammar: Grammar, token: SymbolId | undefined): number {
  return token === undefined ? 0 : (grammar.symbols[token].precedence?.level ?? 0);
}

/** The terminals that a grammar uses as binary operators, and what custom says of them. */
export class Operators {
  readonly binary = new Set<SymbolId>();
  private readonly hasBitOperators: boolean;

  constructor(private readonly grammar: Grammar) {
    for (const rule of grammar.productions) {
      if (isInfix(rule) && rule.rhs[1] < grammar.terminalCount) this.binary.add(rule.rhs[1]);
    }
    const names = new Set(Array.from(this.binary, (token) => bareName(grammar, token)));
    this.hasBitOperators = names.has("**") || (names.has("&") && names.has("|"));
  }

  /** Undefined where custom is silent. */
  rank(token: SymbolId): number | undefined {
    const name = bareName(this.grammar, token).toLowerCase();
    if (name === "^" && this.hasBitOperators) return RANK_OF_XOR;
    return RANKS.get(name) ?? RANKS.get(name.replace(/^(?:t|tok|token|op)_?|_(?:op|tok|token)$/g, ""));
  }

  associativity(token: SymbolId): "left" | "right" {
    return CUSTOM[this.rank(token) ?? 0][0];
  }

  /** One group for each level, from the loosest. An operator that custom does not know has a tight level of its own. */
  inCustomaryOrder(tokens: readonly SymbolId[]): SymbolId[][] {
    const known: SymbolId[][] = CUSTOM.map(() => []);
    const unknown: SymbolId[][] = [];
    for (const token of tokens) {
      const rank = this.rank(token);
      if (rank === undefined) unknown.push([token]);
      else known[rank].push(token);
    }
    return known.filter((group) => group.length > 0).concat(unknown);
  }
}
