import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { InputError } from "../../errors.js";
import { splitGrid } from "../shard.js";
import { keysOf, noteClusters, type Submission, writeBatch } from "./batch.js";
import { askedClusters, type Batch, type Job, queuedTasks, type SlurmOptions, submitArray } from "./commands.js";

const DEFAULT_TASKS = 100;
/** After any other failure of sbatch, such as a time-out, the controller may have queued the job all the same. */
const REFUSAL = /invalid|unrecognized|denied|violates|exceed|not available|was not found/i;
const LOOK_AGAIN_SECONDS = [0, 1, 2, 4];

/** The task that a run was given to. */
export interface Owner extends Job {
  readonly index: number;
  readonly folder: string;
}

async function findJob(folder: string, clusters: string | undefined): Promise<Job | undefined> {
  for (const seconds of LOOK_AGAIN_SECONDS) {
    await delay(1000 * seconds);
    const task = (await queuedTasks(clusters).catch(() => [])).find((one) => one.folder === folder);
    if (task) return { job: task.job, cluster: task.cluster };
    // It may have come and gone.
    if (readdirSync(folder).some((name) => name.endsWith(".log"))) return { job: "(unknown)", cluster: clusters };
  }
  return undefined;
}

async function queueJob(folder: string, count: number, batch: Batch, slurm: SlurmOptions): Promise<Job> {
  const clusters = askedClusters(slurm);
  await noteClusters(folder, clusters);
  try {
    return await submitArray(folder, count, batch, slurm);
  } catch (error) {
    const { message } = error as Error;
    const refused = REFUSAL.test(message) && !/timed out/i.test(message);
    const job = refused ? undefined : await findJob(folder, clusters);
    if (job) return job;
    if (refused) rmSync(folder, { recursive: true, force: true });
    const cure = existsSync(folder)
      ? `The job may yet be queued, so its plans stay in ${folder}. Run the same command again: it waits for the job, or submits it anew.`
      : "Check the resource options, or lower --tasks.";
    throw error instanceof InputError && message.startsWith("sbatch") ? new InputError(message, { cure }) : error;
  }
}

export function describeJob({ job, cluster }: Job): string {
  return cluster === undefined ? job : `${job} on cluster ${cluster}`;
}

/** Submits the missing runs as one job array, whose plans go into a new folder in `batches`. */
export async function submit(
  submission: Submission,
  batches: string,
  slurm: SlurmOptions,
): Promise<Map<string, Owner>> {
  const parts = splitGrid(submission.missing, slurm.tasks ?? DEFAULT_TASKS);
  const stamp = new Date().toISOString().replace(/[-:]|\..*/g, "");
  const folder = join(batches, `${stamp}-${randomBytes(3).toString("hex")}`);
  const job = await queueJob(folder, parts.length, await writeBatch(folder, parts, submission), slurm);
  await noteClusters(folder, job.cluster);
  const count = keysOf(submission.missing).length;
  slurm.onNotice?.(
    `Submitted ${count} runs as Slurm job ${describeJob(job)}, in ${parts.length} tasks. Logs: ${folder}`,
  );
  return new Map(parts.flatMap((part, at) => keysOf(part).map((key) => [key, { ...job, index: at + 1, folder }])));
}
