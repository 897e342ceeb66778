import js from "@eslint/js";
import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";

/** What each layer of the server may import besides itself (docs/architecture.md). */
const LAYERS = {
  grammar: [],
  dialects: ["grammar"],
  automata: ["grammar"],
  conflicts: ["automata", "grammar"],
  features: ["conflicts", "automata", "grammar", "dialects"],
};
const ALL_LAYERS = [...Object.keys(LAYERS), "lsp", "cli"];

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => ({
  files: [`server/src/${layer}/**`],
  rules: {
    "no-restricted-globals": ["error", "process", "Buffer", "require", "__dirname", "console"],
    "no-restricted-imports": [
      "error",
      {
        paths: [...builtinModules, "vscode", "vscode-languageserver", "vscode-languageserver/node"],
        patterns: [
          { group: ["node:*"], message: "The core has no I/O, so that it also runs in a browser." },
          {
            regex: `^(\\.\\./)+(${ALL_LAYERS.filter((other) => other !== layer && !allowed.includes(other)).join("|")})/`,
            message: "Imports point one way: lsp, cli → features → conflicts → automata → grammar ← dialects.",
          },
        ],
      },
    ],
  },
}));

export default tseslint.config(
  { ignores: ["dist", "out", ".cache", ".vscode-test"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { "no-undef": "off", "@typescript-eslint/no-non-null-assertion": "off" } },
  {
    files: ["{server,client,scripts}/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  layerRules,
  {
    files: ["client/**"],
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: "server/src/(?!features/(protocol$|drawing/))",
              allowTypeImports: true,
              message: "The client computes nothing about grammars.",
            },
          ],
        },
      ],
    },
  },
);
