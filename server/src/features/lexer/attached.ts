import { Attachment } from "../../base/attachment";
import type { Analysis } from "../analysis";

/** A file that the host has read. */
export interface TextFile {
  /** As the host knows it. */
  readonly path: string;
  readonly text: string;
  /** What was assumed about its encoding, as a sentence. */
  readonly note?: string;
}

/** A file that the host could not read, and why, as a sentence. */
export interface UnreadFile {
  readonly path: string;
  readonly problem: string;
}

type Lexer = TextFile | UnreadFile | undefined;

const LEXERS = new Attachment<Analysis, Lexer | (() => Lexer)>();

/** Tells which flex file goes with the snapshot, or how to find that out when it is first needed. */
export function attachLexer(analysis: Analysis, lexer: Lexer | (() => Lexer)): void {
  LEXERS.set(analysis, lexer);
}

export function lexerOf(analysis: Analysis): Lexer {
  const known = LEXERS.get(analysis);
  const lexer = typeof known === "function" ? known() : known;
  LEXERS.set(analysis, lexer);
  return lexer;
}

export function baseName(path: string): string {
  return path.slice(path.search(/[^\\/]*$/));
}
