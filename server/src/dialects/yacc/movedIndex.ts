import { lazy, memo } from "../../base/memo";
import { type Move, movedSpan } from "../../base/spans";
import type { Block, Entity, Occurrence, SourceIndex } from "../../grammar/sourceIndex";

/**
 * The index of a text whose rules have moved by an edit in an action or a comment, which holds no name. What looks at
 * the text of actions is left to its `own` index, for which the text must be parsed.
 */
export function movedIndex(earlier: SourceIndex, move: Move, own: () => SourceIndex): SourceIndex {
  const movedEntity = memo((entity: Entity): Entity =>
    entity.scope ? { ...entity, scope: movedSpan(entity.scope, move) } : entity,
  );
  const movedOccurrence = memo((each: Occurrence): Occurrence => ({
    ...each,
    span: movedSpan(each.span, move),
    entity: movedEntity(each.entity),
  }));
  const movedBlock = (block: Block): Block => ({
    ...block,
    span: movedSpan(block.span, move),
    nameSpan: movedSpan(block.nameSpan, move),
    children: block.children?.map(movedBlock),
  });
  const before = (offset: number): number =>
    offset < move.from + move.shift ? Math.min(offset, move.from - 1) : offset - move.shift;
  const entities = lazy(() => earlier.entities.map(movedEntity));
  const occurrences = lazy(() => earlier.occurrences.map(movedOccurrence));
  const blocks = lazy(() => earlier.blocks.map(movedBlock));
  const opaque = lazy(() =>
    earlier.opaque.map((each) => (each.end < move.from ? each : { ...movedSpan(each, move), kind: each.kind })),
  );
  return {
    get entities() {
      return entities();
    },
    get occurrences() {
      return occurrences();
    },
    get blocks() {
      return blocks();
    },
    get opaque() {
      return opaque();
    },
    occurrencesAround: (offset) => earlier.occurrencesAround!(before(offset)).map(movedOccurrence),
    keywords: earlier.keywords,
    choicesAt: (offset) => earlier.choicesAt!(before(offset)),
    valueAt(offset) {
      const at = before(offset);
      return earlier.opaque.some(({ start, end }) => start <= at && at <= end) ? own().valueAt!(offset) : undefined;
    },
    objectToName: (name, occurrence) => own().objectToName(name, occurrence),
    spell: (name, { span, ...rest }) =>
      earlier.spell!(name, { ...rest, span: { start: before(span.start), end: before(span.end) } }),
  };
}
