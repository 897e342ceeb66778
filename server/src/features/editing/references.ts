import type { Range } from "vscode-languageserver-types";
import type { Analysis } from "../analysis";
import { occurrenceAt, occurrencesOf } from "./occurrences";

export function references(analysis: Analysis, offset: number, includeDefinitions: boolean): Range[] {
  const index = analysis.reading.index();
  return occurrencesOf(index, occurrenceAt(index, offset)?.entity)
    .filter(({ role }) => includeDefinitions || role !== "definition")
    .map(({ span }) => analysis.rangeOf(span));
}
