import assert from "node:assert/strict";
import { TextDocument } from "vscode-languageserver-textdocument";
import { yacc } from "../../../../server/src/dialects/yacc";
import { Analysis } from "../../../../server/src/features/analysis";
import { rename } from "../../../../server/src/features/editing/rename";
import cases from "../../../fixtures/bison-cases.json";

function renamed(marked, name) {
  const text = marked.replace("‸", "");
  const edits = rename(new Analysis(text, { path: "a.y" }), marked.indexOf("‸"), name);
  return edits.refusal ?? TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);
}

describe("the index of a Yacc file", () => {
  it("finds a token in every declaration and in %prec, and leaves its alias", () => {
    assert.equal(
      renamed('%token ‸P "+"\n%left P\n%printer { P } P\n%%\ne: e "+" e %prec P | P;', "Q"),
      '%token Q "+"\n%left Q\n%printer { P } Q\n%%\ne: e "+" e %prec Q | Q;',
    );
  });

  it("renames an alias by itself, also where it was used before its declaration", () => {
    assert.equal(
      renamed('%left "+"\n%token P "+"\n%%\ne: ‸"+" P;', '"plus"'),
      '%left "plus"\n%token P "plus"\n%%\ne: "plus" P;',
    );
    assert.match(renamed('%token P "+"\n%%\ne: ‸"+";', "plus"), /double quotes/);
  });

  it("follows a symbol into the actions that name it, with brackets where the new name needs them", () => {
    assert.equal(
      renamed(
        '%type <i> t\n%%\ns: t { f($t.x, @t, $<i>[t], "$t"); /* $t */ } | t[u] { $u; };\n‸t: { $t = 1; };',
        "a.b",
      ),
      '%type <i> a.b\n%%\ns: a.b { f($[a.b].x, @[a.b], $<i>[a.b], "$t"); /* $t */ } | a.b[u] { $u; };\na.b: { $[a.b] = 1; };',
    );
  });

  it("keeps a label to its alternative, and a head's label to its rule", () => {
    const text = "%%\ns[r]: 'a'[x] { $r = $x; } | 'b'[x] { $r = $x; };";
    assert.equal(renamed(text.replace("[x", "[‸x"), "y"), "%%\ns[r]: 'a'[y] { $r = $y; } | 'b'[x] { $r = $x; };");
    assert.equal(renamed(text.replace("[r", "[‸r"), "q"), "%%\ns[q]: 'a'[x] { $q = $x; } | 'b'[x] { $q = $x; };");
  });

  it("refuses a clash, a bad name and a predefined token", () => {
    assert.match(renamed("%%\ns: ‸t; t: 'a';", "s"), /already/);
    assert.match(renamed("%%\ns: ‸t; t: 'a';", "1t"), /starts with a letter/);
    assert.match(renamed("%%\ns: ‸error;", "oops"), /predefined/);
  });

  it("lists blocks, comments and code", () => {
    const text = "%{ x %}\n%token A B /* c */\n%%\ns: A { y }\n | B ;\n%%/ z";
    const { blocks, opaque } = yacc.read(text).index();
    const spelt = ({ start, end }) => text.slice(start, end);
    assert.deepEqual(
      blocks.map(({ span }) => spelt(span)),
      ["%token A B", "s: A { y }\n | B ;"],
    );
    assert.deepEqual(
      blocks[0].children.map(({ name }) => name),
      ["A", "B"],
    );
    assert.deepEqual(
      opaque.map((each) => `${each.kind} ${spelt(each)}`),
      ["code %{ x %}", "comment /* c */", "code { y }", "code / z"],
    );
  });

  it("keeps its spans in order and inside the text, however a file is cut off", () => {
    for (const whole of Object.values(cases)) {
      for (let length = 0; length <= whole.length; length++) {
        const text = whole.slice(0, length);
        const reading = yacc.read(text);
        const { occurrences, opaque } = reading.index();
        for (const spans of [
          occurrences.map(({ span }) => span),
          opaque,
          ...reading.problems.map(({ span }) => [span]),
        ]) {
          const offsets = [0, ...spans.flatMap(({ start, end }) => [start, end]), length];
          assert.deepEqual(
            offsets,
            offsets.toSorted((a, b) => a - b),
            text,
          );
        }
      }
    }
  });
});
