import assert from "node:assert/strict";
import { XMLValidator } from "fast-xml-parser";
import { DANGLING_ELSE, EXPRESSIONS, lrLens } from "./run";

describe("lr-lens sets", () => {
  it("gives nullable, FIRST and FOLLOW", () => {
    const grammar = "s -> o x\no -> y | ε\n";
    assert.deepEqual(lrLens("sets - --json", grammar).json().nonterminals.at(-1), {
      name: "o",
      nullable: true,
      first: ["y"],
      follow: ["x"],
    });
    assert.match(lrLens("sets -", grammar).stdout, /^o +│ yes +y +x$/m);
  });

  it("still answers for a grammar with an error, which goes to standard error", () => {
    const { status, stderr, json } = lrLens("sets - --json", "s -> a | 'b\n");
    assert.match(stderr, /^<stdin>:1:10: error: /);
    assert.ok(json().nonterminals.some(({ name }) => name === "s"));
    assert.equal(status, 1);
  });

  it("says that an empty file has no rules", () => {
    const { status, stdout, stderr } = lrLens("sets -");
    assert.deepEqual([status, stdout, stderr], [1, "", "<stdin>: error: It has no rules.\n"]);
  });
});

describe("lr-lens table", () => {
  it("gives the textbook's table", () => {
    const { states } = lrLens("table - --json", EXPRESSIONS).json();
    assert.equal(states.length, 12);
    assert.deepEqual(states[0].actions, { "(": ["s4"], id: ["s5"] });
    assert.deepEqual(states[0].gotos, { E: 1, T: 2, F: 3 });
    assert.match(lrLens("table -", EXPRESSIONS).stdout, /^State 5\n +F → id •.*^0 +│ +s4 +s5 +│ 1 +2 +3$/ms);
  });

  it("does not fail on a conflict", () => {
    assert.equal(lrLens("table -", DANGLING_ELSE).status, 0);
  });

  for (const [format, sign] of Object.entries({
    csv: /^\W*State,/,
    markdown: /^\| State /m,
    latex: /\\begin\{/,
    html: /<table/,
    dot: /^digraph/,
  })) {
    it(`writes ${format}`, () => assert.match(lrLens(`table - --format ${format}`, EXPRESSIONS).stdout, sign));
  }

  it("draws the automaton, and refuses one that is too large to show whole", () => {
    const { stdout } = lrLens("table - --format svg", EXPRESSIONS);
    assert.equal(XMLValidator.validate(stdout), true);
    assert.match(stdout, /State 11/);
    const { status, stderr } = lrLens("table - --format svg", `s -> ${"a ".repeat(1000)}`);
    assert.match(stderr, /--format dot/);
    assert.equal(status, 2);
  });

  it("gives the LL(1) table and the NFA", () => {
    assert.match(lrLens("table - --ll1", EXPRESSIONS).stdout, /^E +│ +1 or 2 +1 or 2$/m);
    assert.match(lrLens("table - --nfa --format dot", EXPRESSIONS).stdout, /label="ε"/);
  });
});

describe("lr-lens parse", () => {
  const parse = (grammar: string, input: string, ...flags: string[]) =>
    lrLens(["parse", "-", "--input", input, ...flags], grammar);

  it("gives the trace and the tree", () => {
    const { status, stdout } = parse(EXPRESSIONS, "id*id");
    assert.ok(
      stdout.endsWith("\nE\n└─ T\n   ├─ T\n   │  └─ F\n   │     └─ id\n   ├─ *\n   └─ F\n      └─ id\n\nAccepted.\n"),
      stdout,
    );
    assert.equal(status, 0);
    const actions = parse(EXPRESSIONS, "id * id", "--json")
      .json()
      .steps.map(({ action }) => action);
    assert.equal(actions.join(" "), "s5 r6 r4 s7 s5 r6 r3 r2 acc");
  });

  it("rejects, and names what was expected", () => {
    const { status, json } = parse(EXPRESSIONS, "id + )", "--json");
    assert.deepEqual([status, json().accepted, json().expected], [1, false, ["(", "id"]]);
    assert.match(parse(EXPRESSIONS, "id + banana").stdout, /banana/);
  });

  it("says where it passed a conflict, and takes the other branch on request", () => {
    const input = "if E then if E then other else other";
    assert.match(parse(DANGLING_ELSE, input).stdout, /^\(\*\) Step \d+: Conflict on else/m);
    assert.equal(parse(DANGLING_ELSE, input, "--json").json().tree.production, 1);
    assert.equal(parse(DANGLING_ELSE, input, "--json", "--choices", "1").json().tree.production, 2);
  });

  it("starts from the symbol named", () => {
    const grammar = "%start a b\n%%\na: 'x'; b: 'y';\n";
    assert.deepEqual(
      ["a", "b", "c"].map((start) => parse(grammar, "'y'", "--start", start).status),
      [1, 0, 2],
    );
  });

  it("draws the tree", () => {
    const { stdout } = parse(EXPRESSIONS, "id + id", "--format", "svg");
    assert.equal(XMLValidator.validate(stdout), true);
    assert.equal(stdout.match(/>id</g)!.length, 2);
  });

  it("prints a tree that is thousands of levels deep", () => {
    assert.match(parse("l -> l x | x\n", "x ".repeat(8000)).stdout, /\(depth 8000\) x$/m);
  });
});

describe("lr-lens classify", () => {
  it("gives each class, and a reason for each no", () => {
    const grammar = "S -> L = R | R\nL -> * R | id\nR -> L\n";
    const { status, json } = lrLens("classify - --json", grammar);
    assert.deepEqual(json(), { version: 1, classes: { ll1: false, lr0: false, slr1: false, lalr1: true, lr1: true } });
    assert.equal(status, 0);
    assert.match(lrLens("classify -", grammar).stdout, /^LR\(1\) +│ yes +14 +0$.*^Not SLR\(1\)\n.*FOLLOW\(R\)/ms);
  });
});
