// Bundles everything that ships into dist/.
import { build } from "esbuild";

await build({
  entryPoints: {
    server: "server/src/lsp/main.ts",
    worker: "server/src/lsp/worker.ts",
  },
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  logLevel: "warning",
});
