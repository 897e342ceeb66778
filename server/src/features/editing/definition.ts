import type { Range } from "vscode-languageserver-types";
import type { Analysis } from "../analysis";
import { occurrenceAt, occurrencesOf } from "./occurrences";

/** Every head of the symbol at `offset`, or what declares it; for a terminal that nothing declares, its first use. */
export function definitions(analysis: Analysis, offset: number): Range[] {
  const index = analysis.reading.index();
  const entity = occurrenceAt(index, offset)?.entity;
  const all = occurrencesOf(index, entity);
  const candidates = [
    all.filter(({ role }) => role === "definition"),
    all.filter(({ role }) => role === "declaration"),
    entity?.kind === "terminal" ? all.slice(0, 1) : [],
  ];
  return (candidates.find((found) => found.length > 0) ?? []).map(({ span }) => analysis.rangeOf(span));
}
