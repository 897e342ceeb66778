import fc from "fast-check";
import assert from "node:assert/strict";
import { jsonPieces } from "../../../server/src/cli/json";

const write = (value: unknown) => [...jsonPieces(value)].join("");

describe("JSON in pieces", () => {
  it("means what JSON.stringify means", () => {
    fc.assert(
      fc.property(fc.jsonValue({ stringUnit: "binary" }), (value) => {
        assert.deepEqual(JSON.parse(write(value)), JSON.parse(JSON.stringify(value)));
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it("leaves out undefined fields, and writes any iterable as an array", () => {
    assert.equal(write({ a: undefined, b: new Set([{ c: 1 }, 2]).values() }), '{"b":[{"c":1},2]}');
  });

  it("writes a tree of any depth", () => {
    let tree: unknown = "x";
    for (let depth = 0; depth < 50_000; depth++) tree = { children: [tree] };
    assert.equal(write(tree), `${'{"children":['.repeat(50_000)}"x"${"]}".repeat(50_000)}`);
  });

  it("escapes what would steer a terminal", () => {
    assert.equal(write({ "\x9b": "\x1b\u202e" }), String.raw`{"\u009b":"\u001b\u202e"}`);
  });
});
