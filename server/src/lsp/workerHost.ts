import { Worker } from "node:worker_threads";
import type { CancellationToken } from "vscode-languageserver";
import { compileSooner, tuneHeaps } from "../v8Flags";
import type { BaselineText } from "../protocol/changes";
import { failureReport } from "./failure";
import {
  type DocumentText,
  type FromWorker,
  type Outcome,
  type Report,
  SIGNALS,
  type ToWorker,
  type WorkerRequests,
} from "./messages";

export interface WorkerListener {
  /** Only ever for a document's newest text. */
  report(report: Report): void;
  progress(uri: string, done: number): void;
  fault(detail: string): void;
  died(detail: string): void;
}

/** The automata are typed arrays, which `LIMITS` bounds; this caps everything else. */
const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 1536, maxYoungGenerationSizeMb: 48 };
const DIED = "The analysis of this text stopped unexpectedly, perhaps for lack of memory. An edit starts it again.";

interface Pending {
  readonly message: Extract<ToWorker, { kind: "request" }>;
  readonly settle: (outcome: Outcome | undefined) => void;
}

/** The message loop's end of the analysis worker. It drops what is out of date, and replaces a worker that dies. */
export class WorkerHost {
  private thread?: { worker: Worker; signals: Int32Array };
  private readonly documents = new Map<string, DocumentText>();
  /** Texts that a worker died on. They are not tried again. */
  private readonly fatal = new WeakSet<DocumentText>();
  private readonly pending = new Map<number, Pending>();
  private readonly baselines = new Map<string, BaselineText | undefined>();
  private lastId = 0;

  constructor(
    private readonly workerPath: string,
    private readonly listener: WorkerListener,
  ) {}

  update(text: Omit<DocumentText, "id" | "serial">): void {
    const document = { ...text, id: this.documents.get(text.uri)?.id ?? ++this.lastId, serial: ++this.lastId };
    const isFirst = !this.documents.has(document.uri);
    this.documents.set(document.uri, document);
    if (isFirst) this.introduce(document);
    else this.post({ kind: "text", document });
  }

  /** It may come before the document's first text, which waits for its settings. */
  setBaseline(uri: string, baseline: BaselineText | undefined): void {
    this.baselines.set(uri, baseline);
    this.post({ kind: "baseline", uri, baseline });
  }

  saved(uri: string): void {
    this.post({ kind: "saved", uri });
  }

  close(uri: string): void {
    this.documents.delete(uri);
    this.baselines.delete(uri);
    this.post({ kind: "closed", uri });
    // Ending the thread is the one sure way to give its memory back.
    if (this.documents.size === 0) this.stop("The grammar is closed.");
  }

  /** Undefined if cancelled. */
  request(
    name: keyof WorkerRequests,
    uri: string,
    params: unknown,
    token: CancellationToken,
  ): Promise<Outcome | undefined> {
    const document = this.documents.get(uri);
    if (!document) return Promise.resolve({ version: 0, unavailable: "The grammar is closed." });
    if (this.fatal.has(document)) return Promise.resolve({ version: document.version, unavailable: DIED });
    if (token.isCancellationRequested) return Promise.resolve(undefined);
    const id = ++this.lastId;
    return new Promise((resolve) => {
      const cancellation = token.onCancellationRequested(() => {
        this.post({ kind: "cancel", id });
        settle(undefined);
      });
      const settle = (outcome: Outcome | undefined): void => {
        this.pending.delete(id);
        cancellation.dispose();
        resolve(outcome);
      };
      const message = { kind: "request", id, uri, name, params } as const;
      this.pending.set(id, { message, settle });
      this.post(message);
    });
  }

  /** Answers what is pending with `reason`. */
  stop(reason: string): void {
    void this.thread?.worker.terminate();
    this.thread = undefined;
    for (const { message, settle } of this.pending.values()) {
      settle({ version: this.documents.get(message.uri)?.version ?? 0, unavailable: reason });
    }
  }

  private introduce(document: DocumentText): void {
    const { uri } = document;
    this.post({ kind: "text", document });
    if (this.baselines.has(uri)) this.post({ kind: "baseline", uri, baseline: this.baselines.get(uri) });
  }

  private post(message: ToWorker): void {
    if (message.kind === "text") this.thread ??= this.start(message.document.text.length);
    if (!this.thread) return;
    this.thread.worker.postMessage(message);
    Atomics.add(this.thread.signals, SIGNALS.posted, 1);
    Atomics.notify(this.thread.signals, SIGNALS.posted);
  }

  private start(textLength: number): { worker: Worker; signals: Int32Array } {
    tuneHeaps(textLength);
    compileSooner();
    const signals = new Int32Array(new SharedArrayBuffer(SIGNALS.count * Int32Array.BYTES_PER_ELEMENT));
    const worker = new Worker(this.workerPath, { workerData: signals, resourceLimits: RESOURCE_LIMITS });
    let cause = "it exited";
    worker.on("message", (message: FromWorker) => this.receive(message));
    worker.on("error", (error) => (cause = error.message));
    worker.on(
      "exit",
      () => this.thread?.worker === worker && this.replace(Atomics.load(signals, SIGNALS.busyWith), cause),
    );
    worker.unref();
    return { worker, signals };
  }

  private replace(culprit: number, cause: string): void {
    this.stop(DIED);
    this.listener.died(cause);
    for (const document of this.documents.values()) {
      // With no culprit the worker could not even start, and would only die again.
      if (document.id === culprit || culprit === 0) {
        this.fatal.add(document);
        this.listener.report(failureReport(document, DIED));
      }
      if (!this.fatal.has(document)) this.introduce(document);
    }
  }

  private receive(message: FromWorker): void {
    switch (message.kind) {
      case "report":
        if (this.documents.get(message.report.uri)?.serial === message.report.serial)
          this.listener.report(message.report);
        return;
      case "answer": {
        const pending = this.pending.get(message.id);
        if (!pending) return;
        const newest = this.documents.get(pending.message.uri)?.serial ?? message.serial;
        // An edit crossed the answer. Only a search is not worth starting again unasked.
        if (newest === message.serial || pending.message.name === "lrLens/searchLonger")
          pending.settle(message.outcome);
        else this.post(pending.message);
        return;
      }
      case "progress":
        return this.listener.progress(message.uri, message.done);
      case "fault":
        return this.listener.fault(message.detail);
    }
  }
}
