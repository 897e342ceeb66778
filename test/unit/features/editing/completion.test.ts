import assert from "node:assert/strict";
import { completions } from "../../../../server/src/features/editing/completion";
import { atCursor } from "../../../support/cursor";

function offered(fixture) {
  const { analysis, offset } = atCursor(fixture);
  return completions(analysis, offset).map(({ label }) => label);
}

describe("completion", () => {
  for (const [fixture, names] of [
    ["s -> term te‸\nterm -> '+'", ["s", "term", "'+'"]],
    ["%method l‸\ns -> a", ["lr0", "slr1", "lalr1", "ielr1", "lr1"]],
    ["%token A\n%%\ns : A[x] ‸ ;", ["error", "A", "s"]],
    ["@top T { a<B> }\na<x> { ‸ }\n@tokens { B { 'b' } }", ["T", "a", "B", "x"]],
    ["@top T { a<B> ‸ }\na<x> { x }\n@tokens { B { 'b' } }", ["T", "a", "B"]],
    ["@precedence { p }\n@top T { !‸ }", ["p"]],
  ]) {
    it(`offers the names that may stand in ${JSON.stringify(fixture)}`, () => {
      assert.deepEqual(
        offered(fixture)
          .filter((label) => !/^[%@]/.test(label))
          .sort(),
        [...names].sort(),
      );
    });
  }

  it("offers only directives after their sign", () => {
    for (const [fixture, keyword] of [
      ["%‸\ns -> a", "%left"],
      ["%un‸\n%%\ns : ;", "%union"],
      ["@top T { }\n@‸", "@tokens"],
    ]) {
      const labels = offered(fixture);
      assert.ok(labels.includes(keyword) && labels.every((label) => label[0] === keyword[0]), labels.join());
    }
  });

  it("offers nothing in comments and host code", () => {
    for (const fixture of ["s -> a # s‸", "s -> a /* ‸ */", "%%\ns : { s‸ } ;"]) assert.deepEqual(offered(fixture), []);
    assert.ok(offered("s -> a /* b */‸").includes("s"));
  });

  for (const [fixture, label, result] of [
    ["if-stmt -> if-s‸ x", "if-stmt", "if-stmt -> if-stmt x"],
    ["%le‸\ns -> a", "%left", "%left\ns -> a"],
    ["<a b> -> <a ‸c>", "<a b>", "<a b> -> <a b>"],
    ["<a b> -> x <a‸", "<a b>", "<a b> -> x <a b>"],
    ["s -> 'if' | '‸", "'if'", "s -> 'if' | 'if'"],
    ['s -> "if" | "‸"', '"if"', 's -> "if" | "if"'],
    ["expr -> n+e‸", "expr", "expr -> n+expr"],
    ["expr->e‸", "expr", "expr->expr"],
    ["S->aAb‸\nA->c", "S", "S->aAbS\nA->c"],
  ]) {
    it(`puts ${label} into ${JSON.stringify(fixture)}`, () => {
      const { analysis, offset, edited } = atCursor(fixture);
      assert.equal(edited([completions(analysis, offset).find((item) => item.label === label).textEdit]), result);
    });
  }
});
