import assert from "node:assert/strict";
import { prepareRename, rename } from "../../../../server/src/features/editing/rename";
import { atCursor } from "../../../support/cursor";

function renamed(fixture, name) {
  const { analysis, offset, edited } = atCursor(fixture);
  const result = rename(analysis, offset, name);
  return "refusal" in result ? result : edited(result);
}

describe("rename", () => {
  for (const [fixture, name, expected] of [
    ["%start e\ne‸ -> e 'e' | n # e", "<an e>", "%start <an e>\n<an e> -> <an e> 'e' | n # e"],
    ["%left +\ne -> e‸+e | '+' e %prec + | n", "plus", "%left plus\ne -> e plus e | plus e %prec plus | n"],
    ["s -> a‸ s | b", "'if'", "s -> 'if' s | b"],
    ["S->a‸Ab\nA->c", "B'", "S->aB'b\nB'->c"],
    ["s -> t‸\nt -> a", "__proto__", "s -> __proto__\n__proto__ -> a"],
    ['%token P‸ "+"\ns -> P "+"', "Q", '%token Q "+"\ns -> Q "+"'],
    ['%token P "+"\ns -> P "‸+"', '"plus"', '%token P "plus"\ns -> P "plus"'],
    [
      "%type <n> e\n%%\ns : e‸ { f($e, e); } ;\ne : 'n' ;",
      "an.e",
      "%type <n> an.e\n%%\ns : an.e { f($[an.e], e); } ;\nan.e : 'n' ;",
    ],
    ['%token P "+"\n%left P\n%%\ns : "+" %prec P‸ ;', "Q", '%token Q "+"\n%left Q\n%%\ns : "+" %prec Q ;'],
    ['%token P "+"\n%%\ns : "‸+" P ;', '"plus"', '%token P "plus"\n%%\ns : "plus" P ;'],
    ["%%\ns : 'a'[x‸] { $x; } | 'b'[x] { $x; } ;", "y", "%%\ns : 'a'[y] { $y; } | 'b'[x] { $x; } ;"],
    ['@top T { a<"a"> }\na<x‸> { x x }', "item", '@top T { a<"a"> }\na<item> { item item }'],
  ]) {
    it(`to ${name} in ${JSON.stringify(fixture)}`, () => assert.equal(renamed(fixture, name), expected));
  }

  for (const [fixture, name, reason] of [
    ["s -> t‸ u\nt -> a\nu -> b", "u", /already a nonterminal named u/],
    ["s -> t‸ a\nt -> b", "a", /already a terminal named a/],
    ["s -> a‸ '+'", '"+"', /would clash/],
    ["s -> a‸ 'if'", "if", /would clash/],
    ["s‸ -> a", "two words", /A name is/],
    ["s‸ -> a", "'s'", /A name is/],
    ["s -> a‸", "ε", /empty alternative/],
    ["s -> a $‸", "end", /built in/],
    ["S->a‸Ab\nA->c", "Item", /letter by letter/],
    ["s‸ -> aA\nA -> a", "S", /would clash/],
    ["%token a\ns -> a ‸+", "plus", /would cause an error/],
    ["s ‸-> a", "t", /no symbol/],
    ['%token P "+" M "-"\n%%\ns : "‸+" M ;', '"-"', /would clash/],
    ['@top T { a<"a"> }\na<x‸> { x b }\nb { "b" }', "b", /would clash/],
  ] as const) {
    it(`refuses ${name} in ${JSON.stringify(fixture)}`, () => assert.match(renamed(fixture, name).refusal, reason));
  }

  it("is prepared with the name under the cursor", () => {
    const { analysis, offset, marking } = atCursor("<a b> -> <a‸ b> x | y");
    const { range, placeholder } = prepareRename(analysis, offset);
    assert.deepEqual([marking([range]), placeholder], ["<a b> -> «<a b>» x | y", "<a b>"]);
  });
});
