import assert from "node:assert/strict";
import { textOf, viewsOf } from "../../../support/views";

function at(marked, params = {}) {
  const { ask, position } = viewsOf(marked);
  return ask("statesAt", { position, ...params });
}

describe("the item at the cursor", () => {
  for (const [marked, ...wanted] of [
    ["e -> e ‸+ n | n", "e → e • + n"],
    ["e -> e‸ + n | n", "e → e • + n"],
    ["e -> e + n ‸| n", "e → e + n •"],
    ["e -> e + n |‸ n", "e → • n"],
    ["e -> na‸me x", "e → • name x"],
    ["‸e -> x y", "e → • x y"],
    ["e -> x y   ‸\nf -> z", "e → x y •"],
    ["e -> x | ε‸", "e → •"],
    ["%left ‸x\ne -> x"],
    ["e -> x\nunused -> ‸y"],
    ["%%\ns: 'a' {\n  code(‸);\n}\n| 'b';", "s → 'a' •"],
    ["%%\ns‸\n: 'a' | 'b';", "s → • 'a'"],
    ["%ebnf\ns -> a ‸b* c", "s → a • b* c", "b* → •", "b* → • b* b", "b* → b* • b"],
    ["%ebnf\ns -> a (b ‸c)+ d", "(b c)+ → b • c", "(b c)+ → (b c)+ b • c"],
    ['@top T { "a" ‸"b"? "c" }', 'T → "a" • "b" "c"'],
    ['@top T { ("a"‸ | "b") "c" }', 'T → "a" • "c"'],
    ['@top T { "a" Inner { "b"  ‸  "c" } }', 'Inner → "b" • "c"'],
    ['@top T { "a" pair "z" }\npair { "b" ‸"c" }', 'T → "a" "b" • "c" "z"'],
  ]) {
    it(JSON.stringify(marked), () => {
      assert.deepEqual(at(marked)?.items.entries.map(textOf).sort() ?? [], wanted.sort());
    });
  }

  it("offers every state that holds it, conflicted ones first, and stays near the last one", () => {
    const marked = "e -> e ‸+ e | ( e ) | n";
    const { states, best } = at(marked);
    assert.deepEqual(
      states.entries.map(({ label, conflicted }) => [label, conflicted]),
      [
        ["e + e", true],
        ["e", false],
        ["( e", false],
      ],
    );
    assert.equal(best, states.entries[0].state);
    assert.equal(at(marked, { near: 1 }).best, 1);
    const { entries, total } = at(marked, { near: 1, most: 1 }).states;
    assert.deepEqual([entries.map(({ state }) => state), total], [[1], 3]);
  });
});
