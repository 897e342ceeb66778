import { TextDocument } from "vscode-languageserver-textdocument";
import { Analysis } from "../../server/src/features/analysis";

/** A text whose cursor is marked with `‸`. */
export function atCursor(marked) {
  const text = marked.replace("‸", "");
  const document = TextDocument.create("", "", 0, text);
  const edited = (edits) => TextDocument.applyEdits(document, edits);
  return {
    analysis: new Analysis(text),
    offset: marked.indexOf("‸"),
    edited,
    /** The text with each range in «marks». */
    marking: (ranges) => edited(ranges.map((range) => ({ range, newText: `«${document.getText(range)}»` }))),
  };
}
