// The entry point that @vscode/test-electron loads into the extension host.
import { readdirSync } from "node:fs";
import { join } from "node:path";

export async function run(): Promise<void> {
  // mocha is an ES module, which the Node of an older VS Code cannot require.
  const { default: Mocha } = await import("mocha");
  const mocha = new Mocha({ ui: "tdd", timeout: 120_000, slow: 10_000, color: false });
  for (const name of readdirSync(__dirname)) if (name.endsWith(".test.js")) mocha.addFile(join(__dirname, name));
  const failures = await new Promise<number>((done) => mocha.run(done));
  if (failures > 0) throw new Error(`${failures} editor tests failed.`);
}
