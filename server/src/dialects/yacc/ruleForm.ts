import { NONE } from "../../base/ids";
import type { Span } from "../../base/text";
import type { Parser } from "./parser";
import { PlainValues } from "./plainValues";
import { mayHoldRecoveryMacro } from "./recoveryMacros";
import type { SpellingId } from "./spellings";
import type { Alternative, AlternativeForm, RuleForm, RuleGroup } from "./syntax";

/** Makes the forms of the rules that one reading has scanned, in text order and each once. */
export class RuleForms {
  private readonly plainValues: PlainValues;

  constructor(private readonly parser: Parser) {
    this.plainValues = new PlainValues(parser.text);
  }

  /** Undefined if the rule must be scanned again. */
  of(rule: RuleGroup): RuleForm | undefined {
    if (rule.extent) {
      rule.form = rule.alternatives.every((each) => this.isSimple(each)) ? this.formOf(rule) : undefined;
      rule.extent = undefined;
    }
    return rule.form;
  }

  /** Whether all that reading it does is to mention its symbols and then its `%prec`, and its production has no more. */
  private isSimple({ broken, annotated, rhs, prec, span, action }: Alternative): boolean {
    if (broken || annotated || (prec && prec.span.start < span.end) || rhs.some(({ midRule }) => midRule)) return false;
    return !action || !mayHoldRecoveryMacro(this.parser.text.slice(action.start, action.end));
  }

  private formOf({ head, label, end, alternatives: scanned, extent }: RuleGroup): RuleForm {
    const { next, seen, opaqueStart, opaqueEnd } = extent!;
    const spelling = this.spellingAt(head);
    const alternatives = scanned.map((each) => this.alternativeFormOf(each));
    const firstMentions = new Map<SpellingId, Span>();
    const mention = (of: SpellingId, span: Span): unknown => firstMentions.has(of) || firstMentions.set(of, span);
    const valued = new Set<SpellingId>();
    for (const { rhs, rhsSpans, prec, plainValues = 0 } of alternatives) {
      rhs.forEach((of, at) => mention(of, rhsSpans[at]));
      if (prec) mention(prec.spelling, prec.span);
      for (let at = 0, rest = plainValues; rest > 0; at++, rest >>= 1)
        if (rest & 1) valued.add(at === 0 ? spelling : rhs[at - 1]);
    }
    return {
      spelling,
      head,
      label,
      end,
      next,
      seen,
      opaque: this.parser.scanner.opaque.slice(opaqueStart, opaqueEnd),
      alternatives,
      mentioned: [...firstMentions.keys()],
      firstMentions: [...firstMentions.values()],
      precs: alternatives.flatMap(({ prec }) => prec?.spelling ?? []),
      valued: alternatives.some(({ plainValues }) => plainValues === NONE) ? undefined : [...valued],
      copied: alternatives.flatMap(({ action, rhs }) => (action ? [] : (rhs.at(0) ?? NONE))),
    };
  }

  private alternativeFormOf(alternative: Alternative): AlternativeForm {
    const { opener, end, span, rhsSpans, labels, action, emptyMark, prec, plainValues } = alternative;
    return {
      rhs: Array.from(rhsSpans, (each) => this.spellingAt(each)),
      prec: prec && { spelling: this.spellingAt(prec.span), span: prec.span, directive: prec.directive },
      plainValues: action && (plainValues ?? this.plainValues.in(action, rhsSpans.length)),
      opener,
      end,
      span,
      rhsSpans,
      labels,
      action,
      emptyMark,
    };
  }

  /** From the text, as an edit can part an alias from the symbol that it stood for. */
  private spellingAt({ start, end }: Span): SpellingId {
    return this.parser.symbols.spellings.idOf(this.parser.text.slice(start, end));
  }
}
