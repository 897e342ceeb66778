import { type DocumentHighlight, DocumentHighlightKind } from "vscode-languageserver-types";
import type { Analysis } from "../analysis";
import { occurrenceAt, occurrencesOf } from "./occurrences";

export function highlights(analysis: Analysis, offset: number): DocumentHighlight[] {
  const index = analysis.reading.index();
  return occurrencesOf(index, occurrenceAt(index, offset)?.entity).map(({ span, role }) => ({
    range: analysis.rangeOf(span),
    kind: role === "reference" ? DocumentHighlightKind.Read : DocumentHighlightKind.Write,
  }));
}
