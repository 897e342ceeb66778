import assert from "node:assert/strict";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Analysis } from "../../../server/src/features/analysis";
import { checkRereading, everythingRead } from "../../support/rereading";
import { SAMPLE_TEXTS } from "../../support/sampleTexts";

const YACC = `%union { int t; char *u; }
%token <t> NUMBER 300 PLUS "plus"
%token <u> NAME
%type <t> sum term list
%left PLUS '-'
%%
list[all]: %empty { $$ = 0; } /* none */
  | list[rest] sum ';' { $all = $rest + $sum; }
  | list error ';' { yyerrok; $$ = $1; }
  ;
// Sums.
sum: /* first */ sum "plus" term { $$ = $1 + $3; @$ = @1; }
  | sum '-' term %prec PLUS { $$ = $1 - $3; /* } */ }
  | term
term: NUMBER | '(' sum ')' { $$ = $2; } | call { $$ = '}'; } ;
call: NAME { enter($1); } '(' arguments '\\51' ;
%token LATE "late" ;
arguments: | arguments _("late") sum ; | a ;
a: b 'x' ;
b: "loose" | ;
%%
int main() { return 0; }
`;

/** The same without faults, and with a rule's own count after the edits. */
const CLEAN = YACC.replace(/^call:.*/m, () => "call: NAME { enter($1); } '(' arguments '\\51' { $$ = 0; } ;")
  .replace("sum term list", "sum term list call")
  .replace('b: "loose"', 'b: "loose" /* last */ %expect 0');
/** Its values have no types, and nothing shows that it is for Bison. */
const UNTYPED =
  "%%\na: b 'x' { $$ = $1; } | /* none */ ; // end\nb: { f(); } 'y' { g(); } | 'z' { h($1); } ;\n%%\nend\n";

const PLAIN = `%token id num ;
%left '+' ;
/* A list
   of sums. */ list : list sum ';' | %empty ;
sum : sum '+' term # left
  | term ;
  | '-' term %prec '+' ;
term -> id | num | ( sum )
(1) call -> id ( arguments )
arguments ::= ε
  | arguments , sum
`;
const EBNF = "%ebnf\ns -> (a | b)+ c? .\na -> 'x' s* .\n// none\nb -> 'y' .\nc -> a b .\n";
const LETTERS = "S -> A B\nA -> a\nB -> b\nC -> c\n";

const read = (text, earlier?) => new Analysis(text, { path: "a.y" }, earlier);

describe("rereading", () => {
  it("gives what a whole reading gives, in a Yacc file with a little of everything", () => {
    for (let seed = 0; seed < 9; seed++) checkRereading("a.y", [YACC, CLEAN, UNTYPED][seed % 3], seed, 50);
  });

  it("gives what a whole reading gives, in plain files with a little of everything", () => {
    for (let seed = 0; seed < 12; seed++) checkRereading("a.grammar", [PLAIN, EBNF, LETTERS][seed % 3], seed, 50);
  });

  for (const [what, original, from, to] of [
    ["%ebnf comes below it", EBNF.replace("%ebnf\n", ""), "c ->", "%ebnf\nc ->"],
    ["most rules lose their terminators", EBNF, "b -> 'y' .\nc -> a b .", "b -> 'y'\nc -> a b\nd -> c"],
    ["words below it are run together", "S -> ab\nA -> a\nB -> b\nC -> c\n", "C -> c", "C -> aAB"],
    ["the line below it becomes an alternative", LETTERS, "B -> b", "| b"],
    ["a comment above it is closed", LETTERS.replace("A ->", "/* A ->"), "C ->", "*/ C ->"],
    ["its line starts inside a comment", "S -> a /* x\n*/ A -> b\n", "-> b", "-> c"],
  ]) {
    it(`reads a plain rule anew when ${what}`, () => {
      const texts = [original, original.replace(from, to)];
      assert.notEqual(texts[0], texts[1]);
      const readPlain = (text, earlier?) => new Analysis(text, { path: "a.grammar" }, earlier);
      for (const [before, after] of [texts, texts.toReversed()])
        assert.equal(everythingRead(readPlain(after, readPlain(before))), everythingRead(readPlain(after)));
    });
  }

  it("shares the plain rules above an edit", () => {
    const earlier = new Analysis(PLAIN, { path: "a.grammar" });
    const later = new Analysis(PLAIN.replace(", sum", ", term"), { path: "a.grammar" }, earlier);
    assert.equal(later.grammar.productions[3].span, earlier.grammar.productions[3].span);
  });

  for (const [dialect, texts] of Object.entries(SAMPLE_TEXTS)) {
    it(`gives what a whole reading gives, in the ${dialect} samples`, () => {
      const path = dialect === "yacc" ? "a.y" : "a.grammar";
      texts.forEach((text, seed) => checkRereading(path, text, seed, dialect === "yacc" ? 4 : 1));
    });
  }

  for (const [what, from, to] of [
    ["an alias is parted from its token", 'PLUS "plus"', "PLUS"],
    ["a symbol loses its type", "%type <t> sum term", "%type <t> sum"],
    ["a head becomes a token", "NAME\n", "NAME a\n"],
    ["a character's code is taken", "NUMBER 300", "NUMBER 120"],
    ["the next head loses its colon", "b:", "b"],
    ["the next head's colon is doubled", "b:", "b::"],
    ["the first use of error goes", "list error ';'", "list ';'"],
    ["a rule's last token no longer gives its precedence", "%left", "%no-default-prec\n%left"],
    ["a %prec loses its token", "%left PLUS '-'", "%left '-'\n%nterm PLUS"],
    ["a string becomes an alias further down", '%token LATE "late"', '%token LATE "plus"'],
    ["a nonterminal loses its rules", "\nb:", "\nc:"],
    ["a comma follows a head", "sum: /* first */", "sum:, /* first */"],
    ["a comment is opened above", "// Sums.", "/* Sums."],
    ["many braces are left open above", "%%\n", `%%\n${"z: { {\n;\n".repeat(9)}`],
  ]) {
    it(`reads an untouched rule anew when ${what}`, () => {
      const text = YACC.replace(from, to);
      assert.notEqual(text, YACC);
      assert.equal(everythingRead(read(text, read(YACC))), everythingRead(read(text)));
      assert.equal(everythingRead(read(YACC, read(text))), everythingRead(read(YACC)));
    });
  }

  for (const [where, original, from, edited] of [
    ["an action", UNTYPED, "h($1);", (key) => `h($1); ${key};`],
    ["a rule", CLEAN, "b 'x'", (key) => `b 'x' "${key}"`],
  ] as const) {
    it(`lets go of earlier texts through a run of edits in ${where}`, async () => {
      setFlagsFromString("--expose-gc");
      let analysis = read(original);
      const symbols = [];
      for (let key = 0; key < 20; key++) {
        const text = original.replace(from, () => edited(key));
        analysis = read(text, analysis);
        analysis.reading.rewriter();
        symbols.push(new WeakRef(analysis.grammar.symbols.at(-1)));
      }
      await setImmediate();
      runInNewContext("gc")();
      assert.equal(symbols.at(-1).deref(), analysis.grammar.symbols.at(-1));
      // V8 may hold a few for the code that it is optimising.
      assert.ok(symbols.filter((each) => each.deref()).length <= 5);
    });
  }

  it("keeps the numbered rules through an edit in an action, a comment or the epilogue", () => {
    const earlier = read(CLEAN);
    assert.deepEqual(
      earlier.reading.problems.filter(({ code }) => code !== "unused-symbol"),
      [],
    );
    for (const [from, to] of [
      ["$1 - $3", "-$3"],
      ["first", "the first"],
      ["Sums.", ""],
      ["return 0", "return"],
    ]) {
      const text = CLEAN.replace(from, to);
      const later = read(text, earlier);
      assert.equal(later.grammar.productions.at(-1).rhs, earlier.grammar.productions.at(-1).rhs, from);
      assert.equal(everythingRead(later), everythingRead(read(text)));
    }
  });

  for (const [what, original, from, to] of [
    ["a value out of range", CLEAN, "$1 - $3", "$1 - $4"],
    ["a value without a type", CLEAN, "$1 - $3", "$1 - $2"],
    ["a recovery macro", CLEAN, "yyerrok", "yyerror"],
    ["a brace", CLEAN, "$1 - $3", "$1 } { $3"],
    ["an open quote", CLEAN, "$1 - $3", "$1 ' $3"],
    ["the end of a comment", CLEAN, "first", "fi */ rst"],
    ["a line break in a line comment", CLEAN, "Sums", "Su\nms"],
    ["a use of a mid-rule value", UNTYPED, "g()", "g($1)"],
    ["a type in an untyped grammar", UNTYPED, "h($1)", "h($<t>1)"],
    [
      "an untyped value before a typed one",
      UNTYPED.replace("h($1)", "h($<t>1)").replace("$$ = $1", "e()"),
      "e()",
      "e($1)",
    ],
    ["a sign of another generator", UNTYPED.replace("h($1)", "h($x)").replace("none", "$this->"), "$this", "this"],
  ]) {
    it(`sees ${what} come and go in an action or comment`, () => {
      const texts = [original, original.replace(from, to)];
      assert.notEqual(texts[0], texts[1]);
      for (const [before, after] of [texts, texts.toReversed()])
        assert.equal(everythingRead(read(after, read(before))), everythingRead(read(after)));
    });
  }

  it("does not scan the rules before an edit again", () => {
    const earlier = read(YACC);
    const later = read(YACC.replace("b 'x'", "b 'y'"), earlier);
    assert.equal(later.grammar.productions[5].rhsSpans, earlier.grammar.productions[5].rhsSpans);
  });
});
