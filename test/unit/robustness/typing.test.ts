import assert from "node:assert/strict";
import { Analysis } from "../../../server/src/features/analysis";
import { askDiagnostics, askEditing, askViews, checkReading, withText } from "../../support/everyFeature";
import { EXAMPLES } from "../../support/sampleTexts";

describe("typing each example in, character by character", () => {
  for (const { path, text } of EXAMPLES) {
    it(`answers every request at each step of ${path}`, () => {
      let analysis;
      let diagnostics;
      for (let typed = 0; typed <= text.length; typed++) {
        withText(text.slice(0, typed), () => {
          analysis = new Analysis(text.slice(0, typed), { path }, analysis);
          checkReading(analysis);
          askEditing(analysis, typed);
          diagnostics = askDiagnostics(analysis);
          askViews(analysis, typed);
        });
      }
      // What was kept from step to step must leave no trace.
      const places = (list) => list.map(({ code, range }) => ({ code, range }));
      assert.deepEqual(places(diagnostics), places(askDiagnostics(new Analysis(text, { path }))));
    });
  }
});
