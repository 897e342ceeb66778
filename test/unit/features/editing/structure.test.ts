import assert from "node:assert/strict";
import { Analysis } from "../../../../server/src/features/analysis";
import { foldingRanges } from "../../../../server/src/features/editing/folding";
import { flatOutline, outline } from "../../../../server/src/features/editing/outline";
import { SEMANTIC_LEGEND, semanticTokens } from "../../../../server/src/features/editing/semanticTokens";

describe("outline", () => {
  const names = (symbols) => symbols.map(({ name, children }) => (children?.length ? [name, names(children)] : name));
  for (const [text, expected] of [
    ["%token a b\ns -> a t\nt -> b", [["%token", ["a", "b"]], "s", "t"]],
    ["%token A\n%%\ns : A ;", [["%token", ["A"]], "s"]],
    ["@top T { A }\n@tokens { A { 'a' } }", ["T", ["@tokens", ["A"]]]],
  ]) {
    it(`of ${JSON.stringify(text)}`, () => assert.deepEqual(names(outline(new Analysis(text))), expected));
  }

  it("can be flat", () => {
    const symbols = flatOutline(new Analysis("%token a\ns -> a"), "file:///a");
    const rows = symbols.map(({ name, containerName, location }) => [name, containerName, location.range.start.line]);
    assert.deepEqual(rows, [
      ["%token", undefined, 0],
      ["a", "%token", 0],
      ["s", undefined, 1],
    ]);
  });
});

describe("folding", () => {
  for (const [text, expected] of [
    ["# a\n# b\n\n# c\ns -> a # d\n  # e\n  | t\nt -> b\n/* f\n */", ["0-1 comment", "4-6", "8-9 comment"]],
    ["s : a\n | b\n | t ; t : c\n | d ;", ["0-1", "2-3"]],
    ["%{\nint a;\n%}\n%%\ns\n : 'a' {\n f();\n }\n ;", ["0-2", "4-8", "5-7"]],
    ["@top T { A }\n@tokens {\n A {\n 'a'\n }\n}", ["1-5", "2-4"]],
  ]) {
    it(`of ${JSON.stringify(text)}`, () => {
      const ranges = foldingRanges(new Analysis(text));
      assert.deepEqual(
        ranges.map(({ startLine, endLine, kind = "" }) => `${startLine}-${endLine} ${kind}`.trim()),
        expected,
      );
    });
  }
});

describe("semantic tokens", () => {
  function coloured(text, within?) {
    const { data } = semanticTokens(new Analysis(text), within);
    const words = [];
    for (let [at, line, column] = [0, 0, 0]; at < data.length; at += 5) {
      line += data[at];
      column = data[at + 1] + (data[at] === 0 ? column : 0);
      const word = text.split("\n")[line].slice(column, column + data[at + 2]);
      words.push(`${word} ${SEMANTIC_LEGEND.tokenTypes[data[at + 3]]}${data[at + 4] ? " declaration" : ""}`);
    }
    return words;
  }

  it("colour each letter of a run-together word, after astral characters too", () => {
    assert.deepEqual(coloured("S->𝑎S\n |b"), ["S function declaration", "𝑎 enumMember", "S function", "b enumMember"]);
  });

  it("keep to a range", () => {
    assert.deepEqual(coloured("s -> a\n | b s", { start: 7, end: 11 }), ["b enumMember"]);
  });

  it("colour parameters", () => {
    assert.deepEqual(coloured("a<x> { x }\n@top T { }").slice(1, 3), ["x parameter declaration", "x parameter"]);
  });
});
