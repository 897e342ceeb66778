import type { Problem } from "../../../grammar/problem";
import type { Keyword } from "../../../grammar/sourceIndex";
import { closestName } from "../../spelling";
import { syntaxError } from "./cursor";
import type { Name } from "./tree";

export const KEYWORDS: readonly Keyword[] = Object.entries({
  "@top": "A rule at which parsing can start.",
  "@tokens": "The rules of the tokenizer.",
  "@local tokens": "Tokens for a context, such as a string, in which no others occur.",
  "@else": "In @local tokens: the token for all text that no other token of the group matches.",
  "@skip": "What may stand between tokens: everywhere, or in the rules of a block that follows.",
  "@precedence": "The names for ! markers, or in @tokens the order of overlapping tokens; the strongest first.",
  "@left": "Operators of this precedence group to the left.",
  "@right": "Operators of this precedence group to the right.",
  "@cut": "After the token that this marks, the parser drops every unmarked alternative.",
  "@conflict": "Tokens that must never be possible in the same place.",
  "@specialize": "A token that replaces another when that has the given text.",
  "@extend": "A token that may stand for another when that has the given text; the parser tries both.",
  "@external tokens": "Tokens that an imported tokenizer produces.",
  "@external specialize": "Tokens that an imported function puts in place of another.",
  "@external extend": "Tokens that an imported function offers beside another.",
  "@external prop": "An imported node prop.",
  "@external propSource": "Imported props for many nodes, such as highlighting.",
  "@context": "An imported context tracker.",
  "@dialects": "Names by which tokens can be switched on.",
  "@detectDelim": "Adds openedBy and closedBy props to brackets.",
  "@name": "Prop: the name of the node in the tree.",
  "@dialect": "Prop: the dialect that switches this token on.",
  "@dynamicPrecedence": "Prop: a score from -10 to 10 that chooses between the parses that ~ markers allow.",
  "@inline": "Prop: the rule's alternatives are put in place of each use.",
  "@isGroup": "Prop: the nodes that this rule produces form a group.",
  "@export": "Prop: the term gets a constant in the terms file.",
  "@asciiLetter": "In a token: a to z or A to Z.",
  "@asciiLowercase": "In a token: a to z.",
  "@asciiUppercase": "In a token: A to Z.",
  "@digit": "In a token: 0 to 9.",
  "@whitespace": "In a token: a Unicode space or line break.",
  "@eof": "In a token: the end of the input.",
}).map(([text, meaning]) => ({ text, meaning }));

export function unknownDeclaration({ text, start, end }: Name): Problem {
  const candidates = KEYWORDS.map((keyword) => keyword.text.split(" ")[0]);
  const meant = closestName(text, candidates);
  const fixes = meant ? [{ title: `Change to ${meant}`, changes: [{ start, end, newText: meant }] }] : [];
  return { ...syntaxError(`${text} does not start a declaration.`, { start, end }), fixes };
}
