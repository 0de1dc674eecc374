// HiGHS loads asynchronously, and `createProblem` and `repairQos` are synchronous. So it runs in a thread of its own.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { sharedArray } from "../../model/numbers/shared-memory.js";
import { compiledUrl } from "../../package-info.js";
import type { Solution } from "./solver-main.js";

/** The limit is on nodes, so that it falls alike on every machine. */
const OPTIONS = { mip_max_nodes: 2000, random_seed: 1 };
/** Beyond its time limit, for loading and for what it cannot interrupt. */
const GRACE_SECONDS = 5;

let line: { worker: Worker; port: MessagePort; answered: Int32Array } | undefined;

function connect(): NonNullable<typeof line> {
  const { port1, port2 } = new MessageChannel();
  const answered = sharedArray(Int32Array, 1);
  const entry = compiledUrl(new URL("./solver-main.js", import.meta.url));
  const worker = new Worker(entry, { workerData: { port: port2, answered }, transferList: [port2], execArgv: [] });
  // A thread that could not start shows as one that gives no answer.
  worker.on("error", () => {}).unref();
  return { worker, port: port1, answered };
}

/** Solves a program in CPLEX LP format. */
export function solveNow(text: string, seconds: number): Solution {
  line ??= connect();
  const { port, answered } = line;
  Atomics.store(answered, 0, 0);
  port.postMessage({ text, options: { ...OPTIONS, time_limit: seconds } });
  // The call to wake for the previous program can come after that one's answer was taken.
  while (Atomics.wait(answered, 0, 0, 1000 * (seconds + GRACE_SECONDS)) !== "timed-out") {
    if (Atomics.load(answered, 0) === 1) return receiveMessageOnPort(port)?.message;
  }
  line.worker.terminate();
  line = undefined;
  return { status: "Time limit reached", values: {} };
}
