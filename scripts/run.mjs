// Bundles a TypeScript script as the product is bundled, then runs it: loaders add overhead that would skew timings.
import { build } from "esbuild";
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";

const [entry, ...rest] = process.argv.slice(2);
const outfile = join(import.meta.dirname, "..", ".cache", "scripts", `${process.pid}.cjs`);
await build({ entryPoints: [entry], outfile, bundle: true, platform: "node", packages: "external", logLevel: "error" });
const { status } = spawnSync(process.execPath, [outfile, ...rest], { stdio: "inherit" });
rmSync(outfile);
process.exitCode = status ?? 1;
