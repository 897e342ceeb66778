import { changedStretch } from "../../base/changedStretch";
import { DeclarationReader } from "./declarations";
import { KeptRule } from "./keptRule";
import { Parser } from "./parser";
import { RuleForms } from "./ruleForm";
import { Spellings } from "./spellings";
import type { RuleGroup } from "./syntax";

/** Half-typed names pile up among the spellings, so past this many unused ones a text is read whole. */
const MOST_IDLE_SPELLINGS = 10_000;

/**
 * Spares scanning what an edit left alone. The earlier reading is not changed, and the names in its rules are looked up
 * anew, so the result is that of a whole reading whatever was edited.
 */
export class Keeper {
  /** Of the new text, at the start of its rules. */
  readonly parser: Parser;
  private readonly forms: RuleForms;
  private readonly earlierRules: readonly RuleGroup[];
  /** No earlier rule before this one lies ahead of the scanner. */
  private passed = 0;

  constructor(
    earlier: Parser,
    text: string,
    private readonly edit = changedStretch(earlier.text, text),
  ) {
    const { spellings, count } = earlier.symbols;
    const startsAfresh = spellings.texts.length > count + MOST_IDLE_SPELLINGS;
    this.forms = new RuleForms(earlier);
    this.earlierRules = startsAfresh ? [] : earlier.file.rules;
    const { soundDeclarationsEnd = Infinity } = earlier.file;
    if (startsAfresh || edit.start < soundDeclarationsEnd) {
      this.parser = new Parser(text, startsAfresh ? new Spellings() : spellings);
      new DeclarationReader(this.parser).readSection();
    } else {
      this.parser = new Parser(text, spellings, (earlier.declared ??= declarationsOf(earlier)));
    }
    if (this.parser.declared) new DeclarationReader(this.parser).enterRules();
  }

  /** At a head: takes over the run of untouched rules that starts there, if any, and moves the scanner past it. */
  keepRules(): boolean {
    const { edit, earlierRules: rules } = this;
    const { scanner, symbols, file } = this.parser;
    const isBefore = scanner.start < edit.start;
    const shift = isBefore ? 0 : edit.shift;
    const start = scanner.start - shift;
    if (scanner.isCuttingShort || (!isBefore && start < edit.end)) return false;
    while (this.passed < rules.length && rules[this.passed].head.start < start) this.passed++;
    if (rules.at(this.passed)?.head.start !== start) return false;

    const { opaque, opaqueBefore } = scanner;
    let next: number | undefined;
    for (; this.passed < rules.length; this.passed++) {
      const earlier = rules[this.passed];
      const form = this.forms.of(earlier);
      if (!form || symbols.spelt(form.spelling)?.kind === "token") break;
      const moved = earlier.head.start + shift - form.head.start;
      if (isBefore && form.seen + moved > edit.start) break;
      const head = shift === 0 ? earlier.head : { start: form.head.start + moved, end: form.head.end + moved };
      const symbol = symbols.mentionSpelt(form.spelling, head);
      const rule = new KeptRule(form, symbols.define(symbol, head), head, symbols, file);
      file.rules.push(rule);
      rule.mentionSymbols();
      // The scanner has already passed the comments after the first head.
      if (next === undefined) opaque.length = opaqueBefore;
      for (let at = 0; at < form.opaque.length; at++) opaque.push(form.opaque[at] + moved);
      next = form.next + moved;
    }
    if (next !== undefined) scanner.jumpTo(next);
    return next !== undefined;
  }
}

/** What the first section says before any rule has had its effect. */
function declarationsOf({ text, symbols, file }: Parser): Parser {
  const parser = new Parser(text.slice(0, file.soundDeclarationsEnd), symbols.spellings);
  new DeclarationReader(parser).readSection();
  return parser;
}
