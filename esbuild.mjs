// Bundles everything that ships into dist/.
// Usage: node esbuild.mjs [--debug] [extension] [server] [worker] [cli] [webview]
import { build } from "esbuild";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { licenceNotices } from "./scripts/licences.mjs";

const root = import.meta.dirname;
const dist = join(root, "dist");
const { values, positionals } = parseArgs({ options: { debug: { type: "boolean" } }, allowPositionals: true });

/** Commander loads this for commands that are other programs. We have none, and it takes a twentieth of a short run. */
const withoutSubprocesses = {
  name: "without-subprocesses",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path, namespace: "left-out" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "left-out" }, () => ({ contents: "" }));
  },
};

const forNode = {
  outdir: dist,
  platform: "node",
  target: "node20",
  // Several libraries' "main" is a UMD file whose requires cannot be bundled.
  mainFields: ["module", "main"],
  external: ["vscode"],
};
const BUNDLES = {
  extension: { ...forNode, entryPoints: { extension: "client/src/extension.ts" } },
  server: { ...forNode, entryPoints: { server: "server/src/lsp/main.ts" } },
  worker: { ...forNode, entryPoints: { worker: "server/src/lsp/worker.ts" } },
  cli: {
    ...forNode,
    entryPoints: {
      cli: "server/src/cli/launch.ts",
      command: "server/src/cli/main.ts",
      check: "server/src/cli/mainOfCheck.ts",
    },
    // The launcher runs the command as a script, which has `require` but no `import()`.
    // Raw templates become strings, so that `inAscii` finds nothing but patterns.
    supported: { "dynamic-import": false, "template-literal": false },
    plugins: [withoutSubprocesses],
  },
  webview: {
    entryPoints: { main: "client/webview/main.tsx" },
    outdir: join(dist, "webview"),
    format: "esm",
    splitting: true,
    target: "chrome122",
    jsx: "automatic",
    jsxImportSource: "preact",
    loader: { ".ttf": "file" },
    assetNames: "[name]",
  },
};

/** A server or a test that is running from dist/ never sees half a file. */
function writeAtomically(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, contents, { mode: path.endsWith("cli.js") ? 0o755 : 0o644 });
  renameSync(temporary, path);
}

/** V8 loads ASCII without decoding it. esbuild escapes all else, except in patterns, where an escape means the same. */
function inAscii(code) {
  return code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Chunks are named by their content, so those of earlier builds would pile up and be shipped. */
function removeStaleFiles(folder, outputs) {
  const current = new Set(outputs.map(({ path }) => path));
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const path = join(folder, name);
    if (!current.has(path) && !name.endsWith(".tmp")) rmSync(path, { force: true });
  }
}

async function bundle(name) {
  const { outputFiles, metafile } = await build({
    ...BUNDLES[name],
    absWorkingDir: root,
    bundle: true,
    write: false,
    metafile: true,
    sourcemap: values.debug,
    // Names are kept, so that a stack trace in a bug report can be read.
    minifyWhitespace: !values.debug,
    minifySyntax: !values.debug,
    legalComments: "none",
    define: { LR_LENS_VERSION: JSON.stringify(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version) },
    logLevel: "warning",
  });
  for (const { path, contents, text } of outputFiles)
    writeAtomically(path, name === "cli" && !values.debug ? inAscii(text) : contents);
  if (BUNDLES[name].splitting) removeStaleFiles(BUNDLES[name].outdir, outputFiles);
  return Object.keys(metafile.inputs);
}

const unknown = positionals.find((name) => !Object.hasOwn(BUNDLES, name));
if (unknown) {
  console.error(`No bundle is called "${unknown}". There are: ${Object.keys(BUNDLES).join(", ")}.`);
  process.exit(2);
}

const results = await Promise.allSettled((positionals.length > 0 ? positionals : Object.keys(BUNDLES)).map(bundle));
const failures = results.filter(({ status }) => status === "rejected");
// esbuild has printed its own errors already.
for (const { reason } of failures) if (!reason.errors) console.error(reason);
if (failures.length > 0) process.exitCode = 1;
else if (positionals.length === 0) {
  const inputs = results.flatMap(({ value }) => value);
  writeAtomically(join(dist, "THIRD-PARTY-NOTICES.txt"), licenceNotices(root, inputs));
}
