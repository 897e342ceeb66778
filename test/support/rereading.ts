import assert from "node:assert/strict";
import { crc32 } from "node:zlib";
import { Analysis } from "../../server/src/features/analysis";
import { holds, occurrenceAt } from "../../server/src/features/editing/occurrences";
import { seededDice } from "./seededDice";

const PIECES = [
  ..."| ; : , -> = ( ) [ ] { } < > ' \" \\ * $ @ # // /* */ %% %{ %} $$ $1 $9 @2 $<t>1 $a [a] '+' '\\53' \"plus\" é".split(
    " ",
  ),
  ...[
    "\n",
    "\r\n",
    " ",
    "\u00a0",
    " error ",
    " %empty ",
    " %prec a ",
    " %dprec 1 ",
    " { yyerrok; } ",
    " = f($1); ",
    "$this->",
  ],
  ...[
    '\n%token a "plus" ;\n',
    "\n%left a '+' ;\n",
    "\n%type <t> a ;\n",
    "\n%start a ;\n",
    "\n%glr-parser\n",
    "\na: ;\n",
  ],
];

/** Some are getters, which `JSON.stringify` passes over. */
const PRODUCTION_FIELDS = [
  ...(["lhs", "rhs", "span", "rhsSpans", "precedenceSymbol", "expected"] as const),
  ...(["dynamicPrecedence", "merger", "endsRecovery", "clearsLookahead"] as const),
];

/** The texts that an author goes through: keys, pastes and deletions, near each other or not, and undoing. */
function* editedTexts(original: string, seed: number, count: number): Generator<string> {
  const dice = seededDice(seed);
  let [text, cursor, pending] = [original, 0, ""];
  for (let step = 0; step < count; step++) {
    const excerpt = (length: number): string => text.substr(dice(text.length), 1 + dice(length));
    const replace = (length: number, newText: string): void => {
      text = text.slice(0, cursor) + newText + text.slice(cursor + length);
      cursor += newText.length;
    };
    if (pending !== "") {
      replace(0, pending[0]);
      pending = pending.slice(1);
    } else {
      // Without undoing, a text would soon be all faults, and no rule would be kept.
      if (dice(3) === 0) text = original;
      if (dice(4) > 0) cursor = dice(text.length + 1);
      // Edits in actions and comments have a way of their own.
      const opening = dice(3) === 0 ? text.slice(cursor).search(/\{|\/[*/]/) : -1;
      if (opening >= 0) cursor = Math.min(text.length, cursor + opening + dice(6));
      const kind = dice(8);
      if (kind < 2) replace(0, PIECES[dice(PIECES.length)]);
      else if (kind === 2) replace(1, PIECES[dice(PIECES.length)][0]);
      else if (kind === 3) replace(1 + dice(dice(2) ? 3 : 60), "");
      else if (kind === 4) replace(0, excerpt(80));
      else if (kind === 5) pending = dice(2) ? excerpt(8) : PIECES[dice(PIECES.length)];
      else if (kind === 6) text = text.replaceAll(/\w+/.exec(excerpt(30))?.[0] ?? "a", dice(2) ? "a" : "renamed");
      else replace(0, " ");
    }
    yield text;
  }
}

/** All that a snapshot says of its text, as data that is no longer tied to it. */
export function everythingRead(analysis: Analysis): string {
  const { text, reading, grammar } = analysis;
  const { dialect, problems, hasGaps, notAnalysed } = reading;
  const index = reading.index();
  const rewriter = reading.rewriter?.();
  const written = grammar?.productions.map((production) => {
    const alternative = rewriter?.alternativeOf(production);
    const values = [rewriter?.actionOf(production), production.rhs.map((_, at) => rewriter?.readsOf(production, at))];
    return [values, alternative && { ...alternative, rule: { ...alternative.rule, alternatives: [] } }];
  });
  const values = Array.from(text.slice(0, 5000).matchAll(/[$@]/g), ({ index: at }) => index.valueAt?.(at));
  const symbols = grammar?.symbols.map(({ name, span, precedence, helper }) => ({ name, span, precedence, helper }));
  const [productions, uselessProductions] = [grammar?.productions, grammar?.uselessProductions].map((list) =>
    list?.map((production) => PRODUCTION_FIELDS.map((field) => production[field])),
  );
  const signature = grammar?.policy.signature();
  return JSON.stringify({
    dialect,
    problems,
    hasGaps,
    notAnalysed,
    grammar: { ...grammar, symbols, productions, uselessProductions, policy: signature },
    index,
    written,
    values,
    table: grammar && tableOf(analysis),
  });
}

/** With its state numbers. */
function tableOf(analysis: Analysis) {
  const { automaton, stateCount, settled, conflictPairs } = analysis.table();
  const lists = [automaton.core, automaton.cores.kernels.values, automaton.transitions.values];
  const cells = [...settled].map(([state, byToken]) => [state, [...byToken]]);
  return { stateCount, states: lists.map((list) => crc32(list)), cells: crc32(JSON.stringify(cells)), conflictPairs };
}

/** Each text is read after an earlier one, which is not always the last, and must give what it gives by itself. */
export function checkRereading(path: string, original: string, seed: number, count: number): void {
  const dice = seededDice(seed + 1);
  const kept = [
    { analysis: new Analysis(original, { path }), expected: everythingRead(new Analysis(original, { path })) },
  ];
  const check = ({ analysis, expected }: (typeof kept)[number]): void => {
    const index = analysis.reading.index();
    const offsets = Array.from({ length: 20 }, () => dice(analysis.text.length + 1));
    for (const [offset, early] of offsets.map((each) => [each, occurrenceAt(index, each)] as const))
      assert.equal(
        early,
        index.occurrences.findLast(({ span }) => holds(span, offset)),
        `${offset}:\n${analysis.text}`,
      );
    const found = everythingRead(analysis);
    if (found !== expected)
      assert.deepEqual(JSON.parse(found), JSON.parse(expected), `Seed ${seed}:\n${analysis.text}`);
  };
  for (const text of editedTexts(original, seed, count)) {
    const earlier = kept[dice(4) > 0 ? kept.length - 1 : dice(kept.length)].analysis;
    kept.push({
      analysis: new Analysis(text, { path }, earlier),
      expected: everythingRead(new Analysis(text, { path })),
    });
    // Only a table that has been built can be handed on.
    if (dice(2) === 0 && kept.at(-1)!.analysis.grammar) kept.at(-1)!.analysis.table();
    // A snapshot is looked at only after later ones have been made from it.
    if (kept.length > 4) check(kept.shift()!);
  }
  kept.forEach(check);
}
