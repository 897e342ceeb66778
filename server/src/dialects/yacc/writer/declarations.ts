import { insertion, removal, replacement } from "../../../base/layout";
import { applyChanges, type TextChange } from "../../../base/text";
import type { SymbolId } from "../../../grammar/ids";
import type { Parser } from "../parser";
import type { Declaration, DeclaredMention } from "../syntax";

/** A tag that no symbol follows any more. */
const IDLE_TAG = /\s*<(?:[^<>]|<[^<>]*>)*>(?=\s*(?:<|$))/g;

/**
 * Takes the nonterminals that are `gone` out of a declaration such as `%type` or `%destructor`, and puts each new name
 * beside the symbol whose heir it is.
 */
export function redeclare(
  { text, symbols }: Parser,
  { directive, span, mentions }: Declaration,
  gone: ReadonlySet<SymbolId>,
  heirs: ReadonlyMap<SymbolId, readonly string[]>,
): TextChange[] {
  const idOf = ({ serial }: DeclaredMention): SymbolId => symbols.withSerial(serial).id;
  if (directive === "%start" || !mentions.map(idOf).some((id) => gone.has(id) || heirs.has(id))) return [];
  let written = text.slice(span.start, span.end);
  let left = 0;
  for (const mention of mentions.toReversed()) {
    const place = { start: mention.span.start - span.start, end: mention.span.end - span.start };
    const names = heirs.get(idOf(mention))?.join(" ");
    const isGone = gone.has(idOf(mention));
    if (!isGone || names) left++;
    if (names)
      written = applyChanges(written, [isGone ? replacement(place, names) : insertion(place.end, ` ${names}`)]);
    else if (isGone) written = applyChanges(written, [removal(written, place)]).trimEnd();
  }
  const isOfTypes = directive === "%type" || directive === "%nterm";
  if (left > 0 || (!isOfTypes && written.endsWith(">")))
    return [replacement(span, isOfTypes ? written.replace(IDLE_TAG, "") : written)];
  const semicolon = /^[ \t]*;/.exec(text.slice(span.end, span.end + 80))?.[0] ?? "";
  return [removal(text, { start: span.start, end: span.end + semicolon.length })];
}
