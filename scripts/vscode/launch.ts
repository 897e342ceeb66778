/** Opens the examples with the extension loaded: in desktop VS Code if there is one, else in code-server. */
import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { findProgram } from "../programs";
import { ROOT } from "../root";
import { scratchFolder } from "../scratch";
import { startCodeServer } from "./codeServer";
import { packageExtension } from "./vsix";

const EXAMPLES = join(ROOT, "examples");
const FIRST_EXAMPLE = "dangling-else.grammar";

export async function launch(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { port: { type: "string" }, browser: { type: "boolean" } } });
  const port = Number(values.port ?? 0);
  if (!Number.isInteger(port) || port < 0 || port > 65535) throw new Error(`"${values.port}" is not a port number.`);
  const code = values.browser || values.port ? undefined : findProgram("code");
  console.log("Building LR Lens");
  if (code) openOnDesktop(code);
  else await serve(port);
}

function openOnDesktop(code: string): void {
  run(process.execPath, [join(ROOT, "esbuild.mjs")]);
  run(code, ["--new-window", `--extensionDevelopmentPath=${ROOT}`, EXAMPLES, join(EXAMPLES, FIRST_EXAMPLE)]);
}

function run(program: string, args: string[]): void {
  // Windows starts a batch file only through its shell.
  const { status } = program.endsWith(".cmd")
    ? spawnSync([program, ...args].map((word) => `"${word}"`).join(" "), { stdio: "inherit", shell: true })
    : spawnSync(program, args, { stdio: "inherit" });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed.`);
}

async function serve(port: number): Promise<void> {
  const profile = scratchFolder().path;
  const password = randomBytes(12).toString("hex");
  const server = await startCodeServer({ profile, port, password, vsix: packageExtension(profile), args: [EXAMPLES] });
  console.log(`
VS Code with LR Lens is running. Open it in a browser, and in it ${FIRST_EXAMPLE}.

  Address:   ${server.url}
  Password:  ${password}

Ctrl+C stops it.`);
  endWithNpm();
  await server.ended;
  throw new Error(`code-server has stopped:\n${server.log()}`);
}

/** npm passes a signal on to its shell only, which would leave this process serving. */
function endWithNpm(): void {
  if (process.env.npm_lifecycle_event !== "start") return;
  const shell = process.ppid;
  setInterval(() => process.ppid !== shell && process.exit(), 500).unref();
}
