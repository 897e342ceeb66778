import assert from "node:assert/strict";
import { codeBlock, inlineCode, plainText } from "../../../server/src/features/markdown";

describe("Markdown escaping", () => {
  it("leaves no markup in plain text", () => {
    assert.equal(plainText("[a](command:b) <i>\n*c*"), "\\[a\\]\\(command\\:b\\) \\<i\\>\\\\u000a\\*c\\*");
  });

  it("fences inline code with more backticks than it holds", () => {
    assert.deepEqual(["a", "'`'", "``x"].map(inlineCode), ["`a`", "``'`'``", "``` ``x ```"]);
  });

  it("lets no line close a block", () => {
    assert.equal(codeBlock("a\n```\n<b>"), "````text\na\n```\n<b>\n````");
  });

  it("shows terminal escapes and reordering marks", () => {
    assert.equal(inlineCode("\x1b[0m\r\u202e"), "`\\u001b[0m\\u000d\\u202e`");
  });
});
