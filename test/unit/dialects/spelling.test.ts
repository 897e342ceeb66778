import assert from "node:assert/strict";
import { closestName } from "../../../server/src/dialects/spelling";

describe("closestName", () => {
  const NAMES = ["expr", "term", "statement", "Stmt", "stmts", "id"];
  for (const [name, meant] of [
    ["exp", "expr"],
    ["exrp", "expr"],
    ["xepr", "expr"],
    ["EXPR", "expr"],
    ["statmnt", undefined],
    ["statemnet", "statement"],
    ["stetemant", "statement"],
    ["stmt", "Stmt"],
    ["ID", "id"],
    ["if", undefined],
    ["then", undefined],
    ["expr", undefined],
  ]) {
    it(`takes ${name} for ${meant ?? "no slip"}`, () => assert.equal(closestName(name, NAMES), meant));
  }
});
