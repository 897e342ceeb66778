import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";
import { ROOT } from "../root";

/** Builds the extension and packages it in `folder`, unless LR_LENS_VSIX names a package that is ready. */
export function packageExtension(folder: string): string {
  if (process.env.LR_LENS_VSIX) return resolve(process.env.LR_LENS_VSIX);
  const vsix = join(folder, "lr-lens.vsix");
  execFileSync(process.execPath, [join(ROOT, "scripts/package.mjs"), vsix], { stdio: ["ignore", "pipe", "pipe"] });
  return vsix;
}
