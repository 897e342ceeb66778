import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** Contents by relative path. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

export interface ScratchFolder {
  readonly path: string;
  remove(): void;
}

/** A temporary folder that is gone when the process ends, at the latest. */
export function scratchFolder(files: Files = {}): ScratchFolder {
  const path = realpathSync(mkdtempSync(join(tmpdir(), "lr-lens-")));
  const remove = (): void => {
    process.off("exit", remove);
    rmSync(path, { recursive: true, force: true, maxRetries: 5 });
  };
  process.on("exit", remove);
  writeFiles(path, files);
  return { path, remove };
}

export function writeFiles(folder: string, files: Files): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
}
