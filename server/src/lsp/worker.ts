// The analysis thread's entry point.
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { SIGNALS, type ToWorker } from "./messages";
import { Scheduler } from "./scheduler";

const port = parentPort!;
const signals = workerData as Int32Array;
let received = 0;

const scheduler = new Scheduler({
  send: (message) => port.postMessage(message),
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
