import assert from "node:assert/strict";
import { analyse } from "./outcome";

const TEXT = `@precedence { item @left }
@dialects { item }
@top T { list<item> | kw<"if"> Block { item ~item } }
// a comment
list<item> { item (!item "," item)* }
kw<word> { @specialize[@name={word}]<Name, word> }
@skip {} {
  item { Name | Indent }
}
@external tokens indentation from "./x" { Indent }
@tokens {
  Name[@dialect=item] { letter+ }
  letter { $[a-z] }
  @precedence { Name, "," }
}
`;

describe("Lezer: source index", () => {
  const { reading, grammar } = analyse(TEXT);
  const index = reading.index();
  const entitiesNamed = (wanted) => index.entities.filter(({ name }) => name === wanted);
  const lineOf = ({ span }) => TEXT.slice(0, span.start).split("\n").length;
  const symbolsOf = (name) => entitiesNamed(name)[0].symbols.map((symbol) => grammar.symbols[symbol].name);

  it("keeps a rule, a parameter, a precedence, a tag and a dialect of one name apart", () => {
    const uses = entitiesNamed("item").map((entity) => {
      const occurrences = index.occurrences.filter((each) => each.entity === entity);
      return `${entity.kind} ${occurrences.map((each) => lineOf(each) + (each.role === "definition" ? "*" : "")).join(" ")}`;
    });
    assert.deepEqual(uses.sort(), ["label 1* 5", "label 2* 12", "label 3", "nonterminal 3 3 8*", "parameter 5* 5 5"]);
  });

  it("finds a parameter in a prop, and tokens in a precedence list", () => {
    const linesOf = (name) => index.occurrences.filter(({ entity }) => entity.name === name).map(lineOf);
    assert.deepEqual(["word", "Name", "letter", '","'].map(linesOf), [
      [6, 6, 6],
      [6, 8, 12, 14],
      [12, 13],
      [5, 14],
    ]);
  });

  it("leads from names to the symbols that they became", () => {
    assert.deepEqual(["list", "kw", "Block", "Indent", '"if"'].map(symbolsOf), [
      ["list<item>"],
      ['"if"'],
      ["Block"],
      ["Indent"],
      ['"if"'],
    ]);
  });

  it("says why a rule is not among the symbols", () => {
    const { entities } = analyse('@top T { a b c } a { "x" | "y" } b { "x" | "y" } c { "x" "y" }').reading.index();
    const remarks = ["a", "b", "c"].map(
      (wanted) => entities.find(({ name }) => name === wanted).remark?.split(/[,:]/)[0],
    );
    assert.deepEqual(remarks, ["It is merged with b", undefined, "It is inlined"]);
  });

  it("says what kind of label each is", () => {
    assert.deepEqual(
      entitiesNamed("item").flatMap(({ remark }) => remark ?? []),
      ["Precedence 1 of 1 (the first is the strongest), @left.", "A dialect.", "An ambiguity marker."],
    );
  });

  it("outlines rules and sections", () => {
    const outline = index.blocks.map(({ name, children }) =>
      children ? `${name} (${children.map((child) => child.name)})` : name,
    );
    assert.deepEqual(outline, [
      "@precedence",
      "@dialects",
      "T",
      "list<item>",
      "kw<word>",
      "@skip scope (item)",
      "@external tokens indentation (Indent)",
      "@tokens (Name,letter)",
    ]);
  });

  it("offers only labels after a marker's sign", () => {
    const choices = (after) => index.choicesAt(TEXT.indexOf(after) + after.length)?.map(({ meaning }) => meaning);
    assert.deepEqual(["(!", " ~it", "@dialect=", "list<"].map(choices), [
      ["A precedence"],
      ["An ambiguity marker"],
      ["A dialect"],
      undefined,
    ]);
  });

  it("accepts as a name what the generator does", () => {
    const isAccepted = (name) => index.objectToName(name, index.occurrences[0]) === undefined;
    assert.deepEqual(["a-b", "größe", "2nd", "_", "a.b", ""].map(isAccepted), [true, true, true, false, false, false]);
  });
});
