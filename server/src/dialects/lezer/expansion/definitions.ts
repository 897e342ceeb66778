import { showCount } from "../../../grammar/notation";
import type { Edits } from "../edits";
import type { Findings } from "../findings";
import type { ExpressionOf, ExternalTokens, GrammarSyntax, Head, RuleSyntax, TokenBlock } from "../syntax/tree";

export type Definition =
  | { readonly kind: "rule"; readonly head: RuleSyntax }
  | { readonly kind: "token"; readonly head: RuleSyntax; readonly block: TokenBlock }
  | { readonly kind: "fallback"; readonly head: Head; readonly block: TokenBlock }
  | { readonly kind: "external"; readonly head: Head; readonly external: ExternalTokens };

/** In text order, repeated names included. */
export function definitionsOf({ rules, tokenBlocks, externals }: GrammarSyntax): Definition[] {
  const all = rules.map((head): Definition => ({ kind: "rule", head }));
  for (const block of tokenBlocks) {
    for (const head of block.rules) all.push({ kind: "token", head, block });
    if (block.fallback) all.push({ kind: "fallback", head: block.fallback, block });
  }
  for (const external of externals) for (const head of external.tokens) all.push({ kind: "external", head, external });
  return all.sort((a, b) => a.head.name.start - b.head.name.start);
}

/** What looks like the name of a broken rule may be any word in broken text. */
const isUnread = ({ head }: Definition): boolean => "body" in head && head.body.kind === "unread";

/** Rules and tokens of every kind share one namespace. */
export class Definitions {
  readonly byName = new Map<string, Definition>();
  readonly used = new Set<Definition>();
  /** Some name could not be resolved, so what it was meant for may look unused. */
  hasUnresolved = false;

  constructor(
    private readonly syntax: GrammarSyntax,
    private readonly findings: Findings,
    private readonly edits: Edits,
  ) {
    for (const definition of definitionsOf(syntax)) {
      const { name } = definition.head;
      const first = this.byName.get(name.text)?.head.name;
      if (!first || isUnread(this.byName.get(name.text)!)) this.byName.set(name.text, definition);
      else if (!isUnread(definition)) {
        const related = [{ span: { start: first.start, end: first.end }, message: "The first definition" }];
        findings.error("duplicate-definition", `${name.text} is already defined.`, name, { related });
      }
    }
  }

  /** Reports a use that is at fault, and then returns nothing. */
  resolve(use: ExpressionOf<"name">, context: "rule" | "token"): Definition | undefined {
    const { name, parts } = use;
    const definition = this.byName.get(name.text);
    const expected = definition && "parameters" in definition.head ? definition.head.parameters.length : 0;
    if (!definition) this.reportUndefined(use, context);
    else if (context === "token" && definition.kind !== "token") {
      this.findings.error("misplaced-expression", `A token can use only token rules, and ${name.text} is none.`, name);
    } else if (definition.kind === "rule" && definition.head.isTop) {
      const message = `${name.text} is a @top rule, which no rule can use. Move its body to a rule of its own.`;
      this.findings.error("misplaced-expression", message, name);
    } else if (parts.length !== expected && !isUnread(definition)) {
      const message = `${name.text} takes ${showCount(expected, "argument")}, not ${parts.length}.`;
      this.findings.error("wrong-arguments", message, name);
    } else {
      this.used.add(definition);
      return definition;
    }
    this.hasUnresolved = true;
    return undefined;
  }

  reportUnused(): void {
    for (const definition of this.byName.values()) {
      if (this.used.has(definition)) continue;
      const { name } = definition.head;
      const fault =
        definition.kind === "rule" ? "is not reached from a @top rule, so it is not checked" : "is never used";
      this.findings.warn("unused-symbol", `${name.text} ${fault}.`, name, { unnecessary: true });
    }
  }

  private reportUndefined({ name, parts }: ExpressionOf<"name">, context: "rule" | "token"): void {
    const { findings, edits } = this;
    if (this.syntax.lostNames.has(name.text)) return;
    const fixes = [...findings.respell(name, this.byName.keys()).fixes];
    if (context === "rule")
      fixes.push({ title: `Add a rule ${name.text}`, changes: [edits.addRule(name.text, parts.length)] });
    if (parts.length === 0) fixes.push({ title: `Add a token ${name.text}`, changes: [edits.addToken(name.text)] });
    findings.error("undefined-symbol", `${name.text} is not defined.`, name, { fixes });
  }
}
