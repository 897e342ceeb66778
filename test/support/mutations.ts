import fc from "fast-check";
import { sample } from "./randomGrammar";

const SYNTAX = "| ; : . , -> ::= ( ) [ ] { } < > ' \" \\ * + ? ! ~ $ @ # // /* */ = _ 0 9 %% %{ %} $$ $1 $a @1".split(
  " ",
);
const WORDS =
  "%token %left %prec %empty %start %expect %ebnf %type %union %define error @top @tokens @skip @precedence @specialize @external @local @else __proto__ constructor".split(
    " ",
  );
const ODD = [
  "\n",
  "\r",
  "\r\n",
  "\t",
  "\0",
  "\x1b",
  "\u00a0",
  "\u2028",
  "\ufeff",
  "\ud800",
  "😀",
  "𝐀",
  "→",
  "ε",
  "“",
  "’",
];

const edit = fc.record({
  kind: fc.constantFrom("insert", "insert", "replace", "delete", "copy", "graft", "cut"),
  at: fc.nat(),
  from: fc.nat(),
  length: fc.integer({ min: 1, max: 12 }),
  piece: fc.constantFrom(...SYNTAX, ...WORDS.map((word) => ` ${word} `), ...ODD),
});

function mutate(text, donor, { kind, at, from, length, piece }) {
  const start = at % (text.length + 1);
  const excerpt = (source) => source.substr(from % (source.length + 1), length * 3);
  const inserted = { insert: piece, replace: piece, copy: excerpt(text), graft: excerpt(donor) }[kind] ?? "";
  const removed = { replace: 1, delete: length, cut: text.length }[kind] ?? 0;
  return text.slice(0, start) + inserted + text.slice(start + removed);
}

/** The same damaged copies of the texts on every run, each with a cursor. FUZZ_SEED and FUZZ_RUNS give others. */
export function mutations(texts, count) {
  const any = fc.constantFrom(...texts);
  const damaged = fc.tuple(any, any, fc.array(edit, { minLength: 1, maxLength: 4 })).map(([original, donor, edits]) => {
    const text = edits.reduce((current, each) => mutate(current, donor, each), original);
    const offset = edits[0].at % (text.length + 1);
    // No cursor stands inside a line end.
    return { text, offset: text.startsWith("\r\n", offset - 1) && offset > 0 ? offset - 1 : offset };
  });
  return sample(damaged, Number(process.env.FUZZ_RUNS ?? count), Number(process.env.FUZZ_SEED ?? 1));
}
