import { spawn } from "node:child_process";
import { join } from "node:path";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";

export const DIST = join(process.cwd(), "dist");

/** Starts the built server and talks to it over standard input and output, with no capability beyond the base protocol. */
export async function startClient({ options = {}, capabilities = {}, dist = DIST } = {}) {
  const child = spawn(process.execPath, [join(dist, "server.js"), "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const received = [];
  const waiters = new Set<() => void>();
  const versions = new Map();
  connection.onNotification((method, params) => {
    received.push({ method, params, at: performance.now() });
    for (const waiter of waiters) waiter();
  });
  connection.onRequest(() => null);
  connection.listen();
  const { capabilities: offered } = await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: null,
    capabilities,
    initializationOptions: options,
  });
  await connection.sendNotification("initialized", {});

  /** The first notification, past or to come, that passes the test. */
  const notified = (method, test = (params) => Boolean(params)) =>
    new Promise<{ params; at: number }>((resolve) => {
      const look = () => {
        const found = received.find((each) => each.method === method && test(each.params));
        if (!found) return;
        waiters.delete(look);
        resolve(found);
      };
      waiters.add(look);
      look();
    });
  const isNewest = (uri) => (params) => params.uri === uri && params.version === versions.get(uri);
  const published = (uri) => notified("textDocument/publishDiagnostics", isNewest(uri));

  return {
    pid: child.pid,
    offered,
    received,
    notified,
    published,
    notify: (method, params) => connection.sendNotification(method, params),
    request: (method, ...rest) => connection.sendRequest(method, ...rest),
    open(uri, text) {
      versions.set(uri, 1);
      return connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri, languageId: "grammar", version: 1, text },
      });
    },
    /** With no range the text replaces the whole document. */
    change(uri, text, range?) {
      versions.set(uri, versions.get(uri) + 1);
      const textDocument = { uri, version: versions.get(uri) };
      return connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ range, text }] });
    },
    close: (uri) => connection.sendNotification("textDocument/didClose", { textDocument: { uri } }),
    /** The newest version's diagnostics once its proofs are in. */
    async settled(uri) {
      const status = await notified("lrLens/status", (params) => isNewest(uri)(params) && !params.proving);
      return received
        .slice(0, received.indexOf(status as never))
        .findLast(({ method, params }) => method === "textDocument/publishDiagnostics" && params.uri === uri).params
        .diagnostics;
    },
    async stop() {
      const exited = new Promise((resolve) => child.once("exit", resolve));
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      await exited;
      connection.dispose();
    },
  };
}
