// npm start [-- --port N]: opens examples/ in VS Code with the extension loaded.
try {
  await import("./dependencies.mjs");
  const tsx = await import("tsx/cjs/api");
  await tsx.require("./vscode/launch.ts", import.meta.url).launch(process.argv.slice(2));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
