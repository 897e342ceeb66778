import type { Dialect } from "../../grammar/reading";
import { readLezer } from "./reader";
import { lex } from "./syntax/lexer";

const MENTIONS_A_DECLARATION = /@(?:top|tokens|precedence|skip|external|local|dialects)\b/;
const OPENS_A_BLOCK = new Set(["@tokens", "@precedence", "@skip", "@dialects"]);
const TAKES_A_WORD = new Set(["@top", "@external", "@local"]);

/** Whether some declaration that only Lezer has starts a line or follows another. */
function recognises(text: string): boolean {
  if (!MENTIONS_A_DECLARATION.test(text)) return false;
  const { tokens } = lex(text, false);
  return tokens.some(({ text: keyword, startsLine }, at) => {
    const next = OPENS_A_BLOCK.has(keyword) ? ["{"] : TAKES_A_WORD.has(keyword) ? ["name", "end"] : undefined;
    return next?.includes(tokens[at + 1].kind) && (startsLine || tokens[at - 1].kind === "}");
  });
}

export const lezer: Dialect = { name: "lezer", recognises, read: readLezer };
