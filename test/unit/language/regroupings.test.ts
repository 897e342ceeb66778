import assert from "node:assert/strict";
import { conflictsOf } from "../../../server/src/conflicts/causes";
import { Analysis } from "../../../server/src/features/analysis";
import { Diagnosis } from "../../../server/src/features/diagnostics";
import { jsonProductions } from "../../../server/src/features/shown";
import { overruledActions } from "../../../server/src/language/lostActions";
import { Regroupings } from "../../../server/src/language/regroupings";
import { explainRejection } from "../../../server/src/language/rejection";
import { naiveParser, shortSentences } from "../../support/oracles/shortSentences";
import { seededDice } from "../../support/seededDice";

const OPERATORS = ["'p'", "'q'", "'r'"];
const OF_OPERAND = ["e # e", "e # e", "# e", "e #", "e e", "e # e # e", "# e #", "# e # e", "e maybe # e", "sum"];
const OF_START = ["e", "e", "e", "e # 'z'", "# e", "e e", "e # e 'z'", "sum 'z'", "e maybe"];

function operatorGrammar(seed: number): string {
  const dice = seededDice(seed);
  const some = (forms: string[], count: number): string =>
    Array.from({ length: count }, () => forms[dice(forms.length)].replaceAll("#", () => OPERATORS[dice(3)])).join(
      " | ",
    );
  const levels = OPERATORS.map((token) => `${["%left", "%right", "%left", "%nonassoc", "%token"][dice(5)]} ${token}`);
  const rules = `s: ${some(OF_START, 1)} ; e: 'x' | ${some(OF_OPERAND, 2 + dice(2))} ; sum: ${some(["e # e"], 1)} ;`;
  return `${levels.join("\n")}\n%%\n${rules} maybe: | ${OPERATORS[dice(3)]} ;`;
}

/** Whether each action that the table lost, by precedence or by default, is made up for. */
function verdictsOn(text: string): boolean[] {
  const { table, counterexamples } = new Diagnosis(new Analysis(text, { path: "a.y" })).review;
  const byDefault = counterexamples.causes
    .flatMap((cause) => [...conflictsOf(cause)])
    .map(({ state, token, second }) => ({ states: [state], token, choice: second }));
  return [...overruledActions(table), ...byDefault].map((target) => new Regroupings(table).makeUpFor(target));
}

describe("choices that only regroup", () => {
  for (const [what, text, isHarmless] of [
    ["a calculator", "%left '+'\n%right '^'\n%left '!'\n%%\ne: 'x' | e '+' e | e '^' e | '+' e | e '!' ;", true],
    ["conflicts between operators", "%%\ne: 'x' | e '+' e | e '*' e | '(' e ')' ;", true],
    ["operators in rules of their own", "%left '+'\n%%\ne: 'x' | sum ; sum: e '+' e ;", true],
    ["%nonassoc", "%nonassoc '<'\n%%\ne: 'x' | e '<' e ;", false],
    ["an operator that also closes a bracket", "%right '>'\n%%\ns: '<' e '>' 'y' ; e: 'x' | e '>' e ;", false],
    ["a longer rule with the same start", "%left '-' '!'\n%%\ne: 'x' | '-' e | '-' e '!' 'y' ;", false],
  ] as const) {
    it(`are ${isHarmless ? "" : "not "}proved harmless for ${what}`, () => {
      assert.deepEqual([...new Set(verdictsOn(text))], [isHarmless]);
    });
  }

  it("are never where an enumerated sentence is lost", () => {
    const seen = { harmless: 0, losing: 0, losingBesideHarmless: 0 };
    for (let seed = 0; seed < 300; seed++) {
      const text = operatorGrammar(seed);
      const analysis = new Analysis(text, { path: "a.y" });
      const parse = naiveParser(analysis);
      const lost = shortSentences(jsonProductions(analysis.grammar), 6).filter((each) => !parse(each).accepted);
      const verdicts = verdictsOn(text);
      if (verdicts.every(Boolean)) assert.deepEqual(lost, [], text);
      const regroupings = new Regroupings(analysis.table());
      for (const names of lost.slice(0, 12)) {
        const tokens = names.map((name) => analysis.grammar.symbols.findIndex((symbol) => symbol.name === name));
        const { turn } = explainRejection(analysis.parser(), { entry: 0, tokens }).loss;
        assert.ok(!regroupings.makeUpFor({ ...turn, states: [turn.state] }), `${text}\n${names.join(" ")}`);
      }
      seen.harmless += Number(verdicts.length > 0 && verdicts.every(Boolean));
      seen.losing += Number(lost.length > 0);
      seen.losingBesideHarmless += Number(lost.length > 0 && verdicts.includes(true));
    }
    assert.ok(Math.min(...Object.values(seen)) >= 10, JSON.stringify(seen));
  });
});
