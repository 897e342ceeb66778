import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../../../scripts/root";
import { type Files, scratchFolder } from "../../../scripts/scratch";

export const CLI = join(ROOT, "dist/cli.js");
export const EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n";
export const DANGLING_ELSE = "S -> if E then S\n   | if E then S else S\n   | other\n";

/** Runs the built command in a folder with those files. Arguments are split at spaces unless given as a list. */
export function lrLens(args: string | string[], input: string | Uint8Array = "", files: Files = {}) {
  const folder = scratchFolder(files);
  const words = typeof args === "string" ? args.split(" ") : args;
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...words], {
    cwd: folder.path,
    input,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  folder.remove();
  assert.doesNotMatch(stderr, /^\s+at .*:\d+|itself failed/m);
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}
