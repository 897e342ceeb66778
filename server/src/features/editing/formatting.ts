import type { TextEdit } from "vscode-languageserver-types";
import type { Analysis } from "../analysis";

/** Nothing for a dialect that has no formatter. */
export function formatting(analysis: Analysis): TextEdit[] {
  return analysis.editsOf(analysis.reading.format?.() ?? []);
}
