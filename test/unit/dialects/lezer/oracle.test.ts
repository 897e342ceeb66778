import { buildParser, buildParserFile } from "@lezer/generator";
import assert from "node:assert/strict";
import { Analysis } from "../../../../server/src/features/analysis";
import { markerMutants, OFFICIAL_GRAMMARS, officialGrammar } from "../../../support/oracles/lezerMutants";
import { askGenerator } from "../../../support/oracles/lezerOracle";
import { ownVerdict } from "../../../support/oracles/lezerVerdict";
import cases from "../../../fixtures/lezer-cases.json";
import { sample } from "../../../support/randomGrammar";
import { verdictOf } from "./outcome";
import { randomRules, randomTokens } from "./randomGrammars";

const QUIRKS = new Set(["inline slot bug: lost marker"]);

/** About one random grammar in a hundred meets a quirk; none of these does. */
const SEED = 2;

/** The generator's own counts. For Java it has 8,647, as it passes tags on too late. */
const STATES = {
  json: 64,
  xml: 192,
  html: 208,
  lezer: 659,
  yaml: 701,
  css: 2102,
  sass: 3282,
  go: 5060,
  java: 8630,
  python: 10531,
  rust: 17738,
  javascript: 16927,
  php: 25688,
  cpp: 30669,
};

function assertAgrees(text, label = text) {
  const [expected, own] = [askGenerator(text), ownVerdict(text)];
  assert.equal(own.verdict, expected.verdict, label);
  if (expected.verdict === "ok") assert.equal(own.states, expected.states, label);
  return own.verdict;
}

describe("Lezer: agreement with the generator", () => {
  it("gives the recorded verdict on each small case", () => {
    for (const { name, verdict, text } of cases) assert.equal(verdictOf(text), QUIRKS.has(name) ? "ok" : verdict, name);
  });

  it("stops the generator early without changing its verdict", () => {
    for (const { name, verdict, text } of cases) {
      assert.equal(askGenerator(text).verdict, verdict, name);
      const build = () => buildParserFile(text, { warn: () => undefined });
      if (verdict === "ok") build();
      else assert.throws(build, name);
    }
  });

  it("settles an empty rule by the precedence of each place that expects it", () => {
    const text = `@precedence { high, middle, low }
      @top T { "a" !high maybe "x" | "a" !middle "x" "y" | "b" !low maybe "x" | "b" !middle "x" "y" }
      maybe { () | "z" }`;
    const [generated, analysis] = [
      buildParser(text).configure({ strict: true }),
      new Analysis(text, { dialect: "lezer" }),
    ];
    const tokenOf = (letter) => analysis.grammar.symbols.findIndex(({ name }) => name === `"${letter}"`);
    for (const [input, isAccepted] of Object.entries({ ax: true, axy: false, bx: false, bxy: true })) {
      assert[isAccepted ? "doesNotThrow" : "throws"](() => generated.parse(input), SyntaxError, input);
      assert.equal(analysis.parser().accepts({ entry: 0, tokens: Array.from(input, tokenOf) }), isAccepted, input);
    }
  });

  it("finds nothing wrong with any official grammar, and as many states", () => {
    for (const name of OFFICIAL_GRAMMARS) {
      assert.deepEqual(ownVerdict(officialGrammar(name)), { verdict: "ok", states: STATES[name], problems: [] }, name);
    }
  });

  for (const name of ["lezer", "yaml", "css"]) {
    it(`agrees on ${name} without each of its markers${name === "lezer" ? "" : " @long"}`, () => {
      const verdicts = markerMutants(officialGrammar(name)).map(({ label, text }) => assertAgrees(text, label));
      assert.ok(verdicts.includes("conflict"));
    });
  }

  for (const [subject, arbitrary, fault] of [
    [
      "precedence and cuts",
      randomRules({ names: ["A", "B"], markers: ["!high", "!middle", "!low", "!cut"] }),
      "conflict",
    ],
    ["ambiguity markers", randomRules({ names: ["A", "B"], markers: ["~p", "~p", "~q", "!low"] }), "conflict"],
    ["inlining and merging", randomRules({ names: ["a", "b", "C"], props: ["[@export]"] }), "conflict"],
    ["skip sets", randomRules({ names: ["a", "B"], skips: true }), "error"],
    ["tokens", randomTokens, "error"],
  ]) {
    it(`agrees on random grammars with ${subject}`, () => {
      // The generator does not look into some rules that derive nothing (docs/lezer.md).
      const isProductive = (text) => ownVerdict(text).problems.every(({ code }) => code !== "unproductive-symbol");
      const verdicts = sample(arbitrary, 120, SEED)
        .filter(isProductive)
        .map((text) => assertAgrees(text));
      for (const verdict of ["ok", fault]) assert.ok(verdicts.filter((each) => each === verdict).length >= 5, verdict);
    });
  }

  it("agrees on the corners that random grammars seldom reach", () => {
    for (const text of [
      '@top T { "x" } @skip { "#" "a" | C } @skip {} { C { "#" "a" } }',
      '@top T { "x" } @skip { "#" "a" ~m | C } @skip {} { C { "#" "a" ~m } }',
      '@top T { "x" } @skip { "#" "a"? }',
      '@top T { "x" } @skip { "#" e f? } @local tokens { e { "e" } f { "f" } }',
      '@top T { "/" | @specialize<two, "//"> } @tokens { two { "//" } }',
      '@top T { a | b } @tokens { a { "x" | "yz" } b { "xz" | "y" } }',
      '@top T { a | b | c } @tokens { a { "x" } b { "xy" } c { "z" } @precedence { a, c } @precedence { c, b } }',
      '@top T { "/" | c } @tokens { c { "/" ("a" | "a" "a")+ } }',
      '@top T { g } g[@isGroup=G] { A | B } A { "a" } B { "b" }',
      '@top T { g } g[@isGroup=G] { A B } A { "a" } B { "b" }',
      '@top T { g } g[@isGroup=G] { A+ } A { "a" }',
      "@top T { x } @tokens { x { $[a-ca] } }",
      "@top T { x } @tokens { x { $[-a-] } }",
      '@top T { x | "-" } @tokens { x { $[+\\-/] } }',
      '@top T { x | "," } @tokens { x { $[+\\-/] } }',
      "@top T { 'a' | \"\\x61\" \"b\" | '\\u{61}' 'c' }",
      '@top T { "a\nb" x } @tokens { x { std.digit+ } }',
      '@top T { a[closedBy=B] { "a" } }',
      '@top\nT { é }\né { "a" }\n@external specialize { "b" }\nspecial from "x" { K }',
    ]) {
      assertAgrees(text);
    }
  });
});

describe("Lezer: the generator's quirks", () => {
  for (const [quirk, text, theirs, ours] of [
    [
      "passes inherited tags on only with new lookaheads",
      '@top T { P "x" "1" | C ~k "x" "2" | B "x" "3" } P { C ~m ~k } C { A } A { "a" } B { "a" ~m }',
      "conflict",
      "ok",
    ],
    ["loses a marker after inlining two symbols", cases.find(({ name }) => QUIRKS.has(name)).text, "conflict", "ok"],
    [
      "loses an @inline rule inside another",
      '@top T { (a | "r") "x" } a[@inline] { b | "q" } b[@inline] { R | "s" } R { "r" }',
      "ok",
      "conflict",
    ],
  ]) {
    it(`${quirk}, and we do not`, () => {
      assert.deepEqual([askGenerator(text).verdict, verdictOf(text)], [theirs, ours]);
    });
  }
});
