import type { Dialect, Reading } from "../../grammar/reading";
import type { SourceIndex } from "../../grammar/sourceIndex";
import { assemble } from "../assemble";
import { draftOf } from "./draft";
import { parsePlain } from "./parser";
import { indexOf } from "./sourceIndex";

export const plain: Dialect = { name: "plain", recognises: () => true, read };

function read(text: string): Reading {
  const { syntax, report } = parsePlain(text);
  const { table, draft } = draftOf(syntax, report);
  const { grammar, problems } = draft ? assemble(draft) : { grammar: undefined, problems: [] };
  if (!draft && syntax.directives.length > 0 && syntax.gaps.length === 0) {
    report.say("error", "no-rules", syntax.directives.at(-1)!.keyword, "There are no rules yet, such as S -> a S | b.");
  }
  let index: SourceIndex | undefined;
  return {
    dialect: "plain",
    grammar,
    problems: report.problems.concat(problems),
    hasGaps: syntax.gaps.length > 0,
    index: () => (index ??= indexOf(syntax, table, grammar !== undefined)),
  };
}
