#!/usr/bin/env node
// The entry point of dist/cli.js. The commands themselves are bundled beside it.
import { join } from "node:path";
import { compileSooner, growSooner } from "../v8Flags";
import { runCached } from "./codeCache";

const command = process.argv[2];
if (command !== "lsp") {
  compileSooner();
  growSooner();
}
runCached(join(__dirname, command === "check" ? "check.js" : "command.js"));
