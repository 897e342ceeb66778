import { SHIFT } from "../../grammar/ids";
import { sameList } from "../../grammar/model";
import { showList, showRule } from "../../grammar/notation";
import { applyChanges } from "../../grammar/problem";
import type { Complaint, Remedy } from "../../grammar/reading";
import type { Rewriter } from "./rewriter";
import { hasExactly, removeAlternatives } from "./ruleEdits";

/** Removes the copies of an alternative, unless they do something that the one that stays does not. */
export function repetitionRemedies(rewriter: Rewriter, { disputes: [{ first, second }] }: Complaint): Remedy[] {
  const { grammar, text } = rewriter;
  if (first === SHIFT) return [];
  const model = grammar.productions[second];
  const twins = grammar.productions.filter(({ lhs, rhs }) => lhs === model.lhs && sameList(rhs, model.rhs));
  if (!twins.includes(grammar.productions[first])) return [];
  if (twins.some(({ precedenceSymbol }) => precedenceSymbol !== model.precedenceSymbol)) return [];
  const copies = twins.flatMap((twin) => rewriter.alternativeOf(twin) ?? []);
  const kept = copies.find(({ semantics }) => semantics !== "") ?? copies[0];
  if (
    copies.length < twins.length ||
    copies.some(({ semantics }) => semantics !== "" && semantics !== kept.semantics)
  ) {
    return [];
  }

  const doomed = copies.filter((copy) => copy !== kept);
  const changes = removeAlternatives(text, new Set(doomed));
  const after = rewriter.reread(applyChanges(text, changes));
  if (!after || !hasExactly(after.grammar, grammar.productions.concat(grammar.uselessProductions), grammar)) return [];
  const lineOf = (offset: number): string => String(text.slice(0, offset).split(/\r\n?|\n/).length);
  const lines = [...new Set(doomed.slice(0, 100).map(({ symbolsEnd }) => lineOf(symbolsEnd)))];
  const place = `line${lines.length > 1 ? "s" : ""} ${showList(lines)}`;
  return [{ effect: "rewrites", title: `Remove the repeated ${showRule(grammar, model)} on ${place}`, changes }];
}
