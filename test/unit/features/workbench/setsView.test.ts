import assert from "node:assert/strict";
import { randomViews } from "../../../support/naiveSets";
import { ALL, EXPRESSIONS, textOf, viewsOf } from "../../../support/views";

describe("FIRST and FOLLOW", () => {
  it("equal a naive computation, and each member has a chain that proves it", () => {
    for (const { ask, plain, productions, naive } of randomViews(300)) {
      const provesFirst = (symbol, token, chain) => {
        for (const { lhs, rhs, dot } of chain) {
          assert.ok(lhs === symbol && naive.isEmpty(rhs.slice(0, dot)), plain);
          symbol = rhs[dot];
        }
        assert.equal(symbol, token, plain);
      };
      const provesFollow = (symbol, token, [link, ...chain]) => {
        if (!link) return assert.deepEqual([symbol, token], [productions[0].lhs, "$"], plain);
        assert.equal(link.rhs[link.dot], symbol, plain);
        const rest = link.rhs.slice(link.dot + 1);
        if (naive.firstOf(rest).includes(token)) {
          const next = chain[0]?.lhs ?? token;
          assert.ok(rest.includes(next) && naive.isEmpty(rest.slice(0, rest.indexOf(next))), plain);
          return provesFirst(next, token, chain);
        }
        assert.ok(naive.isEmpty(rest), plain);
        provesFollow(link.lhs, token, chain);
      };
      for (const row of ask("sets", { rows: ALL }).entries) {
        const { nonterminal } = row;
        assert.equal(row.nullable, naive.nullable.has(nonterminal));
        assert.equal(ask("whyMember", { set: "first", nonterminal }) !== null, row.nullable);
        for (const [set, proves] of Object.entries({ first: provesFirst, follow: provesFollow })) {
          assert.deepEqual(new Set(row[set].entries), naive[set].get(nonterminal), plain);
          for (const terminal of ["'p'", "'q'", "'r'", "'x'", "$"]) {
            const reasons = ask("whyMember", { set, nonterminal, terminal });
            assert.equal(reasons !== null, row[set].entries.includes(terminal), plain);
            if (reasons)
              proves(
                nonterminal,
                terminal,
                reasons.flatMap(({ productions }) => productions),
              );
          }
        }
      }
    }
  });

  it("reads as a chain of productions", () => {
    const { ask } = viewsOf("s -> a o b\na -> x c o\nc -> y\no -> ε\nb -> z");
    assert.deepEqual(
      ask("whyMember", { set: "follow", nonterminal: "c", terminal: "z" }).map(
        ({ text, productions }) => `${textOf(productions[0])}: ${text}`,
      ),
      [
        "a → x • c o: a can end with c (as o can be empty), so FOLLOW(a) is part of FOLLOW(c).",
        "s → • a o b: b can come right after a (as o can be empty), so FIRST(b) is part of FOLLOW(a).",
        "b → • z: b can start with z, so z is in FIRST(b).",
      ],
    );
  });

  it("filters, caps, and knows nothing of names that are gone", () => {
    const { ask } = viewsOf(EXPRESSIONS);
    const { entries, total } = ask("sets", { rows: ALL, filter: "t", most: 1 });
    assert.deepEqual([total, entries[0].follow], [1, { entries: ["+"], total: 4 }]);
    assert.equal(ask("whyMember", { set: "first", nonterminal: "gone", terminal: "id" }), null);
    assert.equal(ask("whyMember", { set: "first", nonterminal: "E", terminal: "gone" }), null);
  });
});
