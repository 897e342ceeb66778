import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { ROOT } from "../../scripts/root";
import { scratchFolder } from "../../scripts/scratch";

describe("the language server in Neovim, set up as the manual says", () => {
  let report;

  before(() => {
    const home = scratchFolder({
      "init.lua": /```lua\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/other-editors.md"), "utf8"))![1],
      // Neovim counts bytes and the protocol UTF-16 units, so the wide characters test the positions.
      "a.grammar": "S → if 𝔼 then S\n  | if 𝔼 then S else S\n  | other\n",
    }).path;
    symlinkSync(join(ROOT, "dist/cli.js"), join(home, "lr-lens"));
    execFileSync("nvim", ["--headless", "-n", "-u", "init.lua", "a.grammar", "-S", join(__dirname, "neovim.lua")], {
      cwd: home,
      env: { PATH: `${home}${delimiter}${process.env.PATH}`, HOME: home },
      stdio: ["ignore", "pipe", "pipe"],
      timeout: 240_000,
    });
    report = JSON.parse(readFileSync(join(home, "report.json"), "utf8"));
    assert.equal(report.failure, undefined);
  });

  it("shows the conflict on its alternative", () => {
    assert.deepEqual(
      report.diagnostics.map(({ line, code }) => ({ line, code })),
      [{ line: 0, code: "shift-reduce" }],
    );
    assert.match(report.diagnostics[0].message, /if 𝔼 then if 𝔼 then S/);
  });

  it("answers a hover", () => {
    assert.match(report.hover, /FOLLOW.*else/s);
  });

  it("renames at the right places", () => {
    assert.deepEqual(report.renamed, [
      "statement → if 𝔼 then statement",
      "  | if 𝔼 then statement else statement",
      "  | other",
    ]);
  });

  it("ends cleanly when asked to", () => {
    assert.equal(report.exitStatus, 0);
  });
});
