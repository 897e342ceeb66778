import assert from "node:assert/strict";
import { tallyOfMocha } from "../../../scripts/testing/tally";

describe("counting a stage of npm test", () => {
  it("reads mocha's summary, in colour or not", () => {
    const output = "\n  12 passing (3s)\n  1 pending\n  2 failing\n\n  1) a test:\n";
    assert.deepEqual(tallyOfMocha(output, false), { passed: 12, failed: 2, skipped: 1 });
    const coloured = "\x1b[92m \x1b[0m\x1b[32m 3 passing\x1b[0m\x1b[90m (9ms)\x1b[0m\r\n";
    assert.deepEqual(tallyOfMocha(coloured, true), { passed: 3, failed: 0, skipped: 0 });
  });

  it("counts a crash as a failure, before or after the summary", () => {
    assert.deepEqual(tallyOfMocha("Error: cannot find module", false), { passed: 0, failed: 1, skipped: 0 });
    assert.deepEqual(tallyOfMocha("  4 passing (1s)\n", false), { passed: 4, failed: 1, skipped: 0 });
  });

  it("counts a run without tests as a failure", () => {
    assert.equal(tallyOfMocha("  0 passing (0ms)\n", true).failed, 1);
  });
});
