import { type BitRow, membersOf } from "../../base/bits";
import { printable } from "../../base/printable";
import type { Span } from "../../base/text";
import { completeProductions, derivingProductions } from "../../grammar/derivable";
import { FlatRules } from "../../grammar/flatRules";
import { END_OF_INPUT, type SymbolId } from "../../grammar/ids";
import { Items } from "../../grammar/items";
import type { Associativity, Grammar, Production } from "../../grammar/model";
import { clipped, showCount } from "../../grammar/notation";
import { SymbolSets } from "../../grammar/sets";
import type { Entity, Occurrence } from "../../grammar/sourceIndex";
import { sayRule } from "../../grammar/speech";
import type { Analysis } from "../analysis";
import { codeBlock, inlineCode, plainText } from "../markdown";
import { partsOfSet, type SetOrigin, showSetParts } from "../tokenSets";
import { commentOn } from "./comments";
import { isOpaqueAt, occurrenceAt, occurrencesOf, wordAt } from "./occurrences";
import { describeValue, showType } from "./valueHover";

const MOST_MEMBERS = 40;
const MOST_BESIDE_GROUPS = 20;
const MOST_PRODUCTIONS = 12;
const MOST_INSTANCES = 3;
const LONGEST_LINE = 160;

const GROUPING: Readonly<Record<Associativity, string>> = {
  left: "left-associative",
  right: "right-associative",
  nonassoc: "non-associative",
  precedence: "no associativity",
};

/** The address that opens a nonterminal's sets whole, in a client that has a view for them. */
export type LinkToSets = (nonterminal: string) => string;

/** What is known of the symbol or keyword at `offset`, from the reading and the sets alone. */
export function symbolHover(
  analysis: Analysis,
  offset: number,
  linkToSets?: LinkToSets,
): { markdown: string; span: Span } | undefined {
  const { text, reading } = analysis;
  const index = reading.index();
  const occurrence = occurrenceAt(index, offset);
  const value = index.valueAt?.(offset);
  if (value) {
    const entity = value.slot?.name === undefined ? undefined : occurrenceAt(index, value.slot.span.start)?.entity;
    // A name in an action is a use of the symbol like any other; a number gets no more than the symbol's comment.
    const about =
      occurrence && occurrence.entity === entity
        ? ["---", ...describeEntity(analysis, occurrence, linkToSets)]
        : entity
          ? commentParagraph(analysis, entity)
          : [];
    return { markdown: [...describeValue(text, value), ...about].join("\n\n"), span: value.span };
  }
  const repetition = repetitionAt(analysis, offset);
  if (repetition && (!occurrence || occurrence.span.end === offset)) {
    return { markdown: describeSymbol(analysis, repetition.symbol, linkToSets).join("\n\n"), span: repetition.span };
  }
  if (occurrence)
    return { markdown: describeEntity(analysis, occurrence, linkToSets).join("\n\n"), span: occurrence.span };
  const span = wordAt(text, offset);
  const keyword = index.keywords.find((each) => each.text === text.slice(span.start, span.end));
  if (!keyword || isOpaqueAt(index, text, offset)) return undefined;
  return { markdown: `${inlineCode(keyword.text)}\n\n${plainText(keyword.meaning)}`, span };
}

/** The helper that the `*`, `+` or `?` at `offset` made. */
function repetitionAt({ text, grammar }: Analysis, offset: number): { symbol: SymbolId; span: Span } | undefined {
  if (!grammar || !/[*+?]/.test(text.charAt(offset))) return undefined;
  for (const { rhs, rhsSpans } of grammar.productions) {
    const at = rhsSpans.findIndex(({ end }, position) => {
      const { helper, name } = grammar.symbols[rhs[position]];
      return end === offset + 1 && helper && rhs[position] >= grammar.terminalCount && name.endsWith(text[offset]);
    });
    if (at >= 0) return { symbol: rhs[at], span: rhsSpans[at] };
  }
  return undefined;
}

/** Paragraphs. */
function describeEntity(analysis: Analysis, occurrence: Occurrence, linkToSets?: LinkToSets): string[] {
  const { entity } = occurrence;
  const [title, ...rest] = describeInstances(analysis, occurrence, linkToSets);
  return [entity.type ? `${title} · ${showType(entity.type)}` : title, ...commentParagraph(analysis, entity), ...rest];
}

function commentParagraph(analysis: Analysis, entity: Entity): string[] {
  const lines = commentOn(analysis, entity);
  return lines.length > 0 ? [lines.map(plainText).join("  \n")] : [];
}

function describeInstances(analysis: Analysis, { entity, span }: Occurrence, linkToSets?: LinkToSets): string[] {
  const { grammar, reading } = analysis;
  const { symbols } = entity;
  const remark = entity.remark === undefined ? [] : [plainText(entity.remark)];
  if (!grammar || symbols.length === 0) {
    const uses = occurrencesOf(reading.index(), entity).filter(({ role }) => role === "reference").length;
    const title = `${code(entity.name)} · ${entity.kind} · ${showCount(uses, "use")}`;
    return [title, ...(grammar ? remark : ["There are no sets until the grammar's errors are mended."])];
  }
  const shown = instancesAt(grammar, symbols, span).slice(0, MOST_INSTANCES);
  const others = symbols.filter((symbol) => !shown.includes(symbol));
  const sections = shown.map((symbol) => describeSymbol(analysis, symbol, linkToSets));
  if (symbols.length > 1) sections.unshift([`${code(entity.name)} has ${symbols.length} instances.`]);
  if (others.length > 0) sections.push([`**Other instances** ${list(grammar, others)}`]);
  const caveat = reading.hasGaps ? ["_Part of the grammar could not be read, so this may be incomplete._"] : [];
  return [...remark, ...sections.flatMap((section, at) => (at > 0 ? ["---", ...section] : section)), ...caveat];
}

/** At a template's call, the instances that the call makes; elsewhere all. */
function instancesAt({ productions }: Grammar, symbols: readonly SymbolId[], name: Span): readonly SymbolId[] {
  if (symbols.length === 1) return symbols;
  const used = new Set(
    productions.flatMap(({ rhs, rhsSpans }) => rhs.filter((_, at) => rhsSpans[at].start === name.start)),
  );
  const called = symbols.filter((symbol) => used.has(symbol));
  return called.length > 0 ? called : symbols;
}

function describeSymbol(analysis: Analysis, symbol: SymbolId, linkToSets?: LinkToSets): string[] {
  const grammar = analysis.grammar!;
  if (symbol < grammar.terminalCount) return describeTerminal(grammar, symbol);
  const title = `${code(grammar.symbols[symbol].name)} · nonterminal`;
  let { sets } = analysis.engine;
  const productions = productionBlock(grammar, [...sets.items.productionsOf.of(symbol)], ({ lhs }) => lhs === symbol);
  const isUseful = sets.items.productionsOf.sizeOf(symbol) > 0;
  if (!isUseful) {
    const productive = productiveProductions(grammar);
    if (!productive.some(({ lhs }) => lhs === symbol)) {
      return [
        title,
        `It ${productions.length > 0 ? "derives no sentence" : "has no rules"}, so the parser leaves it out.`,
        ...productions,
      ];
    }
    sets = new SymbolSets(new Items({ ...grammar, productions: productive }));
  }
  // The view of the sets has only the useful nonterminals.
  const link = isUseful ? linkToSets?.(grammar.symbols[symbol].name) : undefined;
  const follow = isUseful
    ? set(analysis, sets.follow(symbol), { set: "follow", of: symbol }, link)
    : "empty, as it cannot be reached from the start symbol";
  return [
    `${title} · ${sets.nullable(symbol) ? "nullable" : "not nullable"}`,
    `**FIRST** ${set(analysis, sets.first(symbol), { set: "first", of: symbol }, link)}`,
    `**FOLLOW** ${follow}`,
    ...productions,
  ];
}

/** The engine's sets leave out what cannot be reached, but that still has a FIRST set. */
function productiveProductions({ productions, uselessProductions, symbols, terminalCount }: Grammar): Production[] {
  const all = productions.concat(uselessProductions);
  const flat = new FlatRules(all, symbols.length);
  const complete = completeProductions(flat, derivingProductions(flat, terminalCount), terminalCount);
  return all.filter((_, at) => complete[at]);
}

function describeTerminal(grammar: Grammar, symbol: SymbolId): string[] {
  const { symbols } = grammar;
  const { name, precedence } = symbols[symbol];
  const paragraphs = [`${code(name)} · ${symbol === END_OF_INPUT ? "end of input" : "terminal"}`];
  if (precedence) {
    const levels = symbols.reduce((most, other) => Math.max(most, other.precedence?.level ?? 0), 0);
    const peers = [...symbols.keys()].filter(
      (other) => other !== symbol && symbols[other].precedence?.level === precedence.level,
    );
    const level = `level ${precedence.level} of ${levels} (higher binds tighter), ${GROUPING[precedence.associativity]}`;
    paragraphs.push(`**Precedence** ${level}${peers.length > 0 ? `, shared with ${list(grammar, peers)}` : ""}`);
  } else if (symbols.some((other) => other.precedence)) paragraphs.push("**Precedence** none");

  const uses = ({ rhs, precedenceSymbol }: Production): boolean => rhs.includes(symbol) || precedenceSymbol === symbol;
  const users = [...grammar.productions.keys()].filter((at) => uses(grammar.productions[at]));
  const count = users.length + grammar.uselessProductions.filter(uses).length;
  if (count > 0)
    paragraphs.push(`**Used in** ${showCount(count, "production")}`, ...productionBlock(grammar, users, uses));
  else if (symbol !== END_OF_INPUT) paragraphs.push("No production uses it.");
  return paragraphs;
}

/** The `useful` productions with their numbers, and the chosen useless ones, which have none. */
function productionBlock(grammar: Grammar, useful: number[], isChosen: (useless: Production) => boolean): string[] {
  const all = grammar.productions.concat(grammar.uselessProductions);
  const chosen = useful.slice();
  for (let at = grammar.productions.length; at < all.length; at++) if (isChosen(all[at])) chosen.push(at);
  if (chosen.length === 0) return [];
  const shown = chosen.slice(0, MOST_PRODUCTIONS);
  const numbers = shown.map((at) => (at < grammar.productions.length ? String(at) : "-"));
  const width = numbers.reduce((most, number) => Math.max(most, number.length), 0);
  const lines = shown.map((at, row) => {
    const { lhs, rhs } = all[at];
    const rule = clipped(sayRule(grammar, { lhs, rhs: rhs.slice(0, LONGEST_LINE) }), LONGEST_LINE);
    return `${numbers[row].padStart(width)}  ${printable(rule)}${at < grammar.productions.length ? "" : "  (useless)"}`;
  });
  if (chosen.length > shown.length) lines.push(`… and ${(chosen.length - shown.length).toLocaleString("en-US")} more`);
  return [codeBlock(lines.join("\n"))];
}

/** A short set is listed; a long one is named by what it is made of. */
function set(analysis: Analysis, row: BitRow, origin: SetOrigin, link: string | undefined): string {
  const grammar = analysis.grammar!;
  const members = membersOf(row);
  if (members.length === 0) return "empty";
  const parts = partsOfSet(analysis, row, origin);
  if (parts.groups.length === 0 && members.length <= MOST_MEMBERS) {
    return list(grammar, members[0] === END_OF_INPUT ? [...members.slice(1), END_OF_INPUT] : members);
  }
  const linked = (words: string): string => (link ? `[${words}](${link})` : words);
  const named = showSetParts(parts, (symbol) => code(grammar.symbols[symbol].name), MOST_BESIDE_GROUPS);
  return `(${linked(showCount(members.length, "terminal"))}) ${named.replace(/[\d,]+ more$/, linked)}`;
}

function list({ symbols }: Grammar, members: readonly SymbolId[]): string {
  const shown = members.slice(0, MOST_MEMBERS).map((symbol) => code(symbols[symbol].name));
  const rest = members.length - shown.length;
  return shown.join(" ") + (rest > 0 ? ` and ${rest.toLocaleString("en-US")} more` : "");
}

const code = (name: string): string => inlineCode(clipped(name, LONGEST_LINE));
