import type * as vscode from "vscode";
import { registerCommands } from "./commands";
import { CurrentGrammar } from "./grammars";
import { LanguageServer } from "./languageServer";
import { followDialects } from "./languageSwitch";
import { Panels } from "./panels/panels";
import { showStatusBar } from "./statusBar";

let server: LanguageServer | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  server = new LanguageServer(context);
  const current = new CurrentGrammar();
  const panels = new Panels(context.extensionUri, server, current);
  context.subscriptions.push(
    current,
    panels,
    registerCommands(server, panels, current),
    showStatusBar(server, current),
    followDialects(server),
  );
  await server.start();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
