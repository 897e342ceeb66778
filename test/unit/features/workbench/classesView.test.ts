import assert from "node:assert/strict";
import { randomGrammar, sample } from "../../../support/randomGrammar";
import { textOf, viewsOf } from "../../../support/views";

const MERGED = "s -> p a u | p b v | q a v | q b u\na -> w\nb -> w\n";
const verdict = (text, name, options) => viewsOf(text, options).ask("class", { name });

/** 400 states that each shift 400 keywords: too many transitions for the canonical automaton to be tried. */
const numbers = Array.from({ length: 400 }, (_, at) => at);
const BULK = `s -> ${numbers.map((at) => `c${at} name`).join(" | ")}\nname -> ${numbers.map((at) => `k${at}`).join(" | ")}\n`;

describe("classes", () => {
  it("blames FOLLOW where SLR(1) fails and LALR(1) does not", () => {
    const [{ text, productions, state }] = verdict("S -> L = R | R\nL -> * R | id\nR -> L", "slr1").reasons.entries;
    assert.match(text, /^= is in FOLLOW\(R\), though it cannot follow R here, after L\./);
    assert.deepEqual([state, ...productions.map(textOf)], [2, "S → L • = R", "R → L •"]);
  });

  it("blames merging only where LR(1) has no such conflict", () => {
    assert.match(verdict(MERGED, "lalr1").reasons.entries[0].text, /merges states/);
    assert.equal(
      verdict("s -> a | b\na -> w\nb -> w", "lalr1").reasons.entries[0].text,
      "On $ the parser could reduce by a → w or reduce by b → w.",
    );
  });

  it("sets precedence aside, and says what it changes", () => {
    const { member, conflicts, note } = verdict("%left +\ne -> e + e | n", "lalr1");
    assert.deepEqual([member, conflicts, note], [false, 1, "With precedence applied, the table has 0 conflicts."]);
  });

  it("decides LR(1) without the canonical automaton where that is too large", () => {
    for (const [rules, wanted] of [
      ["", true],
      [MERGED, true],
      ["s -> a | b\na -> w\nb -> w", false],
      ["s -> s + s", false],
    ]) {
      const { member, states, reasons } = verdict(BULK + rules, "lr1");
      assert.deepEqual([member, states, reasons.total > 0], [wanted, undefined, !wanted], rules);
    }
  });

  it("gives the same classes in each dialect, nested as the theory says, with a reason for each no", () => {
    for (const { plain, yacc } of sample(randomGrammar({ precedence: true }), 250, 7)) {
      if (!viewsOf(plain).analysis.grammar) continue;
      const [members, inYacc] = [plain, yacc].map((text) => {
        const { ask } = viewsOf(text);
        return ["ll1", "lr0", "slr1", "lalr1", "lr1"].map((name) => {
          const { member, reasons } = ask("class", { name });
          assert.equal(reasons.entries.length === 0, member, text);
          return member;
        });
      });
      const [ll1, lr0, slr1, lalr1, lr1] = members;
      assert.ok(ll1 <= lr1 && lr0 <= slr1 && slr1 <= lalr1 && lalr1 <= lr1, plain);
      assert.deepEqual(inYacc, members, plain);
    }
  });

  it("does not hold Lezer's expansion of a repetition against the author", () => {
    assert.equal(verdict('@top T { ("a" | "b" "c")+ }', "lalr1").member, true);
    assert.equal(verdict('@top T { "a"+ "a"+ }', "lr1").member, false);
  });

  it("sets Lezer's cuts aside, and lets a finished top rule conflict", () => {
    const cut = '@precedence { c @cut }\n@top T { A | B }\nA { !c "x" }\nB { "x" }';
    assert.equal(viewsOf(cut).ask("table").reduceReduce, 0);
    assert.equal(verdict(cut, "lr1").member, false);
    assert.equal(verdict('@top T { "a" | A }\nA { "a" }', "lr1").member, false);
  });
});
