// The entry of a worker thread.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { RecentProblems } from "./recent-problems.js";
import type { Report } from "./reports.js";
import { END_OF_BATCH, endBatch, performTask, type Task, type TaskResult } from "./task.js";

export type ThreadMessage =
  | { readonly type: "progress"; readonly share: number }
  | { readonly type: "running"; readonly running: boolean }
  | { readonly type: "best"; readonly report: Report }
  | { readonly type: "output"; readonly text: string }
  | { readonly type: "result"; readonly result: TaskResult };

const port = parentPort as MessagePort;
const recent = new RecentProblems();
const send = (message: ThreadMessage): void => port.postMessage(message);

port.on("message", async (task: Task | typeof END_OF_BATCH) => {
  if (task === END_OF_BATCH) return endBatch().then(() => port.postMessage(END_OF_BATCH));
  const result = await performTask(
    task,
    {
      onProgress: (share) => send({ type: "progress", share }),
      onRunning: (running) => send({ type: "running", running }),
      onBest: (report) => send({ type: "best", report }),
      cores: () => Atomics.load(workerData.cores as Int32Array, 0),
      onOutput: (text) => send({ type: "output", text }),
    },
    recent,
  );
  send({ type: "result", result });
});
