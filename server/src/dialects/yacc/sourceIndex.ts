import { METHOD_NAMES } from "../../grammar/model";
import type { Block, Entity, SourceIndex } from "../../grammar/sourceIndex";
import { LR_TYPES } from "./declarations";
import { DIRECTIVES } from "./directives";
import { decodeLiteral } from "./literals";
import { Occurrences, PREDEFINED } from "./occurrences";
import type { Parser } from "./parser";
import { ValueUses } from "./valueUses";

const KEYWORDS = [...DIRECTIVES].flatMap(([text, { meaning }]) => (meaning ? [{ text, meaning }] : []));
const LR_TYPE_CHOICES = Array.from(LR_TYPES, ([text, method]) => ({
  text,
  meaning: `Builds ${METHOD_NAMES[method]} tables`,
}));
const AFTER_LR_TYPE = /%define\s+lr\.type[ \t]+[\w-]*$/;

/** `hasGrammar` tells whether the symbols were numbered. */
export function indexOf(parser: Parser, hasGrammar: boolean): SourceIndex {
  const { text } = parser;
  const values = new ValueUses(parser);
  const occurrences = new Occurrences(parser, hasGrammar, values);
  let entities: Entity[] | undefined;
  let blocks: Block[] | undefined;
  let opaque: SourceIndex["opaque"] | undefined;
  return {
    get entities() {
      return (entities ??= occurrences.entities());
    },
    get occurrences() {
      return occurrences.all;
    },
    get blocks() {
      return (blocks ??= blocksOf(parser));
    },
    get opaque() {
      return (opaque ??= opaqueOf(parser));
    },
    occurrencesAround: (offset) => occurrences.around(offset),
    keywords: KEYWORDS,
    choicesAt: (offset) =>
      AFTER_LR_TYPE.test(text.slice(Math.max(0, offset - 60), offset)) ? LR_TYPE_CHOICES : undefined,
    valueAt: (offset) => values.at(offset),
    objectToName(name, { span }) {
      if (text[span.start] === '"') {
        const isString = /^"(?:[^"\\\r\n]|\\.)*"$/.test(name) && "codes" in decodeLiteral(name);
        return isString ? undefined : "An alias is a string in double quotes.";
      }
      if (text[span.start] === "'") return "A character stands for itself.";
      if (PREDEFINED.has(name)) return `${name} is predefined.`;
      if (/^[A-Za-z_.][\w.-]*$/.test(name)) return undefined;
      return "A name starts with a letter, _ or a dot, and may go on with digits and hyphens too.";
    },
    spell: (name, { span }) => (occurrences.bareReferences.has(span.start) && /[.-]/.test(name) ? `[${name}]` : name),
  };
}

function opaqueOf({ text, scanner, file }: Parser): SourceIndex["opaque"] {
  const opaque: SourceIndex["opaque"][number][] = [];
  for (let at = 0; at < scanner.opaque.length; at += 2) {
    const start = scanner.opaque[at];
    const kind = text[start] === "/" && start < file.rulesEnd.end ? "comment" : "code";
    opaque.push({ start, end: scanner.opaque[at + 1], kind });
  }
  return opaque;
}

function blocksOf({ file, symbols }: Parser): Block[] {
  const blocks = file.rules.map(({ symbol, head, end }): Block => ({
    name: symbol.spelling,
    kind: "rule",
    span: { start: head.start, end },
    nameSpan: head,
  }));
  for (const { directive, keyword, span, mentions } of file.declarations) {
    const children = mentions
      .map(({ serial, span, role }) => ({ symbol: symbols.withSerial(serial), span, role }))
      .filter(({ symbol, span, role }) => role === "declaration" && symbol.kind === "token" && symbol.span === span)
      .map(({ symbol, span }): Block => ({ name: symbol.spelling, kind: "token", span, nameSpan: span }));
    if (children.length === 0) continue;
    blocks.push({ name: directive, kind: "section", span, nameSpan: keyword, children });
  }
  return blocks.sort((a, b) => a.span.start - b.span.start);
}
