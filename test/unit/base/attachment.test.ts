import assert from "node:assert/strict";
import { Attachment } from "../../../server/src/base/attachment";

describe("an attachment", () => {
  it("belongs to one owner, apart from its others", () => {
    const [colours, sizes] = [new Attachment(), new Attachment()];
    const [owner, other] = [{}, Object.freeze([])];
    colours.set(owner, "red").set(other, undefined);
    sizes.set(owner, 3);
    colours.delete(owner);
    assert.deepEqual(
      [colours.has(owner), sizes.get(owner), colours.has(other), sizes.has(other)],
      [false, 3, true, false],
    );
  });

  it("is no part of the owner's copies or comparisons", () => {
    const colours = new Attachment();
    const owner = { name: "a" };
    colours.set(owner, "red");
    assert.deepEqual(owner, { name: "a" });
    assert.equal(colours.has({ ...owner }), false);
  });
});
