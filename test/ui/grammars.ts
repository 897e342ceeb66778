const DANGLING_ELSE = "S -> if E then S\n   | if E then S else S\n   | other\nE -> id\n";
const KINDS = 600;

/** Some 2,400 states by 1,200 columns, with one conflict, in the last kind of statement. */
function largeGrammar() {
  const kinds = Array.from({ length: KINDS }, (_, kind) => kind);
  return [
    "program -> statement | program statement",
    `statement -> ${kinds.map((kind) => `form${kind}`).join("\n  | ")}`,
    ...kinds.map((kind) => `form${kind} -> word${kind} name end`),
    `form${KINDS - 1} -> word${KINDS - 1} name end word0`,
  ].join("\n");
}

export const GRAMMARS = {
  "else.grammar": DANGLING_ELSE,
  /** For the one test that saves. */
  "saved.grammar": DANGLING_ELSE,
  "terms.grammar": "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n",
  "pairs.grammar": "S -> X X\nX -> a X | b\n",
  "pointers.grammar": "S -> L = R | R\nL -> * R | id\nR -> L\n",
  "settled.grammar": "%left +\nE -> E + E | E * E | n\n",
  "palindromes.grammar": "P -> a P a | b P b | ε\n",
  "markup.grammar": "S -> S '<img src=x>' S | '</script>'\n",
  "sums.grammar": '@top Sum { term }\nterm { Number | term "+" term }\n@tokens { Number { @digit+ } }\n',
  "list.y": "%token ITEM\n%%\nlist: list list { join(); } | ITEM ;\n",
  "large.grammar": largeGrammar(),
};
