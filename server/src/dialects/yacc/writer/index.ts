import { sameList } from "../../../base/intList";
import type { Span, TextChange } from "../../../base/text";
import type { SymbolId } from "../../../grammar/ids";
import { reductionsOf } from "../../../grammar/meaning";
import type { Alternative, Revision } from "../../../grammar/revision";
import type { Redo, Rewriter, Writing, WrittenRule } from "../../../grammar/rewriter";
import { Namer } from "../../writer/names";
import { writeRules } from "../../writer/rules";
import type { Parser } from "../parser";
import { reminder } from "./block";
import { Body, type BodySurroundings } from "./body";
import { redeclare } from "./declarations";
import { lostActions } from "./lostActions";
import type { Semantics } from "./semantics";

/** Writes a revision as a Yacc file's rules, actions and declarations. */
export class YaccWriter {
  private readonly namer: Namer;
  private readonly changed: SymbolId[];
  /** The alternatives that hold each marker. One that several hold is written as a rule of its own. */
  private readonly holders = new Map<SymbolId, Alternative[]>();
  private readonly bodies = new Map<Alternative, Body>();

  constructor(
    private readonly rewriter: Rewriter,
    private readonly parser: Parser,
    private readonly semantics: Semantics,
    private readonly rules: readonly WrittenRule[],
    private readonly revision: Revision,
  ) {
    this.namer = new Namer(revision, (name) => parser.symbols.find(name) !== undefined, false);
    const touched = new Set(revision.changedSymbols());
    for (const symbol of touched) {
      for (const marker of revision.rules[symbol].flatMap(({ rhs }) => rhs.filter((each) => revision.isMarker(each)))) {
        if (!this.holders.has(marker)) this.holders.set(marker, revision.usersOf(marker));
        for (const { lhs } of this.holders.get(marker)!) touched.add(lhs);
      }
    }
    this.changed = [...touched].filter((symbol) => !revision.isHelper(symbol)).sort((a, b) => a - b);
  }

  /** Undefined if an annotation such as `%dprec` would lose its rule, or a shared marker would need two actions. */
  write(): Writing | undefined {
    const { rewriter, revision, semantics, namer } = this;
    const alternatives = this.changed.flatMap((symbol) => revision.rules[symbol]);
    const inner = alternatives.flatMap(({ meaning }) => reductionsOf(meaning).slice(0, -1));
    if (inner.some(({ production }) => semantics.syntaxOf(production)?.annotated)) return undefined;
    const detached = [...this.holders.keys()].filter((marker) => this.isDetached(marker));
    const markerCode = new Map(detached.map((marker) => [marker, this.codesOf(marker)]));
    if ([...markerCode.values()].some((codes) => new Set(codes.map((code) => code.replace(/\s/g, ""))).size > 1))
      return undefined;
    for (const [marker, [code]] of markerCode) namer.nameOf(marker, this.wordsFor(marker, code));

    const lost = lostActions(semantics, revision);
    const changes = writeRules(revision, {
      text: rewriter.text,
      rules: this.rules,
      symbols: [...this.changed, ...detached],
      alternativeOf: (production) => rewriter.alternativeOf(production),
      nameOf: (symbol) => this.nameOf(symbol),
      bodyOf: (alternative, written) =>
        markerCode.has(alternative.lhs)
          ? `${rewriter.emptyMark} ${markerCode.get(alternative.lhs)![0]}`
          : this.textOf(alternative, written),
      notes: new Map(lost.map((each) => [each.production, this.noteOn(each)])),
    });
    const carried = [...this.bodies.values()].map(({ actions }) => actions.hazards);
    return {
      changes: [...this.declarationChanges(), ...changes],
      names: namer.given,
      redo: [...carried.flatMap(({ redo }) => redo), ...lost],
      late: carried.flatMap(({ late }) => late),
    };
  }

  private isDetached(marker: SymbolId): boolean {
    return this.holders.get(marker)!.flatMap(({ rhs }) => rhs.filter((symbol) => symbol === marker)).length > 1;
  }

  private codesOf(marker: SymbolId): string[] {
    return this.holders
      .get(marker)!
      .flatMap((holder) =>
        holder.rhs.flatMap((symbol, position) =>
          symbol === marker ? (this.bodyOf(holder).actions.codeAt(position) ?? "{ }") : [],
        ),
      );
  }

  /** A marker is named for the function that it calls, or else for its rule. */
  private wordsFor(marker: SymbolId, code: string): string[] {
    const called = /^\{\s*(?:[\w.:]|->)*?(\w{3,})\s*\([^;]*\);?\s*\}$/.exec(code)?.[1];
    const head = this.revision.ancestorOf(this.holders.get(marker)![0].lhs);
    return called && !/print|puts/i.test(called) ? [called] : ["begin", this.nameOf(head)];
  }

  private nameOf(symbol: SymbolId): string {
    const { revision, rewriter } = this;
    if (!revision.isTerminal(symbol)) return this.namer.nameOf(symbol);
    return rewriter.spell(symbol) ?? revision.grammar.symbols[symbol].name;
  }

  private typeOf(symbol: SymbolId): string {
    return this.semantics.typeOf(this.modelOf(symbol));
  }

  /** The author's symbol whose declarations hold for this one. */
  private modelOf(symbol: SymbolId): SymbolId | undefined {
    let model: SymbolId | undefined = symbol;
    while (model !== undefined && this.revision.addedAs(model)) model = this.revision.addedAs(model)!.like;
    return model;
  }

  private bodyOf(alternative: Alternative): Body {
    const { rewriter, revision, semantics } = this;
    const around: BodySurroundings = {
      rewriter,
      revision,
      semantics,
      typeOf: (symbol) => this.typeOf(symbol),
      nameOf: (symbol) => this.nameOf(symbol),
      isDetached: (marker) => this.isDetached(marker),
    };
    if (!this.bodies.has(alternative)) this.bodies.set(alternative, new Body(alternative, around));
    return this.bodies.get(alternative)!;
  }

  private textOf(alternative: Alternative, written: Span | undefined): string {
    const { revision } = this;
    const { origin, lhs, rhs, meaning, precedenceSymbol } = alternative;
    const original = origin && revision.original.rules[origin.lhs].find((each) => each.origin === origin);
    const isAsWritten =
      original &&
      original.meaning === meaning &&
      sameList(original.rhs, rhs) &&
      original.precedenceSymbol === precedenceSymbol &&
      (original.lhs === lhs ||
        this.semantics.actionsIn(origin).every(({ references }) => references.every(({ name }) => !name))) &&
      !rhs.some((symbol) => revision.isMarker(symbol) && this.isDetached(symbol));
    return written && isAsWritten
      ? this.rewriter.text.slice(written.start, written.end)
      : this.bodyOf(alternative).text(written);
  }

  private noteOn({ production, reason }: Redo): string {
    const { text } = this.rewriter;
    const syntax = this.semantics.syntaxOf(production);
    const old = syntax && text.slice(syntax.opener + 1, syntax.end).trim();
    return reminder(
      `redo this alternative of ${this.nameOf(production.lhs)}, as ${reason}`,
      old || this.rewriter.emptyMark,
    );
  }

  private declarationChanges(): TextChange[] {
    const { revision, rewriter } = this;
    const gone = new Set(this.changed.filter((symbol) => revision.rules[symbol].length === 0));
    const heirs = new Map<SymbolId, string[]>();
    const lines: string[] = [];
    for (const [symbol, name] of this.namer.given) {
      const model = revision.addedAs(symbol) && this.modelOf(symbol);
      if (model === undefined || gone.has(symbol)) continue;
      if (!revision.isTerminal(model)) heirs.set(model, [...(heirs.get(model) ?? []), name]);
      else if (this.typeOf(model) !== "") lines.push(`%type ${this.typeOf(model)} ${name}`);
    }
    const changes = this.parser.file.declarations.flatMap((each) => redeclare(this.parser, each, gone, heirs));
    return changes.concat((lines.length > 0 && rewriter.declare(lines)) || []);
  }
}
