import type { Span } from "../../base/text";
import type { Production } from "../../grammar/model";
import type { DraftProduction } from "../assemble";
import { HostCode } from "./hostCode";

export type ProductionWithAction = DraftProduction & { readonly action?: Span };
type Effects = Pick<Production, "endsRecovery" | "clearsLookahead">;

const MACRO = /\byy(?:errok|clearin)\b/;
/** A word, or any other character that is not a space. */
const TOKEN = /\w+|\S/y;
/** After one of these, the rest of the action may not run. */
const LEAVES_ACTION = /^(?:return|goto|break|YYERROR|YYABORT|YYACCEPT)$/;

export function mayHoldRecoveryMacro(code: string): boolean {
  return MACRO.test(code);
}

/** Marks the production if its action says `yyerrok` or `yyclearin`. */
export function markRecoveryMacros(text: string, production: ProductionWithAction): void {
  const code = production.action ? text.slice(production.action.start, production.action.end) : "";
  if (mayHoldRecoveryMacro(code)) Object.assign(production, effectsIn(code));
}

/** A macro always runs if it opens a statement of the action's outermost block, and nothing before it can leave. */
function effectsIn(code: string): Effects {
  const host = new HostCode(code);
  const runs = new Map<string, "always" | "maybe">();
  let depth = /^=\s*[^\s{]/.test(code) ? 1 : 0;
  let [opensStatement, mayHaveLeft] = [true, false];
  for (let at = code.startsWith("=") ? 1 : 0; at < code.length;) {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(code)?.[0];
    const end = token && token.length > 1 ? at + token.length : host.pastInert(at);
    const isComment = token === "/" && end > at + 1;
    at = end;
    if (!token || isComment) continue;
    if (MACRO.test(token) && runs.get(token) !== "always") {
      runs.set(token, depth === 1 && opensStatement && !mayHaveLeft ? "always" : "maybe");
    }
    if (token === "{" || token === "(") depth++;
    if (token === "}" || token === ")") depth--;
    mayHaveLeft ||= LEAVES_ACTION.test(token);
    opensStatement = ";{}".includes(token);
  }
  return { endsRecovery: runs.get("yyerrok"), clearsLookahead: runs.get("yyclearin") };
}
