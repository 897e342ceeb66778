import { Attachment } from "../../base/attachment";
import type { Span } from "../../base/text";
import type { Slot, ValueType, ValueUse } from "../../grammar/sourceIndex";
import type { Parser } from "./parser";
import { HEAD, referencesOf, symbolOf } from "./references";
import type { YaccSymbol } from "./symbols";
import type { Declaration } from "./syntax";

/** Readings share a declaration that no edit has touched. */
const MEMBERS = new Attachment<Declaration, Map<string, string>>();

/** The types of a file's values, and what each reference in an action stands for. */
export class ValueUses {
  private unions?: Declaration[];
  /** One tag in a declaration serves many symbols. */
  private readonly declared = new Map<Span, ValueType>();

  constructor(private readonly parser: Parser) {}

  typeOf(symbol: YaccSymbol | undefined): ValueType | undefined {
    if (!symbol?.tag) return undefined;
    let type = this.declared.get(symbol.tag);
    if (!type) this.declared.set(symbol.tag, (type = this.typeNamed(this.spelt(symbol.tag))));
    return type;
  }

  at(offset: number): ValueUse | undefined {
    const { file, text, faults } = this.parser;
    const alternative = file.rules
      .findLast(({ head }) => head.start <= offset)
      ?.alternatives.findLast(({ opener }) => opener < offset);
    // In a broken alternative the numbers could be off.
    if (!alternative || alternative.broken || offset > alternative.end) return undefined;
    const reference = referencesOf(text, alternative).findLast(({ start, end }) => start <= offset && offset <= end);
    if (reference?.position === undefined) return undefined;
    const { start, end, sigil, position, target, tag } = reference;
    const symbol = symbolOf(reference, alternative);
    if (!symbol && Number(target) > 0) return undefined;
    const { rule, rhs, rhsSpans, lhs } = alternative;
    const slots: Slot[] = [
      { reference: `${sigil}$`, name: this.spelt(rule.head), span: rule.head },
      ...rhsSpans.map((span, at) => ({
        reference: `${sigil}${at + 1}`,
        name: rhs[at].midRule ? undefined : this.spelt(span),
        span,
      })),
    ];
    // Outside Bison, a mid-rule action's `$$` has the type of the rule's head.
    const declared = this.typeOf(faults.generator && target === "$" ? lhs : symbol);
    return {
      span: { start, end },
      kind: sigil === "$" ? "value" : "location",
      slots,
      slot: symbol && slots[position === HEAD ? 0 : position + 1],
      type: sigil === "@" ? undefined : tag ? this.typeNamed(tag) : declared,
    };
  }

  private typeNamed(tag: string): ValueType {
    const name = tag.slice(1, -1).trim();
    const unions = (this.unions ??= this.parser.file.declarations.filter(({ directive }) => directive === "%union"));
    const union = unions.findLast((each) => this.membersOf(each).has(name));
    return { tag, member: union && this.membersOf(union).get(name) };
  }

  /** By name, the members of a `%union` that are declared one at a time, outside any nested braces. */
  private membersOf(declaration: Declaration): Map<string, string> {
    const known = MEMBERS.get(declaration);
    if (known) return known;
    const isGo = this.parser.faults.generator === "goyacc";
    const members = new Map<string, string>();
    MEMBERS.set(declaration, members);
    const union = this.spelt(declaration.span).replace(/\/\*[^]*?(?:\*\/|$)|\/\/.*|^[ \t]*#.*/gm, " ");
    const body = union
      .slice(union.indexOf("{") + 1, -1)
      .replace(/\{[^{}]*\}/g, (nested) => (nested === "{}" ? nested : "{…}"));
    for (const written of body.split(isGo ? /[;\r\n]/ : ";")) {
      const member = written.trim().replace(/\s+/g, " ");
      const name = (isGo ? /^(\w+) / : /[ *&>}](\w+)(?: ?\[\w*\])?$/).exec(member)?.[1];
      if (name) members.set(name, member);
    }
    return members;
  }

  private spelt({ start, end }: Span): string {
    return this.parser.text.slice(start, end);
  }
}
