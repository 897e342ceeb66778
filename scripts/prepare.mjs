// npm runs this before it packs the project, and in its own temporary clone when it installs from a git URL.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const root = realpathSync(join(import.meta.dirname, ".."));

/**
 * `npm install --global GIT_URL` passes --global on to the install that should prepare its clone. That links the clone
 * into the global folder; the package is then unpacked through the link, and deleted with the clone.
 */
function replaceLinkToClone() {
  const { _PACOTE_NO_PREPARE_: isGitInstall, npm_config_global_prefix: prefix } = process.env;
  if (!isGitInstall || !prefix) return;
  const link = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "lr-lens");
  if (!existsSync(link) || realpathSync(link) !== root) return;
  unlinkSync(link);
  mkdirSync(link);
}

// Neither that install nor `npm pack` on a fresh clone brings the build's tools.
if (!existsSync(join(root, "node_modules/esbuild"))) await import("./dependencies.mjs");
await import("../esbuild.mjs");
replaceLinkToClone();
