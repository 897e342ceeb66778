/** Runs code-server on loopback, with a profile of its own and nothing that goes online. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureCodeServer } from "./install";

export type Settings = Readonly<Record<string, unknown>>;

const OFFLINE_SETTINGS: Settings = {
  "telemetry.telemetryLevel": "off",
  "chat.disableAIFeatures": true,
  "workbench.enableExperiments": false,
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  "remote.autoForwardPorts": false,
  "git.enabled": false,
  "files.autoSave": "off",
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
};
const START_TIMEOUT = 180_000;
/** Runs a command, and ends its process group when standard input closes: so even if this process is killed outright. */
const LIFELINE = 'exec 3<&0; (read -r _ <&3; kill -KILL 0) >/dev/null 2>&1 & exec "$@" </dev/null 3<&-';

export interface CodeServerOptions {
  /** An empty folder for the settings, the extensions and the logs. */
  readonly profile: string;
  readonly vsix?: string;
  /** Without one, whoever reaches the port is let in. */
  readonly password?: string;
  /** By default a free one. */
  readonly port?: number;
  readonly settings?: Settings;
  readonly args?: readonly string[];
}

export interface CodeServer {
  readonly url: string;
  /** Resolves when the server has ended, for whatever reason. */
  readonly ended: Promise<unknown>;
  log(): string;
  stop(): Promise<void>;
}

export function writeSettings(userData: string, settings?: Settings): void {
  mkdirSync(join(userData, "User"), { recursive: true });
  writeFileSync(join(userData, "User/settings.json"), JSON.stringify({ ...OFFLINE_SETTINGS, ...settings }, null, 2));
}

export async function startCodeServer(options: CodeServerOptions): Promise<CodeServer> {
  const { profile, vsix, password, port = 0 } = options;
  const { node, entry } = ensureCodeServer();
  const [config, userData] = [join(profile, "config.yaml"), join(profile, "data")];
  writeSettings(userData, options.settings);
  writeFileSync(config, password ? `auth: password\npassword: "${password}"\n` : "auth: none\n", { mode: 0o600 });

  // Nothing else is inherited: code-server reads PORT, PASSWORD and more from its environment.
  const env = { PATH: process.env.PATH, HOME: profile, TMPDIR: profile, EXTENSIONS_GALLERY: "{}" };
  const common = [
    entry,
    "--config",
    config,
    "--user-data-dir",
    userData,
    "--disable-telemetry",
    "--disable-update-check",
  ];
  if (vsix) execFileSync(node, [...common, "--install-extension", vsix], { env, stdio: ["ignore", "pipe", "pipe"] });

  const serving = ["--bind-addr", `127.0.0.1:${port}`, "--disable-workspace-trust", "--disable-proxy"];
  const server = spawn("sh", ["-c", LIFELINE, "sh", node, ...common, ...serving, ...(options.args ?? [])], {
    env,
    // A process group of its own lets the extension host and the language server be ended with it.
    detached: true,
  });
  const ended = once(server, "exit");
  const kill = (): void => killGroup(server.pid!);
  const exit = (): never => process.exit(130);
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  process.prependOnceListener("exit", kill);
  for (const signal of signals) process.once(signal, exit);
  const stop = async (): Promise<void> => {
    process.off("exit", kill);
    for (const signal of signals) process.off(signal, exit);
    kill();
    await ended;
  };

  let log = "";
  const listening = new Promise<string>((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr]) {
      stream.on("data", (chunk: Buffer) => {
        log += chunk.toString();
        const url = /listening on (http:\S+)\s/.exec(log)?.[1];
        if (url) resolve(url);
      });
    }
    const fail = (): void => reject(new Error(`code-server did not start:\n${log}`));
    server.once("close", fail);
    setTimeout(fail, START_TIMEOUT).unref();
  });
  try {
    return { url: await listening, ended, log: () => log, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function killGroup(leader: number): void {
  try {
    process.kill(-leader, "SIGKILL");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
  }
}
