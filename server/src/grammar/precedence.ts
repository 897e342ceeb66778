import { type ProductionId, SHIFT, type SymbolId } from "./ids";
import type { GrammarSymbol, Production } from "./model";
import type { Clash, Decision, ResolutionPolicy, Settlement } from "./policy";

const WINNERS = { left: "reduction", right: "rival", nonassoc: "neither", precedence: undefined } as const;
const GROUPINGS = { reduction: "left", rival: "right", neither: "non" } as const;

/** Precedence and associativity exactly as Bison applies them. */
export class PrecedencePolicy implements ResolutionPolicy {
  private knownSignature?: string;

  constructor(
    private readonly symbols: readonly GrammarSymbol[],
    private readonly productions: readonly Production[],
  ) {}

  signature(): string {
    return (this.knownSignature ??=
      this.symbols.map(({ precedence }) => (precedence ? precedence.associativity + precedence.level : "")).join() +
      this.productions.map(({ precedenceSymbol }) => precedenceSymbol).join());
  }

  concerns(token: SymbolId): boolean {
    return this.symbols[token].precedence !== undefined;
  }

  /** Once a rule has removed the shift, later rules are not compared with the token. */
  settle({ shift, reductions: all, token }: Clash): Settlement | undefined {
    let decisions: Decision[] | undefined;
    let winner: Decision["winner"] = "rival";
    let reductions = all;
    for (let at = 0; shift && at < all.length && winner === "rival"; at++) {
      const decision = this.compare(all[at], token);
      if (!decision) continue;
      decisions = decisions ? [...decisions, decision] : [decision];
      winner = decision.winner;
      if (winner !== "reduction") reductions = reductions.toSpliced(reductions.indexOf(all[at]), 1);
    }
    if (!decisions) return undefined;
    const error = winner === "neither";
    // The error beats a lone leftover reduction; two leftovers still conflict with each other.
    return {
      shift: winner === "rival",
      error,
      decisions,
      reductions: error && reductions.length === 1 ? [] : reductions,
    };
  }

  ties(reduction: ProductionId, token: SymbolId): boolean {
    const { precedence } = this.symbols[token];
    const source = this.productions[reduction].precedenceSymbol;
    const sameLevel = source !== undefined && this.symbols[source].precedence?.level === precedence?.level;
    return sameLevel && precedence?.associativity === "precedence";
  }

  private compare(reduction: ProductionId, token: SymbolId): Decision | undefined {
    const source = this.productions[reduction].precedenceSymbol;
    if (source === undefined) return undefined;
    const { name: ruleName, precedence: ofRule } = this.symbols[source];
    const { name: tokenName, precedence: ofToken } = this.symbols[token];
    if (!ofRule || !ofToken) return undefined;
    if (ofRule.level > ofToken.level)
      return { reduction, rival: SHIFT, winner: "reduction", reason: `${ruleName} binds tighter than ${tokenName}` };
    if (ofRule.level < ofToken.level)
      return { reduction, rival: SHIFT, winner: "rival", reason: `${tokenName} binds tighter than ${ruleName}` };
    const winner = WINNERS[ofToken.associativity];
    const subject = source === token ? `${tokenName} is` : `${ruleName} and ${tokenName} are`;
    return winner && { reduction, rival: SHIFT, winner, reason: `${subject} ${GROUPINGS[winner]}-associative` };
  }
}
