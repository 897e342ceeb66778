import assert from "node:assert/strict";
import { ALL, EXPRESSIONS, textOf, viewsOf } from "../../../support/views";

describe("the table view", () => {
  const { ask } = viewsOf(EXPRESSIONS);
  const left = (filter) => [
    ask("table", { filter }).columns.join(" "),
    ask("tableWindow", { filter, rows: ALL, columns: ALL }).rows.map(({ state }) => state),
  ];

  it("gives just the window that is asked for", () => {
    const { rows } = ask("tableWindow", { rows: { start: 4, count: 1 }, columns: { start: 4, count: 3 } });
    assert.deepEqual(
      rows[0].cells.map(({ column, entries }) => [column, entries[0].text]),
      [
        [4, "s5"],
        [6, "8"],
      ],
    );
    assert.deepEqual(ask("tableWindow", { rows: { start: 50, count: 5 }, columns: ALL }), { rows: [] });
    assert.deepEqual(
      ask("tableWindow", { rows: { start: -2, count: 3 }, columns: ALL }).rows.map(({ row }) => row),
      [0],
    );
    assert.deepEqual(ask("productions", { rows: { start: 6, count: 9 } }).entries.map(textOf), ["F → id"]);
  });

  it("filters by state and by symbol", () => {
    assert.deepEqual(left("3 9-99"), ["+ * ( ) id $ E T F", [3, 9, 10, 11]]);
    assert.deepEqual(left("T"), ["T", [0, 4, 6]]);
    assert.deepEqual(left("I 5-7"), ["id", [6, 7]]);
    assert.deepEqual(left("nothing"), ["", []]);
    assert.deepEqual(ask("locateCell", { filter: "T", state: 6, symbol: "T" }), { row: 2, column: 0 });
    assert.equal(ask("locateCell", { filter: "T", state: 6, symbol: "F" }), null);
  });

  it("keeps its top row across an edit", () => {
    const { anchor } = ask("tableWindow", { rows: { start: 7, count: 2 }, columns: ALL });
    const edited = viewsOf(`E -> x y z\n${EXPRESSIONS}`);
    const { topRow } = edited.ask("table", { top: anchor });
    assert.notEqual(topRow, 7);
    assert.equal(textOf(edited.ask("state", { state: topRow }).kernel.entries[0]), "T → T * • F");
  });

  it("marks conflicts and settled cells, and goes round the conflicts both ways", () => {
    const mixed = viewsOf("%left +\ne -> e + e | e * e | n").ask;
    const { rows } = mixed("tableWindow", { conflictsOnly: true, rows: ALL, columns: ALL });
    assert.deepEqual(
      rows.map(({ cells }) => cells.map(({ mark }) => mark)),
      [
        ["settled", "conflict", undefined],
        ["conflict", "conflict", undefined],
      ],
    );
    assert.match(rows[0].cells[0].note, /left-associative/);
    const next = (params) => Object.values(mixed("nextConflict", params));
    assert.deepEqual(next({}), [5, 1, 0, 3]);
    assert.deepEqual(next({ from: { row: 5, column: 1 } }), [6, 0, 1, 3]);
    assert.deepEqual(next({ from: { row: 6, column: 1 } }), [5, 1, 0, 3]);
    assert.deepEqual(next({ from: { row: 5, column: 1 }, backward: true }), [6, 1, 2, 3]);
    assert.equal(ask("nextConflict"), null);
  });
});
