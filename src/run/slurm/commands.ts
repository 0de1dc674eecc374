// Slurm's own commands. Each starts without a shell.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { endingWithin, PATIENCE } from "../../child-limits.js";
import { InputError } from "../../errors.js";

export interface SlurmOptions {
  /** Options for sbatch, such as `--partition=short`. */
  readonly sbatch?: readonly string[];
  /** The most tasks to split the work into. @default 100 */
  readonly tasks?: number;
  /** The most tasks that run at once. @default as many as Slurm allows */
  readonly maxParallel?: number;
  /** Seconds to wait for an ended task's results to show on a shared file system. @default 90 */
  readonly settle?: number;
  /** Told of each submission, and of each earlier one that is waited for. */
  onNotice?(message: string): void;
}

/** What each task of a job runs. */
export interface Batch {
  /** With its arguments. */
  readonly script: readonly string[];
  /** Laid over our own, which Slurm passes on unless it is told not to. */
  readonly environment: Readonly<Record<string, string | undefined>>;
}

export interface Job {
  readonly job: string;
  /** Where it is, if that was chosen with --clusters. */
  readonly cluster?: string;
}

export interface QueuedTask extends Job {
  readonly index: number;
  readonly running: boolean;
  /** Its working folder, which tells our tasks from any others. */
  readonly folder: string;
}

async function slurm(
  program: string,
  args: readonly string[],
  cure?: string,
  added: Batch["environment"] = {},
): Promise<string> {
  // SQUEUE_STATES and the like would hide tasks that are still to run.
  const env = Object.fromEntries(
    Object.entries({ ...process.env, ...added }).filter(([name]) => !name.startsWith("SQUEUE_")),
  );
  try {
    return (await promisify(execFile)(program, args, { env, maxBuffer: 2 ** 28, ...endingWithin(PATIENCE.work) }))
      .stdout;
  } catch (error) {
    const { code, stderr, message, killed } = error as NodeJS.ErrnoException & { stderr?: string; killed?: boolean };
    if (killed) throw new InputError(`${program} timed out: it gave no answer in ${PATIENCE.work} s.`, { cure });
    if (code !== "ENOENT") throw new InputError(`${program} failed: ${stderr?.trim() || message}\n`, { cure });
    throw new InputError(`Slurm's ${program} was not found.`, {
      cure: "Run this on a login node of the cluster, or use --shard with another scheduler.",
    });
  }
}

/** The user's array tasks that have not ended, on the local cluster or on those in a list with commas. */
export async function queuedTasks(clusters?: string): Promise<QueuedTask[]> {
  const args = ["--me", "--all", "--array", "--noheader", "--format=%F %K %t %Z"];
  if (clusters !== undefined) args.push(`--clusters=${clusters}`);
  const listing = await slurm("squeue", args, "Submitted tasks carry on: run the same command to wait for them.");
  let cluster = clusters;
  return [...listing.matchAll(/^(?:CLUSTER: (\S+)|(\d+) (\d+) (\S+) (.*))$/gm)].flatMap((line) => {
    const [, heading, job, index, state, folder] = line;
    cluster = heading ?? cluster;
    return heading ? [] : { job, cluster, index: Number(index), running: state === "R", folder };
  });
}

export async function queuedOn(clusters: readonly (string | undefined)[]): Promise<QueuedTask[]> {
  return (await Promise.all([...new Set(clusters)].map(queuedTasks))).flat();
}

/** The clusters among which sbatch is told to choose, if any. */
export function askedClusters({ sbatch = [] }: SlurmOptions): string | undefined {
  const given = [...sbatch.join(" ").matchAll(/(?:^| )(?:--clusters?[= ]|-M ?)(\S+)/g)].at(-1)?.[1];
  return given ?? (process.env.SBATCH_CLUSTERS || process.env.SLURM_CLUSTERS || undefined);
}

export function logName(index: number | "%a"): string {
  return `task-${index}.log`;
}

/** Submits tasks 1 to `count` of `script`, which run in `folder`, and returns the job. */
export async function submitArray(
  folder: string,
  count: number,
  { script, environment }: Batch,
  { sbatch = [], maxParallel }: SlurmOptions,
): Promise<Job> {
  const array = `--array=1-${count}${maxParallel === undefined ? "" : `%${maxParallel}`}`;
  // Slurm reads the whole path of a log as a pattern.
  const logs = join(folder.replaceAll("%", "%%"), logName("%a"));
  // The last of two equal options wins, so the user's may change the name but not what finds the tasks again.
  const ours = ["--parsable", array, `--chdir=${folder}`, `--output=${logs}`];
  const args = ["--job-name=cosplay-bench", ...sbatch, ...ours, ...script];
  const answer = await slurm("sbatch", args, undefined, environment);
  const [, job, cluster] = /^(\d+)(?:;(\S+))?\s*$/m.exec(answer) ?? [];
  if (job === undefined) throw new InputError(`sbatch gave no job id: ${answer.trim()}`);
  return { job, cluster };
}
