import assert from "node:assert/strict";
import { jsonProductions } from "../../../../server/src/features/shown";
import { randomGrammar, sample } from "../../../support/randomGrammar";
import { ALL, EXPRESSIONS, textOf, viewsOf } from "../../../support/views";

/** The textbook's iteration to a fixed point, on names. */
function naiveSets(productions) {
  const heads = new Set(productions.map(({ lhs }) => lhs));
  const [first, follow] = [0, 1].map(() => new Map([...heads].map((head) => [head, new Set()])));
  const nullable = new Set();
  const firstOf = (symbols) => {
    const solid = symbols.findIndex((symbol) => !nullable.has(symbol));
    return symbols
      .slice(0, solid < 0 ? undefined : solid + 1)
      .flatMap((symbol) => [...(first.get(symbol) ?? [symbol])]);
  };
  const isEmpty = (symbols) => symbols.every((symbol) => nullable.has(symbol));
  const predict = (lhs, symbols) => [...firstOf(symbols), ...(isEmpty(symbols) ? follow.get(lhs) : [])];
  follow.get(productions[0].lhs).add("$");
  for (let round = 0; round < 30; round++) {
    for (const { lhs, rhs } of productions) {
      if (isEmpty(rhs)) nullable.add(lhs);
      for (const token of firstOf(rhs)) first.get(lhs).add(token);
      rhs.forEach((symbol, at) => predict(lhs, rhs.slice(at + 1)).forEach((token) => follow.get(symbol)?.add(token)));
    }
  }
  return { first, follow, nullable, isEmpty, firstOf, predict };
}

function* randomViews(count) {
  for (const { plain } of sample(randomGrammar(), count, 5)) {
    const { analysis, ask } = viewsOf(plain);
    if (!analysis.grammar) continue;
    const productions = jsonProductions(analysis.grammar);
    yield { ask, plain, productions, naive: naiveSets(productions) };
  }
}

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
