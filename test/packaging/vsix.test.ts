import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import JSZip from "jszip";
import { scratchFolder } from "../../scripts/scratch";
import { packageExtension } from "../../scripts/vscode/vsix";

describe("the .vsix", () => {
  const files = new Map<string, string>();
  let manifest;
  let named: string[];

  before(async () => {
    const zip = await JSZip.loadAsync(readFileSync(packageExtension(scratchFolder().path)));
    for (const entry of zip.file(/^extension\//))
      files.set(entry.name.slice("extension/".length), await entry.async("text"));
    manifest = JSON.parse(files.get("package.json")!);
    const { main, icon, contributes } = manifest;
    const paths = JSON.stringify({ main, icon, contributes }).match(
      /(?<=")[\w./-]+\/[\w.-]+\.(js|json|md|png|svg)(?=")/g,
    )!;
    named = paths.map((path) => posix.normalize(path));
  });

  it("holds every file that the manifest names", () => {
    assert.ok(named.includes("dist/extension.js") && named.includes("media/icon.png"));
    assert.deepEqual(
      named.filter((path) => !files.has(path)),
      [],
    );
  });

  it("holds the server and the views, and nothing else that the manifest does not name", () => {
    const rest = [...files.keys()].filter((path) => !named.includes(path) && !isLoadedByViews(path));
    assert.deepEqual(rest.sort(), [
      "LICENSE.txt",
      "dist/THIRD-PARTY-NOTICES.txt",
      "dist/server.js",
      "dist/webview/main.css",
      "dist/webview/main.js",
      "dist/worker.js",
      "package.json",
      "readme.md",
    ]);
  });

  function isLoadedByViews(path: string) {
    const reference = `./${posix.basename(path)}`;
    const isView = (each: string) => each.startsWith("dist/webview/");
    return isView(path) && [...files].some(([other, text]) => isView(other) && text.includes(reference));
  }

  it("carries the licences of the bundled libraries", () => {
    const notices = files
      .get("dist/THIRD-PARTY-NOTICES.txt")!
      .split(/\n={80}\n/)
      .slice(1)
      .map((notice) => notice.trim());
    for (const name of ["vscode-languageclient", "vscode-languageserver", "preact", "@vscode/codicons"]) {
      assert.ok(
        notices.some((notice) => notice.startsWith(`${name} `)),
        name,
      );
    }
    assert.deepEqual(
      notices.filter((notice) => !notice.includes("\n")),
      [],
      "libraries without a licence text",
    );
  });

  it("adds nothing to start-up", () => {
    assert.deepEqual(
      manifest.activationEvents.filter((event) => !/^on(Language|WebviewPanel|Command):/.test(event)),
      [],
    );
  });

  it("supports untrusted and virtual workspaces", () => {
    assert.equal(manifest.capabilities.untrustedWorkspaces.supported, true);
    assert.equal(manifest.capabilities.virtualWorkspaces, true);
  });

  it("links its walkthrough to commands that exist", () => {
    const { walkthroughs, commands } = manifest.contributes;
    const linked = JSON.stringify(walkthroughs).match(/(?<=[Cc]ommand:)lrLens\.[\w.]+/g)!;
    assert.deepEqual(
      linked.filter((id) => !commands.some(({ command }) => command === id)),
      [],
    );
  });
});
