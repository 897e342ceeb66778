import * as vscode from "vscode";
import type { Range, TextEdit } from "vscode-languageserver-types";
import { openDocument, tabOf, visibleEditor } from "./grammars";

function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** What the views do to a grammar's editor. */
export class Source implements vscode.Disposable {
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("editor.stackFrameHighlightBackground"),
    outline: "1px solid",
    outlineColor: new vscode.ThemeColor("debugIcon.breakpointCurrentStackframeForeground"),
  });
  private revealed?: vscode.Range;

  /** The focus stays in the view, so that the keyboard can go on from there. */
  async reveal(uri: string, range: Range | undefined, viewColumnOfView: vscode.ViewColumn | undefined): Promise<void> {
    const elsewhere = viewColumnOfView === vscode.ViewColumn.One ? vscode.ViewColumn.Beside : vscode.ViewColumn.One;
    const viewColumn = visibleEditor(uri)?.viewColumn ?? tabOf(uri)?.group.viewColumn ?? elsewhere;
    this.revealed = range && toRange(range);
    const options = { viewColumn, selection: this.revealed, preserveFocus: range !== undefined };
    await vscode.window.showTextDocument(vscode.Uri.parse(uri), options);
  }

  /** Such a selection is not the user's move, so the state view does not follow it. */
  isRevealed(selection: vscode.Selection): boolean {
    return this.revealed?.isEqual(selection) ?? false;
  }

  light(uri: string | undefined, range: Range | undefined): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const lit = range && editor.document.uri.toString() === uri ? [toRange(range)] : [];
      editor.setDecorations(this.decoration, lit);
    }
  }

  scrollTo(uri: string, range: Range): void {
    visibleEditor(uri)?.revealRange(toRange(range), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }

  /** Edits made for another version would land in the wrong places. */
  async edit(uri: string, version: number, edits: TextEdit[]): Promise<void> {
    const document = openDocument(uri);
    const change = new vscode.WorkspaceEdit();
    for (const { range, newText } of edits) change.replace(vscode.Uri.parse(uri), toRange(range), newText);
    if (document?.version !== version || !(await vscode.workspace.applyEdit(change))) {
      void vscode.window.showWarningMessage("The fix was not applied: the grammar has changed, or is read-only.");
    }
  }

  dispose(): void {
    this.decoration.dispose();
  }
}
