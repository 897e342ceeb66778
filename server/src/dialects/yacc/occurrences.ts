import { NONE } from "../../base/ids";
import type { Span } from "../../base/text";
import type { Entity, Occurrence } from "../../grammar/sourceIndex";
import type { Parser } from "./parser";
import { HEAD, referencesOf } from "./references";
import type { YaccSymbol } from "./symbols";
import type { Alternative, Declaration, RuleGroup } from "./syntax";
import type { ValueUses } from "./valueUses";

export const PREDEFINED = new Set(["error", "YYerror", "YYEOF", "YYUNDEF", "$undefined"]);
const NAMED_REFERENCE = /[$@][A-Za-z_[<]/;

const inTextOrder = (a: Occurrence, b: Occurrence): number => a.span.start - b.span.start;

/** The names in a file. Each rule and declaration is indexed when first asked about, as a hover needs only one. */
export class Occurrences {
  /** The offsets of the names in `$name` and `@name` that have no brackets. */
  readonly bareReferences = new Set<number>();
  private readonly byPart = new Map<RuleGroup | Declaration, Occurrence[]>();
  private ownAll?: Occurrence[];
  /** Those of the part that is being indexed. */
  private occurrences: Occurrence[] = [];
  /** By a symbol's serial number. */
  private readonly entityOf: (Entity | undefined)[];

  constructor(
    private readonly parser: Parser,
    private readonly hasGrammar: boolean,
    private readonly values: ValueUses,
  ) {
    this.entityOf = new Array<undefined>(parser.symbols.count).fill(undefined);
  }

  get all(): readonly Occurrence[] {
    return (this.ownAll ??= this.partByPart().sort(inTextOrder));
  }

  entities(): Entity[] {
    return [...new Set([this.entity(this.parser.symbols.error), ...this.partByPart().map(({ entity }) => entity)])];
  }

  around(offset: number): readonly Occurrence[] {
    const { rules, declarations, hasGaps } = this.parser.file;
    // Names in text that could not be read belong to no part.
    if (hasGaps) return this.all;
    const rule = rules.findLast(({ head }) => head.start <= offset);
    const part = rule && offset <= rule.end ? rule : declarations.findLast(({ span }) => span.start <= offset);
    return part ? this.in(part).toSorted(inTextOrder) : [];
  }

  private partByPart(): Occurrence[] {
    const { file, symbols } = this.parser;
    const all: Occurrence[] = [];
    for (const part of [...file.declarations, ...file.rules]) for (const each of this.in(part)) all.push(each);
    this.occurrences = all;
    for (const span of file.skippedNames) {
      const symbol = symbols.find(this.spelt(span));
      if (symbol) this.add(symbol, span, "reference");
    }
    return all;
  }

  private in(part: RuleGroup | Declaration): Occurrence[] {
    const known = this.byPart.get(part);
    if (known) return known;
    this.byPart.set(part, (this.occurrences = []));
    if ("mentions" in part) {
      for (const { serial, span, role } of part.mentions) {
        const symbol = this.parser.symbols.withSerial(serial);
        const defines = symbol.kind === "token" && symbol.span.start === span.start && role === "declaration";
        this.add(symbol, span, defines ? "definition" : role);
      }
    } else {
      if (!part.symbol.helper) this.add(part.symbol, part.head, "definition");
      const headLabel = part.label && this.label(part.label, { start: part.head.start, end: part.end });
      for (const alternative of part.alternatives) this.collectIn(alternative, headLabel);
    }
    return this.occurrences;
  }

  private collectIn(alternative: Alternative, headLabel: Entity | undefined): void {
    const { rhs, rhsSpans, prec, opener, end, lhs, action, plainValues } = alternative;
    let mayNameValues = action !== undefined && (plainValues ?? NONE) === NONE;
    for (let at = 0; at < rhs.length; at++) {
      if (rhs[at].midRule) mayNameValues = true;
      else this.add(rhs[at], rhsSpans[at], "reference");
    }
    if (prec) this.add(prec.symbol, prec.span, "reference");
    if (!mayNameValues && !alternative.labels) return;
    const scope = { start: opener, end };
    const labels = alternative.labels?.map((label) => label && this.label(label, scope));
    if (!NAMED_REFERENCE.test(this.spelt(scope))) return;
    for (const { target, targetSpan, position, end } of referencesOf(this.parser.text, alternative)) {
      if (typeof target === "number" || target === "$" || position === undefined) continue;
      const label = position === HEAD ? headLabel : labels?.[position];
      if (label) this.occurrences.push({ span: targetSpan, entity: label, role: "reference" });
      else this.add(position === HEAD ? lhs : rhs[position], targetSpan, "reference");
      if (targetSpan.end === end) this.bareReferences.add(targetSpan.start);
    }
  }

  private add(symbol: YaccSymbol, span: Span, role: Occurrence["role"]): void {
    const entity = this.entity(symbol.mergedInto ?? symbol);
    // Only these have more than one spelling.
    const isAlias = (symbol.alias || symbol.mergedInto || entity.fixedName) && this.spelt(span) !== entity.name;
    this.occurrences.push(isAlias ? { span, entity, role, alias: true } : { span, entity, role });
  }

  private entity(symbol: YaccSymbol): Entity {
    let entity = this.entityOf[symbol.serial];
    if (entity) return entity;
    const name = symbol.spelling;
    const isFixed = PREDEFINED.has(name) || (name[0] === "'" && !symbol.alias);
    entity = {
      name: name === "$undefined" ? "YYUNDEF" : name,
      kind: symbol.kind === "nonterminal" ? "nonterminal" : "terminal",
      symbols: this.hasGrammar && symbol.id !== NONE ? [symbol.id] : [],
      type: this.values.typeOf(symbol),
      fixedName: !isFixed ? undefined : symbol.isLiteral ? "A character stands for itself." : `${name} is predefined.`,
    };
    this.entityOf[symbol.serial] = entity;
    return entity;
  }

  private label(span: Span, scope: Span): Entity {
    const entity: Entity = { name: this.spelt(span), kind: "label", symbols: [], scope };
    this.occurrences.push({ span, entity, role: "definition" });
    return entity;
  }

  private spelt({ start, end }: Span): string {
    return this.parser.text.slice(start, end);
  }
}
