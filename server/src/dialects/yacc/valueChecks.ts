import { NONE } from "../../base/ids";
import { valueReferences } from "./hostCode";
import { KeptRule } from "./keptRule";
import type { Parser } from "./parser";
import { PlainValues } from "./plainValues";
import { referencesOf, type ResolvedReference, symbolOf } from "./references";
import type { Alternative } from "./syntax";
import { ValueFaults } from "./valueFaults";

const SYMBOL_CODE = new Set(["%destructor", "%printer", "%initial-action"]);
/** Variables of PHP and Perl, whose ports of Yacc leave every `$name` alone. */
const SCRIPT_VARIABLE = /\$(?:this|self)->|\$_\[|\bmy \$[a-z]/;
/** BYACC/J copies a prologue of Java; Bison needs `%language` or `%skeleton` for that. */
const JAVA_PROLOGUE = /\bimport javax?\./;

/**
 * Checks the `$` and `@` references of every action, as Bison does. An alternative's faults depend on nothing but its
 * own text and its symbols' types, except in a file whose only types are written in its actions.
 */
export function checkValues(parser: Parser): void {
  const checker = new ValueChecker(parser, parser.text);
  for (const rule of parser.file.rules) {
    if (rule instanceof KeptRule && checker.canPassOver(rule)) continue;
    for (const each of rule.alternatives) checker.check(each);
  }
}

/** Whether a quick look shows the actions to be faultless. `text` holds them, and has the parser's declarations. */
export function isPlainlyRight(parser: Parser, text: string, alternative: Alternative): boolean {
  return new ValueChecker(parser, text).isPlainlyRight(alternative);
}

/** Whether the references in `text`, which has the parser's declarations, are meant for Bison. */
export function followsBison({ file, faults }: Parser, text: string): boolean {
  if (faults.generator) return false;
  const isOwn = ({ directive }: { directive: string }): boolean =>
    /^%(?:define|language|skeleton|union|code)$/.test(directive);
  if (file.declarations.some(isOwn) || /#[ \t]*include\b/.test(text)) return true;
  return !JAVA_PROLOGUE.test(text) && !SCRIPT_VARIABLE.test(text);
}

class ValueChecker {
  /** Whether every value needs a type. In Bison the first `$<type>` turns this on too. */
  private isTyped: boolean;
  private hasUntypedValue = false;
  /** Whether the order of typed and untyped values matters, so that no action can be passed over. */
  private readonly mayBecomeTyped: boolean;
  private isBisons?: boolean;
  private readonly plainValues: PlainValues;
  private readonly faults: ValueFaults;

  constructor(
    private readonly parser: Parser,
    private readonly text: string,
  ) {
    const { file, symbols, faults } = parser;
    this.faults = new ValueFaults(parser);
    this.plainValues = new PlainValues(text);
    this.isTyped =
      symbols.all.some(({ tag }) => tag) ||
      (!faults.generator &&
        file.declarations.some(
          ({ directive, span }) =>
            directive === "%union" ||
            (SYMBOL_CODE.has(directive) && valueReferences(text, span).some(({ tag }) => tag)),
        ));
    this.mayBecomeTyped = !this.isTyped && text.includes("$<");
  }

  check(alternative: Alternative): void {
    const { action, rhs, lhs, broken } = alternative;
    if (broken) return;
    if (!this.isPlainlyRight(alternative)) this.checkActions(alternative);
    if (action || !lhs.tag || this.parser.file.hasGaps) return;
    if (this.faults.typeOf(lhs) !== this.faults.typeOf(rhs[0]) && this.followsBison())
      this.faults.badDefaultAction(alternative);
  }

  /** Whether `check` would find nothing in any of its alternatives. */
  canPassOver({ symbol, form: { valued, copied } }: KeptRule): boolean {
    const { symbols } = this.parser;
    if (this.mayBecomeTyped || !valued) return false;
    if (this.isTyped) for (const spelling of valued) if (!symbols.spelt(spelling)!.tag) return false;
    if (!symbol.tag) return true;
    const type = this.faults.typeOf(symbol);
    for (const first of copied) if (first === NONE || this.faults.typeOf(symbols.spelt(first)) !== type) return false;
    return true;
  }

  isPlainlyRight(alternative: Alternative): boolean {
    const { action, rhs, rhsSpans } = alternative;
    if (this.mayBecomeTyped) return false;
    for (let at = 0; at < rhs.length; at++) {
      if (rhs[at].midRule && !this.haveTypes(this.plainValues.in(rhsSpans[at], at), alternative, at)) return false;
    }
    if (!action) return true;
    alternative.plainValues ??= this.plainValues.in(action, rhs.length);
    return this.haveTypes(alternative.plainValues, alternative, rhs.length);
  }

  /** Whether the values are plain, and have types if they need them. */
  private haveTypes(values: number, { lhs, rhs }: Alternative, holder: number): boolean {
    if (values === NONE || !this.isTyped) return values !== NONE;
    if (values & 1 && !(holder < rhs.length ? rhs[holder] : lhs).tag) return false;
    for (let at = 0, rest = values >> 1; rest !== 0; at++, rest >>= 1) if (rest & 1 && !rhs[at].tag) return false;
    return true;
  }

  private checkActions(alternative: Alternative): void {
    const { faults, parser } = this;
    const isBisons = this.followsBison();
    const onStray = (offset: number): void => faults.stray(offset);
    for (const reference of referencesOf(parser.text, alternative, isBisons ? onStray : undefined)) {
      const { sigil, target, holder, position, matches } = reference;
      // The other generators have no locations, and each treats names in its own way.
      if (!isBisons && (sigil === "@" || (typeof target === "string" && target !== "$"))) continue;
      if (reference.tag && isBisons) {
        if (this.hasUntypedValue) faults.typeInUntypedGrammar(reference);
        this.isTyped = true;
      }
      if (typeof target === "number" && target > holder) {
        const isTolerated = !isBisons && !this.isTyped && parser.faults.generator !== "goyacc";
        faults.outOfRange(reference, alternative, isTolerated ? "warn" : "error");
      } else if (position === undefined || matches.length > 1) faults.badName(reference, alternative);
      if (sigil === "$" && position !== undefined && !(typeof target === "number" && target > holder))
        this.checkType(reference, alternative);
    }
  }

  private checkType(reference: ResolvedReference, alternative: Alternative): void {
    // Outside Bison, a mid-rule action's `$$` has the type of the rule's head.
    const symbol =
      reference.target === "$" && !this.followsBison() ? alternative.lhs : symbolOf(reference, alternative);
    if (reference.tag || symbol?.tag) return;
    if (!this.isTyped) this.hasUntypedValue = true;
    // Text that could not be read may hold the declaration.
    else if (!this.parser.file.hasGaps) this.faults.untyped(reference, alternative, symbol);
  }

  private followsBison(): boolean {
    return (this.isBisons ??= followsBison(this.parser, this.text));
  }
}
