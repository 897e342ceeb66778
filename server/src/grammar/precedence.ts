import { type ProductionId, SHIFT, type SymbolId } from "./ids";
import type { GrammarSymbol, Production } from "./model";
import type { Clash, Decision, ResolutionPolicy, Settlement } from "./policy";

/** Precedence and associativity exactly as Bison applies them. */
export function precedencePolicy(
  symbols: readonly GrammarSymbol[],
  productions: readonly Production[],
): ResolutionPolicy {
  function compare(reduction: ProductionId, token: SymbolId): Decision | undefined {
    const source = productions[reduction].precedenceSymbol;
    const ofRule = source === undefined ? undefined : symbols[source].precedence;
    const ofToken = symbols[token].precedence;
    if (source === undefined || !ofRule || !ofToken) return undefined;
    const decide = (winner: Decision["winner"], reason: string): Decision => ({
      reduction,
      rival: SHIFT,
      winner,
      reason,
    });
    const [ruleName, tokenName] = [symbols[source].name, symbols[token].name];
    if (ofRule.level > ofToken.level) return decide("reduction", `${ruleName} binds tighter than ${tokenName}`);
    if (ofRule.level < ofToken.level) return decide("rival", `${tokenName} binds tighter than ${ruleName}`);
    const subject = source === token ? `${tokenName} is` : `${ruleName} and ${tokenName} are`;
    switch (ofToken.associativity) {
      case "left":
        return decide("reduction", `${subject} left-associative`);
      case "right":
        return decide("rival", `${subject} right-associative`);
      case "nonassoc":
        return decide("neither", `${subject} non-associative`);
      case "precedence":
        return undefined;
    }
  }

  function settle(clash: Clash): Settlement | undefined {
    let { shift } = clash;
    let error = false;
    const reductions: ProductionId[] = [];
    const decisions: Decision[] = [];
    for (const reduction of clash.reductions) {
      // Once a rule has removed the shift, later rules are not compared with the token.
      const decision = shift ? compare(reduction, clash.token) : undefined;
      if (!decision || decision.winner === "reduction") reductions.push(reduction);
      if (!decision) continue;
      decisions.push(decision);
      shift = decision.winner === "rival";
      error = decision.winner === "neither";
    }
    if (decisions.length === 0) return undefined;
    // The error beats a lone leftover reduction; two leftovers still conflict with each other.
    return { shift, error, decisions, reductions: error && reductions.length === 1 ? [] : reductions };
  }

  return {
    settle,
    ties(reduction, token) {
      const { precedence } = symbols[token];
      const source = productions[reduction].precedenceSymbol;
      const sameLevel = source !== undefined && symbols[source].precedence?.level === precedence?.level;
      return sameLevel && precedence?.associativity === "precedence";
    },
    concerns: (token) => symbols[token].precedence !== undefined,
    signature: () =>
      symbols.map(({ precedence }) => (precedence ? precedence.associativity + precedence.level : "")).join() +
      productions.map(({ precedenceSymbol }) => precedenceSymbol).join(),
  };
}
