import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { ViewName } from "../messages";

/** The page holds nothing of the grammar: that arrives in messages, and is only ever rendered as text. */
export function loadPage(webview: vscode.Webview, extension: vscode.Uri, view: ViewName): void {
  const root = vscode.Uri.joinPath(extension, "dist", "webview");
  const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(root, name)).toString();
  const nonce = randomUUID();
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    `font-src ${webview.cspSource}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  webview.options = { enableScripts: true, localResourceRoots: [root] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <link rel="stylesheet" href="${asset("main.css")}" />
  </head>
  <body>
    <div id="app" data-view="${view}"></div>
    <script type="module" nonce="${nonce}" src="${asset("main.js")}"></script>
  </body>
</html>`;
}
