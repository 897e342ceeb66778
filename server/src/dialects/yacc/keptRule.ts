import type { Span } from "../../base/text";
import type { SymbolId } from "../../grammar/ids";
import { LateProduction, type Place, type Places } from "../../grammar/lateProduction";
import type { Production } from "../../grammar/model";
import type { DraftRule } from "../assemble";
import type { SymbolTable, YaccSymbol } from "./symbols";
import {
  type Alternative,
  type AlternativeForm,
  newAlternative,
  type RuleForm,
  type RuleGroup,
  spanOfAlternative,
  type YaccFile,
} from "./syntax";

/**
 * A rule that an edit left alone: a form that readings share, with this one's symbols and offsets. Its productions are
 * numbered straight from the form, and its alternatives are made only for what looks at them.
 */
export class KeptRule implements RuleGroup, DraftRule, Places {
  readonly label: Span | undefined;
  readonly end: number;
  private readonly shift: number;
  private ownAlternatives: Alternative[] | undefined = undefined;

  constructor(
    readonly form: RuleForm,
    readonly symbol: YaccSymbol,
    readonly head: Span,
    private readonly symbols: SymbolTable,
    private readonly file: YaccFile,
  ) {
    this.shift = head.start - form.head.start;
    this.label = form.label && this.moved(form.label);
    this.end = form.end + this.shift;
  }

  /** Not before the whole text has been read, as a later declaration can change what a string stands for. */
  get alternatives(): Alternative[] {
    return (this.ownAlternatives ??= this.form.alternatives.map((each) => this.alternativeOf(each)));
  }

  /** Has the effect on the symbols that scanning the alternatives would have. */
  mentionSymbols(): void {
    const { symbols } = this;
    const { mentioned, firstMentions } = this.form;
    for (let at = 0; at < mentioned.length; at++)
      if (!symbols.spelt(mentioned[at])) symbols.mentionSpelt(mentioned[at], this.moved(firstMentions[at]));
  }

  /** Whether each `%prec` names what is known to be a token. */
  get hasSoundPrecs(): boolean {
    const { precs } = this.form;
    for (let at = 0; at < precs.length; at++) if (this.symbols.spelt(precs[at])!.kind !== "token") return false;
    return true;
  }

  /** Whether it names nothing undefined, and no predefined token that has had no use yet. */
  get isRoutine(): boolean {
    const { mentioned } = this.form;
    for (let at = 0; at < mentioned.length; at++) {
      const { kind, helper } = this.symbols.spelt(mentioned[at])!;
      if (helper || kind === "unknown") return false;
    }
    return this.hasSoundPrecs;
  }

  addProductions(productions: Production[], terminalCount: number): void {
    const { symbols } = this;
    const { alternatives } = this.form;
    for (let index = 0; index < alternatives.length; index++) {
      const { rhs: spellings, prec } = alternatives[index];
      const rhs: SymbolId[] = spellings.slice();
      let lastToken: SymbolId | undefined;
      for (let at = 0; at < rhs.length; at++) {
        rhs[at] = symbols.spelt(spellings[at])!.id;
        if (rhs[at] < terminalCount) lastToken = rhs[at];
      }
      const precedence = prec ? symbols.spelt(prec.spelling)!.id : this.file.defaultPrecedence ? lastToken : undefined;
      productions.push(new LateProduction(this.symbol.id, rhs, precedence, this, index));
    }
  }

  placeOf(index: number): Place {
    return this.alternatives[index];
  }

  private alternativeOf(form: AlternativeForm): Alternative {
    const { shift, symbols } = this;
    const { action, emptyMark, labels, prec } = form;
    // No span is ever changed, so readings share those that have not moved.
    const rhsSpans = shift === 0 ? form.rhsSpans : form.rhsSpans.map((span) => this.moved(span));
    const rhs = form.rhs.map((spelling) => symbols.spelt(spelling)!);
    const made = newAlternative(this, form.opener + shift, rhs, rhsSpans);
    made.end = form.end + shift;
    made.labels = labels?.map((label) => label && this.moved(label));
    made.action = action && this.moved(action);
    made.emptyMark = emptyMark && this.moved(emptyMark);
    made.span = shift === 0 ? form.span : spanOfAlternative(made);
    made.plainValues = form.plainValues;
    made.prec = prec && {
      symbol: symbols.spelt(prec.spelling)!,
      span: this.moved(prec.span),
      directive: this.moved(prec.directive),
    };
    return made;
  }

  private moved(span: Span): Span {
    return this.shift === 0 ? span : { start: span.start + this.shift, end: span.end + this.shift };
  }
}
