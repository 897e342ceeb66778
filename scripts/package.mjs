// Builds the extension and writes lr-lens.vsix, or the file given.
import { createVSIX } from "@vscode/vsce";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

const root = join(import.meta.dirname, "..");
const { repository } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const packagePath = resolve(process.argv[2] ?? join(root, "lr-lens.vsix"));

if (spawnSync(process.execPath, [join(root, "esbuild.mjs")], { stdio: "inherit" }).status !== 0) process.exit(1);
await createVSIX({
  cwd: root,
  packagePath,
  dependencies: false,
  allowMissingRepository: true,
  // vsce can only point the README's links at a public repository, and refuses them if there is none.
  rewriteRelativeLinks: Boolean(repository),
});
