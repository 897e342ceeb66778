// The analysis thread's entry point.
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { SIGNALS, type ToWorker } from "./messages";
import { Scheduler } from "./scheduler";

const port = parentPort!;
const signals = workerData as Int32Array;
let received = 0;

const scheduler = new Scheduler({
  // All of it is bound for JSON anyway, which is several times faster to make and to read than a structured clone.
  send: (message) => port.postMessage(JSON.stringify(message)),
  poll() {
    if (Atomics.load(signals, SIGNALS.posted) <= received) return undefined;
    const message = receiveMessageOnPort(port)?.message as ToWorker | undefined;
    if (message) received++;
    return message;
  },
  pause: (milliseconds) => Atomics.wait(signals, SIGNALS.posted, received, milliseconds),
  busyWith: (id) => Atomics.store(signals, SIGNALS.busyWith, id),
});

port.on("message", (message: ToWorker) => {
  received++;
  scheduler.accept(message);
  scheduler.runUntilIdle();
});
