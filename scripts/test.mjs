// npm test [-- STAGE... --conformance DIR]: every check. The last line is always "N passed, N failed".
let total = { passed: 0, failed: 1 };
try {
  await import("./dependencies.mjs");
  const tsx = await import("tsx/cjs/api");
  total = await tsx.require("./testing/stages.ts", import.meta.url).runStages(process.argv.slice(2));
} catch (error) {
  console.error(error.message);
}
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;
