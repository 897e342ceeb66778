import type { Table } from "../automata/table";
import { addBit, type BitRow, hasBit, newRow } from "../base/bits";
import { memo } from "../base/memo";
import { END_OF_INPUT, type ItemId, SHIFT, type SymbolId } from "../grammar/ids";
import type { Target } from "./probe";

/**
 * Proves of the usual choices between operators that they lose no sentence, which spares searching for one. Take a state
 * that can reduce `E → α E` or go on with `E → E γ`. A derivation that needs the action which lost can be regrouped into
 * one that takes the other: `α (E γ)` becomes `(α E) γ`, or the reverse. The parser follows that for one more step, so
 * a sentence that it rejects is lost somewhere else.
 */
export class Regroupings {
  constructor(private readonly table: Table) {}

  makeUpFor({ states: [state], token, choice }: Target): boolean {
    const { automaton, rules, sets } = this.table;
    const reductions = automaton.reductions(state);
    if (reductions.length !== 1) return false;
    const { lhs, rhs } = rules.productions[reductions[0]];
    const operand = rhs.at(-1)!;
    if (rhs.length < 2 || !this.standsFor(lhs, operand)) return false;
    const taken = this.table.actions(state, token).at(0)?.kind;
    // Whatever else the token could continue would have no place inside the operand.
    if (choice !== SHIFT) return taken === "shift" && !hasBit(this.otherFollowers(operand), token);
    // Another rule that starts with `α E` would need the operand whole.
    const finished = sets.items.last(reductions[0]);
    return (
      taken === "reduce" && automaton.kernel(state).every((item) => item === finished || this.continues(item, operand))
    );
  }

  /** Whether it is the operand, or only a name for some of its alternatives, as in `E → Sum` with no other use of `Sum`. */
  private standsFor(nonterminal: SymbolId, operand: SymbolId): boolean {
    const { items } = this.table.sets;
    const { productions } = items.rules;
    let symbol = nonterminal;
    while (symbol !== operand && items.uses.sizeOf(symbol) === 1) {
      const user = productions[items.production[items.uses.of(symbol)[0]]];
      if (user.rhs.length > 1) break;
      symbol = user.lhs;
    }
    return symbol === operand;
  }

  /** Whether the item is `E → E • γ`. */
  private continues(item: ItemId, operand: SymbolId): boolean {
    const { items } = this.table.sets;
    return items.dot(item) === 1 && items.next[item - 1] === operand && this.standsFor(items.lhsOf(item), operand);
  }

  /** The operand's FOLLOW set, without what only its own operators put there. */
  private readonly otherFollowers = memo((operand: SymbolId): BitRow => {
    const { sets, rules } = this.table;
    const followers = newRow(rules.terminalCount);
    const ended = new Set([operand]);
    for (const symbol of ended) {
      if (sets.items.isEntry[symbol]) addBit(followers, END_OF_INPUT);
      for (const item of sets.uses(symbol)) {
        if (!this.continues(item + 1, operand)) sets.addFirstOfRest(item + 1, followers);
        if (sets.restNullable[item + 1]) ended.add(sets.items.lhsOf(item));
      }
    }
    return followers;
  });
}
