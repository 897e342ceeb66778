import assert from "node:assert/strict";
import { DANGLING_ELSE, EXPRESSIONS, viewsOf } from "../../../support/views";

describe("the automaton's graph", () => {
  it("shows a small automaton whole, with its conflicts marked", () => {
    const { nodes, edges } = viewsOf(EXPRESSIONS).ask("graph");
    assert.deepEqual([nodes.length, edges.length, nodes.some(({ hidden }) => hidden !== 0)], [12, 22, false]);
    const conflicted = viewsOf(DANGLING_ELSE)
      .ask("graph", { focus: 99 })
      .nodes.filter((node) => node.conflicted);
    assert.deepEqual(
      conflicted.flatMap(({ lines }) => lines.map(({ text, conflicted }) => conflicted && text)),
      ["S → if E then S •", "S → if E then S • else S"],
    );
  });

  it("shows a neighbourhood of a large one, and more of it each time a state is expanded", () => {
    const { ask } = viewsOf(`s -> ${Array.from({ length: 90 }, (_, at) => `k${at} x`).join(" | ")}`);
    const views = [[], [0], [0, 0, 9999]].map((expanded) => ask("graph", { focus: 0, expanded }));
    assert.deepEqual(
      views.map(({ nodes }) => [nodes.length, nodes[0].hidden]),
      [
        [11, 81],
        [21, 71],
        [31, 61],
      ],
    );
    for (const { nodes, edges, total } of views) {
      const ids = nodes.map(({ id }) => id);
      assert.ok(total === 182 && edges.every(({ from, to }) => ids.includes(from) && ids.includes(to)));
    }
    assert.equal(ask("itemNfa"), null);
  });

  it("has an NFA whose subset construction is the LR(0) automaton", () => {
    const { ask } = viewsOf(EXPRESSIONS);
    const { nodes, edges } = ask("itemNfa");
    const close = (items) => {
      const set = new Set(items);
      for (const item of set)
        for (const { from, to, kind } of edges) if (from === item && kind === "epsilon") set.add(to);
      return [...set].sort().join();
    };
    const subsets = new Set([close(nodes.filter(({ start }) => start).map(({ id }) => id))]);
    for (const subset of subsets) {
      const moves = edges.filter(({ from, kind }) => kind !== "epsilon" && subset.split(",").includes(`${from}`));
      for (const { label } of moves)
        subsets.add(close(moves.filter((move) => move.label === label).map(({ to }) => to)));
    }
    const asText = (lines) =>
      lines
        .map(({ text }) => text)
        .sort()
        .join("; ");
    assert.deepEqual(
      new Set([...subsets].map((subset) => asText(subset.split(",").map((id) => nodes[id].lines[0])))),
      new Set(ask("graph", { method: "lr0" }).nodes.map(({ lines }) => asText(lines))),
    );
  });
});
