import type { ResolvedStrategy } from "../loading/resolved-strategy.js";
import { JobQueue, type Sized } from "./job-queue.js";
import { StatelessAudit } from "./stateless-audit.js";
import { callsStrategy, type PlaceTask, type Task, type TaskEvents, type TaskResult } from "./task.js";
import { plugInOf, TaskThread } from "./thread.js";

interface Job extends Sized {
  readonly task: Task;
  readonly events: TaskEvents;
  resolve(result: TaskResult): void;
  reject(error: unknown): void;
}

/** In users and edges. After a larger problem a thread is ended, to free its memory at once. */
const SMALL = 200_000;

function sizeOf(task: Task): number {
  if (task.kind === "follow") return task.scenario.history.events.length;
  const { graph } = task.scenario.network;
  return graph.userCount + graph.edgeCount;
}

/** Runs tasks on up to `size` worker threads. A thread starts only when a task finds none free. */
export class Pool {
  private readonly queue = new JobQueue<Job>();
  private readonly threads: TaskThread[] = [];
  private readonly free: TaskThread[] = [];
  private readonly audit = new StatelessAudit();
  private largest = 0;
  private arrivals: Job[] = [];
  private closed = false;

  constructor(private readonly size: number) {}

  async perform<Of extends Task>(task: Of, events: TaskEvents = {}): Promise<TaskResult<Of>> {
    if (task.kind !== "place") return this.enqueue(task, events);
    const amended = this.audit.amend(task);
    const result = await this.enqueue(amended, events);
    this.audit.note(amended, result.attempt);
    return result as TaskResult<Of>;
  }

  /**
   * Repeats a late run of each plug-in whose process was kept, and gives those that then went otherwise. Their runs so
   * far are void, and their later ones get new processes. Whoever places with a pool must call this.
   */
  findStateful(last: boolean = true): Promise<ResolvedStrategy[]> {
    return this.audit.refute(async (task: PlaceTask) => (await this.enqueue(task, {})).attempt, last);
  }

  /** Keeps `findStateful` from repeating the runs so far, for a caller that is about to overwrite their arrays. */
  forgetRuns(): void {
    this.audit.forgetRuns();
  }

  private enqueue<Of extends Task>(task: Of, events: TaskEvents): Promise<TaskResult<Of>> {
    const kind = callsStrategy(task) ? `${task.kind} ${task.strategy.label}` : task.kind;
    return new Promise<TaskResult>((resolve, reject) => {
      // Tasks given together are queued together, so that the first to start is chosen among all of them.
      if (this.arrivals.length === 0) queueMicrotask(() => this.dispatch());
      this.arrivals.push({
        kind,
        size: sizeOf(task),
        plugIn: plugInOf(task),
        task,
        events,
        resolve,
        reject,
      });
    }) as Promise<TaskResult<Of>>;
  }

  /** Gives up every thread. Tasks not yet done never settle. */
  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(this.free.map((thread) => thread.endBatch()));
    const resting = this.largest <= SMALL ? this.free.splice(0) : [];
    for (const thread of resting) thread.rest();
    await Promise.all(this.threads.splice(0).map((thread) => resting.includes(thread) || thread.close()));
  }

  private dispatch(): void {
    this.queue.add(this.arrivals);
    this.arrivals = [];
    while (!this.closed && (this.free.length > 0 || this.threads.length < this.size)) {
      const job = this.queue.take(this.free.at(-1)?.lastPlugIn);
      if (job === undefined) break;
      this.work(job).catch(job.reject);
    }
    // Each running task gets its share of the pool, so that a lone one can use the idle cores.
    const share = Math.floor(this.size / Math.max(1, this.threads.length - this.free.length));
    for (const { cores } of this.threads) Atomics.store(cores, 0, share);
  }

  private async work(job: Job): Promise<void> {
    const thread = this.free.pop() ?? TaskThread.take();
    this.largest = Math.max(this.largest, job.size);
    if (!this.threads.includes(thread)) this.threads.push(thread);
    const started = performance.now();
    job.events.onProgress?.(0);
    job.resolve(await thread.perform(job.task, job.events));
    this.queue.learn(job, (performance.now() - started) / 1000);
    this.free.push(thread);
    this.dispatch();
  }
}
