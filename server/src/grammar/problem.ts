/** Offsets into the text in UTF-16 units, the end excluded. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TextChange extends Span {
  readonly newText: string;
}

/** Changes that do not overlap, all against the same text. Insertions at one offset keep their order. */
export interface Fix {
  readonly title: string;
  readonly changes: readonly TextChange[];
}

export type Severity = "error" | "warning" | "info" | "hint";

/** A diagnostic. The message is plain text; the code is public and never changes. */
export interface Problem {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly span: Span;
  readonly related?: readonly { readonly span: Span; readonly message: string }[];
  readonly fixes?: readonly Fix[];
  /** The text has no effect, so an editor may fade it. */
  readonly unnecessary?: boolean;
}

export function applyChanges(text: string, changes: readonly TextChange[]): string {
  let result = "";
  let copied = 0;
  for (const change of changes.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copied, change.start) + change.newText;
    copied = change.end;
  }
  return result + text.slice(copied);
}
