import assert from "node:assert/strict";
import { Analysis } from "../../../server/src/features/analysis";
import { checked } from "../../support/checked";
import { exponentialGrammar } from "../../support/hardGrammars";

describe("the engine", () => {
  it("is kept across an edit that leaves the rules alone, and only then", () => {
    const first = new Analysis("%left +\ne -> e + e | n");
    const table = first.table();
    assert.equal(new Analysis("# note\n%left +\ne -> e + e\n  | n", {}, first).table(), table);
    for (const text of ["%right +\ne -> e + e | n", "%left +\ne -> e + e | m", "%left +\ne -> e + n | n"]) {
      assert.notEqual(new Analysis(text, {}, first).table(), table, text);
    }
  });

  it("gives the right table after an interruption", () => {
    let interrupt = true;
    const checkpoint = () => assert.ok(!interrupt);
    const analysis = new Analysis("e -> e + e | n", { checkpoint });
    assert.throws(() => analysis.table());
    interrupt = false;
    assert.equal(analysis.table().shiftReduce, 1);
  });

  it("refuses an exponential automaton with a located message", () => {
    const { result, messages } = checked(exponentialGrammar(20));
    assert.match(messages("limit")[0], /^The LR\(0\) automaton has more than 150,000 states/);
    assert.equal(result.status, 2);
  });

  it("explains a conflict under a chain of 30,000 rules", () => {
    const chain = Array.from({ length: 30_000 }, (_, at) => `n${at} -> n${at + 1}`).join("\n");
    const { file } = checked(`s -> n0 x y | k x z\n${chain}\nn30000 -> k`, { examples: "prefix" });
    assert.deepEqual(
      file.conflicts.map(({ examples }) => examples[0].prefix),
      [["k"]],
    );
  });
});
