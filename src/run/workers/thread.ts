import { on } from "node:events";
import { SHARE_ENV, Worker } from "node:worker_threads";
import { InputError } from "../../errors.js";
import { sharedArray } from "../../model/numbers/shared-memory.js";
import { compiledFile } from "../../package-info.js";
import { afterTimeout } from "../../strategy/deadline.js";
import { failure, timedOut } from "./call-strategy.js";
import { THREAD_HEAP } from "./heap.js";
import { Reports } from "./reports.js";
import { callsStrategy, END_OF_BATCH, type Task, type TaskEvents, type TaskResult, type TaskResults } from "./task.js";
import type { ThreadMessage } from "./thread-main.js";

/** A thread takes longer to start than a small problem to solve, so it waits this long for the next batch. */
const IDLE_MILLISECONDS = 3000;
const idle = new Map<TaskThread, NodeJS.Timeout>();

export const plugInOf = (task: Task): string | undefined =>
  task.kind === "place" && task.strategy.source.kind === "file" ? task.strategy.source.path : undefined;

/** A worker thread that starts with its first task, and again after one that it did not survive. */
export class TaskThread {
  private worker?: Worker;
  /** The file of the plug-in that it ran last, whose process it may have kept. */
  lastPlugIn?: string;
  /** Its one entry is how many cores a task may use at the moment. */
  readonly cores: Int32Array = sharedArray(Int32Array, 1).fill(1);

  /** An idle one, or else a new one. */
  static take(): TaskThread {
    const [thread = new TaskThread()] = idle.keys();
    clearTimeout(idle.get(thread));
    idle.delete(thread);
    thread.worker?.ref();
    return thread;
  }

  /** Leaves it for `take`. It does not keep the process alive. */
  rest(): void {
    this.worker?.unref();
    idle.set(this, setTimeout(() => this.close(), IDLE_MILLISECONDS).unref());
  }

  /** Has it end any process that it keeps. It must have no task. */
  async endBatch(): Promise<void> {
    if (this.lastPlugIn === undefined || this.worker === undefined) return;
    this.lastPlugIn = undefined;
    this.worker.postMessage(END_OF_BATCH);
    for await (const [message] of on(this.worker, "message")) if (message === END_OF_BATCH) return;
  }

  async perform(task: Task, events: TaskEvents): Promise<TaskResult> {
    this.lastPlugIn = plugInOf(task) ?? this.lastPlugIn;
    const result = await this.post(task, events);
    if (task.kind !== "place" || !("attempt" in result) || result.attempt.status !== "ok" || "scored" in result)
      return result;
    // The thread was stopped, and left only its best so far.
    const { scenario, strategy } = task;
    const scored = await this.post(
      {
        kind: "score",
        scenario,
        traits: strategy,
        masters: result.attempt.masters,
        reports: task.probes?.budget && result.attempt.reports,
      },
      events,
    );
    return { ...result, scored: scored as TaskResults["score"] };
  }

  private post(task: Task, events: TaskEvents): Promise<TaskResult> {
    // The caller's flags, such as --input-type or a test runner's loaders, are not meant for this file.
    this.worker ??= new Worker(compiledFile("src/run/workers/thread-main.js"), {
      execArgv: [],
      resourceLimits: THREAD_HEAP,
      env: SHARE_ENV,
      workerData: { cores: this.cores },
    });
    const { worker } = this;
    const started = performance.now();
    return new Promise((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      const reports = new Reports();
      const detach = (): void => {
        clearTimeout(timer);
        worker.off("message", onMessage).off("error", onError).off("exit", onExit);
      };
      const abandon = (settle: () => void): void => {
        detach();
        this.close().then(settle, reject);
      };
      const onError = (error: NodeJS.ErrnoException): void => {
        if (callsStrategy(task) && error.code === "ERR_WORKER_OUT_OF_MEMORY") {
          abandon(() => resolve({ attempt: failure("ran out of memory", (performance.now() - started) / 1000) }));
        } else {
          // An error loses its class on the way out of a thread.
          abandon(() => reject(error.name === "InputError" ? new InputError(error.message) : error));
        }
      };
      const onExit = (status: number): void => {
        if (this.worker === worker) onError(new Error(`A worker thread exited with status ${status}.`));
        else detach();
      };
      const onMessage = (message: ThreadMessage): void => {
        if (message.type === "progress") events.onProgress?.(message.share);
        else if (message.type === "best") reports.add(message.report);
        else if (message.type === "output") events.onOutput?.(message.text);
        else if (message.type === "running") {
          clearTimeout(timer);
          if (!message.running || !callsStrategy(task)) return;
          timer = afterTimeout(task.timeout, (timeout) =>
            abandon(() => resolve({ attempt: timedOut(timeout, reports.list()) })),
          );
        } else {
          detach();
          resolve(message.result);
        }
      };
      worker.on("message", onMessage).on("error", onError).on("exit", onExit);
      worker.postMessage(task);
    });
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }
}
