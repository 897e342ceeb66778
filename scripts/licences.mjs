// Gathers the licences of the libraries that end up inside the bundles.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const MODULES = "node_modules/";

function packageFolderOf(input) {
  const start = input.lastIndexOf(MODULES) + MODULES.length;
  const parts = input.slice(start).split("/");
  return input.slice(0, start) + parts.slice(0, parts[0].startsWith("@") ? 2 : 1).join("/");
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)|\.legal\.txt$/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), "utf8").trim());
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

/** `inputs` are the paths of the bundled source files, relative to `root`. */
export function licenceNotices(root, inputs) {
  const folders = new Set(inputs.filter((input) => input.includes(MODULES)).map(packageFolderOf));
  const notices = new Set([...folders].map((folder) => noticeOf(join(root, folder))));
  return `${["LR Lens includes these libraries.", ...[...notices].sort()].join(`\n\n${"=".repeat(80)}\n\n`)}\n`;
}
