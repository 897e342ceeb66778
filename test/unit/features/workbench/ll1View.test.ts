import assert from "node:assert/strict";
import { randomViews } from "../../../support/naiveSets";
import { ALL, viewsOf } from "../../../support/views";

describe("the LL(1) table", () => {
  it("equals a naive one, and decides the class", () => {
    for (const { ask, plain, productions, naive } of randomViews(300)) {
      const { columns, rows } = ask("ll1Table", { rows: ALL, columns: ALL });
      const shown = rows.flatMap(({ nonterminal, cells }) =>
        cells.flatMap(({ column, productions }) => productions.map((at) => `${nonterminal} ${columns[column]} ${at}`)),
      );
      const wanted = productions.flatMap(({ lhs, rhs }, at) =>
        at === 0 ? [] : naive.predict(lhs, rhs).map((token) => `${lhs} ${token} ${at}`),
      );
      assert.deepEqual(new Set(shown), new Set(wanted), plain);
      const clashes = rows.flatMap(({ cells }) => cells.filter(({ productions }) => productions.length > 1));
      assert.ok(clashes.every(({ note }) => note));
      const { member, conflicts } = ask("class", { name: "ll1" });
      assert.deepEqual([member, conflicts], [clashes.length === 0, clashes.length], plain);
    }
  });

  it("blames left recursion exactly where a production of the cell can start with its own head", () => {
    for (const { ask, plain, productions, naive } of randomViews(200)) {
      const cornersOf = ({ rhs }) => rhs.filter((_, at) => naive.isEmpty(rhs.slice(0, at)));
      const isLeftRecursive = (number) => {
        const reached = new Set(cornersOf(productions[number]));
        for (const symbol of reached)
          for (const own of productions)
            if (own.lhs === symbol) cornersOf(own).forEach((corner) => reached.add(corner));
        return reached.has(productions[number].lhs);
      };
      for (const cell of ask("ll1Table", { rows: ALL, columns: ALL }).rows.flatMap(({ cells }) => cells)) {
        if (cell.note)
          assert.equal(cell.note.startsWith("Left recursion"), cell.productions.some(isLeftRecursive), plain);
      }
    }
  });

  it("gives one reason for a cycle through 30,000 rules", () => {
    const rules = Array.from({ length: 30_000 }, (_, at) => `n${at} -> n${(at + 1) % 30_000} y | x`);
    const { conflicts, reasons } = viewsOf(rules.join("\n")).ask("class", { name: "ll1" });
    assert.deepEqual([conflicts, reasons.total], [30_000, 1]);
  });

  for (const [text, reason] of [
    ["e -> e + n | n", "Left recursion: e can start with e itself."],
    ["a -> b x | y\nb -> a z", "Left recursion: a can start with a itself, through b."],
    ["a -> o a x | y\no -> ε", "Left recursion: a can start with a itself, after symbols that can be empty."],
    ["s -> a b c | a b d", "Common prefix: s → a b c and s → a b d both start with a b."],
    ["s -> t | x y\nt -> x", "FIRST sets overlap: s → t and s → x y can both start with x."],
    ["s -> t | ε\nt -> ε", "Two ways to be empty: s → t and s → ε can both derive ε."],
    [
      "s -> o x\no -> x | ε",
      "FIRST and FOLLOW overlap: o → x can start with x, which can also follow o when it is empty by o → ε.",
    ],
  ]) {
    it(`names the cause in ${JSON.stringify(text)}`, () => {
      assert.deepEqual(
        viewsOf(text)
          .ask("class", { name: "ll1" })
          .reasons.entries.map(({ text }) => text),
        [reason],
      );
    });
  }
});
