import { type CompletionItem, CompletionItemKind } from "vscode-languageserver-types";
import type { Span } from "../../grammar/problem";
import type { Entity, Keyword } from "../../grammar/sourceIndex";
import type { Analysis } from "../analysis";
import { holds, isOpaqueAt, occurrenceAt, occurrencesOf, wordAt } from "./occurrences";

/** Only kinds of the protocol's first version, which every client knows. A label cannot stand where a symbol does. */
const KINDS: Readonly<Record<Entity["kind"], CompletionItemKind | undefined>> = {
  nonterminal: CompletionItemKind.Function,
  terminal: CompletionItemKind.Value,
  parameter: CompletionItemKind.Variable,
  label: undefined,
};

export function completions(analysis: Analysis, offset: number): CompletionItem[] {
  const { text } = analysis;
  const index = analysis.reading.index();
  const word = wordAt(text, offset);
  const replacing = (span: Span): ((label: string) => Pick<CompletionItem, "label" | "textEdit">) => {
    const range = analysis.rangeOf(span);
    return (label) => ({ label, textEdit: { range, newText: label } });
  };
  const keywordItems = (keywords: readonly Keyword[]): CompletionItem[] => {
    const item = replacing(word);
    return keywords.map((keyword) => ({
      ...item(keyword.text),
      kind: CompletionItemKind.Keyword,
      detail: keyword.meaning,
    }));
  };
  if (isOpaqueAt(index, text, offset)) return [];
  const choices = index.choicesAt?.(offset);
  if (choices) return keywordItems(choices);
  if (word.start < offset && "%@".includes(text[word.start])) {
    return keywordItems(index.keywords.filter((keyword) => keyword.text[0] === text[word.start]));
  }

  const current = occurrenceAt(index, offset);
  // The word being typed is itself a symbol until it is finished, and is no use as a suggestion.
  const isUnfinished = current?.role === "reference" && occurrencesOf(index, current.entity).length === 1;
  // Inside `<an angled name>` or a quoted one, the whole of it is replaced.
  const isInside = current && current.span.start < word.start && (offset < current.span.end || word.start < offset);
  const item = replacing(
    isInside && !/[\r\n]/.test(text.slice(current.span.start, current.span.end)) ? current.span : word,
  );
  const entities = index.entities.filter(
    (entity) =>
      KINDS[entity.kind] &&
      !(isUnfinished && entity === current.entity) &&
      (!entity.scope || holds(entity.scope, offset)),
  );
  return entities
    .map(({ name, kind }): CompletionItem => ({ ...item(name), kind: KINDS[kind], detail: kind }))
    .concat(keywordItems(index.keywords));
}
