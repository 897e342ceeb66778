import assert from "node:assert/strict";
import { Analysis } from "../../../server/src/features/analysis";
import { DIALECT_NAMES } from "../../../server/src/grammar/reading";
import { askDiagnostics, askEditing, askViews, checkReading, withText } from "../../support/everyFeature";
import { mutations } from "../../support/mutations";
import { SAMPLE_TEXTS } from "../../support/sampleTexts";

describe("damaged grammars", () => {
  for (const dialect of DIALECT_NAMES) {
    it(`break no feature in the ${dialect} dialect`, () => {
      const damaged = mutations(SAMPLE_TEXTS[dialect], 500);
      let analysed = 0;
      damaged.forEach(({ text, offset }, at) =>
        withText(text, () => {
          // Some are left to detection, as damage can make a text look like another dialect.
          const analysis = new Analysis(text, at % 5 === 0 ? {} : { dialect });
          checkReading(analysis);
          askEditing(analysis, offset);
          if (analysis.grammar) analysed++;
          if (at % 4 > 0) return;
          askDiagnostics(analysis);
          askViews(analysis, offset);
        }),
      );
      assert.ok(analysed * 2 > damaged.length, `only ${analysed} still had a grammar`);
    });
  }
});
