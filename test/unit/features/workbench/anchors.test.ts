import assert from "node:assert/strict";
import { EXPRESSIONS, textOf, viewsOf } from "../../../support/views";

describe("an anchor", () => {
  const { anchor } = viewsOf(EXPRESSIONS).ask("state", { state: 10 });
  const kernelIn = (text) => viewsOf(text).ask("state", { state: anchor }).kernel.entries.map(textOf);

  it("survives renumbering, a changed prefix, and a changed item", () => {
    assert.deepEqual(kernelIn(`E -> x y z\n${EXPRESSIONS}`), ["T → T * F •"]);
    assert.deepEqual(kernelIn(`P -> begin E end\n${EXPRESSIONS}`), ["T → T * F •"]);
    assert.deepEqual(kernelIn(EXPRESSIONS.replace("* F", "* F !")), ["T → T * F • !"]);
  });

  it("falls back to the start in another grammar", () => {
    assert.deepEqual(kernelIn("s -> x"), ["s' → • s"]);
  });
});
