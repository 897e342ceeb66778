import { METHOD_NAMES } from "../../grammar/model";
import { showCount } from "../../grammar/notation";
import type { Complaint, Remedy } from "../../grammar/reading";
import { inliningRemedies } from "./inlining";
import { precedenceRemedies } from "./precedence";
import { repetitionRemedies } from "./repetition";
import type { Rewriter } from "./rewriter";

/** The candidates for a grammar with Yacc's semantics, the likeliest first. */
export function* remediesFor(rewriter: Rewriter, complaint: Complaint): Generator<Remedy> {
  const { verdict, betterMethod, shiftReduce, reduceReduce } = complaint;
  yield* repetitionRemedies(rewriter, complaint);
  if (verdict === "ambiguous") yield* precedenceRemedies(rewriter, complaint);

  const switched = betterMethod && rewriter.useMethod(betterMethod);
  if (switched) yield { effect: "rewrites", title: `Switch to ${METHOD_NAMES[betterMethod]}`, changes: switched };
  yield* inliningRemedies(rewriter, complaint);

  const accepted = rewriter.expect(shiftReduce, reduceReduce);
  const total = shiftReduce + reduceReduce;
  const title = `Accept the file's ${total === 1 ? "conflict" : showCount(total, "conflict")} with %expect`;
  if (accepted) yield { effect: "accepts", title, changes: accepted };
}
