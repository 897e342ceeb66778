import { TextDocument } from "vscode-languageserver-textdocument";
import { checked } from "./checked";

/** For each cause, the largest first: the text that each of its fixes leaves, by title. */
export function fixesOffered(text) {
  const causes = [];
  for (const { cause, fixes } of checked(text).file.conflicts) {
    const offered = (causes[cause] ??= new Map());
    for (const { title, edits } of fixes) {
      offered.set(title, TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits));
    }
  }
  return causes;
}

/** The text after the first fix whose title starts so; undefined if none is offered. */
export function afterFix(text, title) {
  return fixesOffered(text)
    .flatMap((offered) => [...offered])
    .find(([each]) => each.startsWith(title))?.[1];
}
