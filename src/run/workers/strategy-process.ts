import type { ChildProcess } from "node:child_process";
import { totalmem } from "node:os";
import { compiledFile } from "../../package-info.js";
import { afterTimeout } from "../../strategy/deadline.js";
import { treeMemoryBytes } from "../../strategy/processes/process-tree.js";
import { type Ending, SupervisedChild } from "../../strategy/processes/supervised-child.js";
import { forgetBest, readBest } from "./best-file.js";
import { type Failure, failure, type Limits, timedOut } from "./call-strategy.js";
import { PROCESS_HEAP } from "./heap.js";
import type { ChildMessage, ChildReply, ChildRequest } from "./process-messages.js";

const MEGABYTE = 2 ** 20;
const MEMORY_POLL_MILLISECONDS = 100;
/** Loading is not charged to the time limit, but must end too. */
const LOADING_SECONDS = { beyondTimeout: 15, withoutTimeout: 120 };

/** A rehearsal that takes longer is given up. */
const REHEARSAL_SECONDS = 5;

export function defaultMaxMemory(): number {
  return Math.round((0.75 * Math.min(totalmem(), process.constrainedMemory() || Infinity)) / MEGABYTE);
}

function whyEnded({ code, signal, error }: Ending, output: string): string {
  if (error) return `could not be started: ${error.message}`;
  if (/FATAL ERROR.*(out of memory|allocation failed)|Fatal JavaScript (invalid size|out of memory)/i.test(output)) {
    return "ran out of memory: the JavaScript heap is full";
  }
  if (signal === "SIGKILL") return "was killed by SIGKILL, which the system sends when it runs out of memory";
  return signal ? `was killed by ${signal}` : `exited with status ${code} instead of returning`;
}

/** The parent's end of a child process that holds one strategy. Whatever befalls the child comes back as a Failure. */
export class StrategyProcess {
  private readonly supervised: SupervisedChild;
  private readonly child: ChildProcess;
  /** Settles the request that is open. */
  private onEnd?: (ending: Ending) => void;
  private ending?: Ending;
  private lost?: Failure;
  /** True once it was stopped at the time limit with an answer. It takes no more requests, and a new process may. */
  stopped: boolean = false;

  /** How often it has been asked to run its strategy, a rehearsal included. */
  calls: number = 0;

  constructor(private limits: Limits = {}) {
    this.supervised = new SupervisedChild(limits.onOutput);
    const { child, ended } = this.supervised.start(
      process.execPath,
      [PROCESS_HEAP, compiledFile("process/main.cjs")],
      "ipc",
    );
    this.child = child;
    ended.then((ending) => {
      this.ending = ending;
      this.onEnd?.(ending);
    });
  }

  get folder(): string {
    return this.supervised.folder;
  }

  /** False once it has failed, been stopped or ended. */
  get isAlive(): boolean {
    return this.lost === undefined && this.ending === undefined;
  }

  startAfresh(limits: Limits): void {
    this.limits = limits;
    this.supervised.startAfresh(limits.onOutput);
  }

  /** After one failure the child cannot be trusted, and every later request gets that failure again. */
  async ask(request: ChildRequest, onProgress?: (share: number) => void): Promise<ChildReply> {
    if (this.lost) return this.lost;
    const { child, supervised } = this;
    const { timeout, maxMemory = defaultMaxMemory() } = this.limits;
    const loading = timeout === undefined ? LOADING_SECONDS.withoutTimeout : timeout + LOADING_SECONDS.beyondTimeout;
    const started = performance.now();
    const failed = (reason: string): Failure => failure(reason, (performance.now() - started) / 1000);

    if (request.type === "place" || request.type === "rehearse") this.calls++;
    let timer: NodeJS.Timeout | undefined;
    let memoryWatch: NodeJS.Timeout | undefined;
    const reply = await new Promise<ChildReply>((resolve) => {
      if (request.type === "place") forgetBest(this.folder);
      const limits = { describe: loading, open: loading, place: timeout, rehearse: REHEARSAL_SECONDS, tidy: 1 };
      const startTimer = (): void => {
        clearTimeout(timer);
        timer = afterTimeout(limits[request.type], (limit) => {
          const attempt = timedOut(limit, request.type === "place" ? readBest(this.folder) : undefined);
          this.stopped = attempt.status === "ok";
          resolve(attempt);
        });
      };
      startTimer();
      memoryWatch = setInterval(() => {
        if (treeMemoryBytes(child.pid ?? 0) <= maxMemory * MEGABYTE) return;
        resolve(failed(`ran out of memory: it went past ${maxMemory} MB (--max-memory)`));
      }, MEMORY_POLL_MILLISECONDS);
      this.onEnd = (ending) => resolve(failed(whyEnded(ending, supervised.output)));
      if (this.ending) this.onEnd(this.ending);
      child.on("message", (message: ChildMessage) => {
        if (message.status === "progress") onProgress?.(message.share);
        else if (message.status === "opening") startTimer();
        else if (message.status === "returned") clearTimeout(timer);
        else resolve(message);
      });
      // A child that cannot be reached has ended, which is handled above.
      child.send?.(request, () => {});
    });
    clearTimeout(timer);
    clearInterval(memoryWatch);
    child.removeAllListeners("message");
    if (reply.status === "failed" || this.stopped) {
      this.lost = reply.status === "failed" ? reply : failed("was stopped");
      supervised.kill();
    }
    return reply;
  }

  close(): Promise<void> {
    return this.supervised.close();
  }
}
