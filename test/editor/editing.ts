// What the editor tests do to VS Code, through its API alone.
import * as vscode from "vscode";

export const DANGLING_ELSE = "S -> if E then S\n   | if E then S else S\n   | other\nE -> id\n";

export async function openFile(name: string, text: string) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  return (await vscode.window.showTextDocument(uri)).document;
}

export async function closeEditors() {
  const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  // Closing them all at once would ask whether to save.
  while (tabs().some((tab) => tab.isDirty)) {
    await vscode.window.showTextDocument((tabs().find((tab) => tab.isDirty)!.input as vscode.TabInputText).uri);
    await vscode.commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
  }
  await vscode.commands.executeCommand("workbench.action.closeAllEditors");
}

export function diagnosticsOf(document: vscode.TextDocument) {
  return vscode.languages.getDiagnostics(document.uri);
}

export function codesOf(document: vscode.TextDocument) {
  return diagnosticsOf(document).map(({ code }) => (typeof code === "object" ? code.value : code));
}

export function rangeOf(document: vscode.TextDocument, text: string) {
  const start = document.getText().indexOf(text);
  if (start < 0) throw new Error(`The document has no "${text}".`);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
}

export async function replace(document: vscode.TextDocument, text: string, newText: string) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, rangeOf(document, text), newText);
  await vscode.workspace.applyEdit(edit);
}

/** Asks a language feature as the editor does: `ask("Hover", …)` runs `vscode.executeHoverProvider`. */
export function ask<Answer>(feature: string, document: vscode.TextDocument, ...args: unknown[]) {
  return vscode.commands.executeCommand<Answer>(`vscode.execute${feature}Provider`, document.uri, ...args);
}
