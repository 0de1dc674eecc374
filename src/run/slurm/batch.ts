// One submission is a folder in the store: task-N.json says what task N runs, and task-N.log what it printed.
// The file `clusters` says where its job is, if that is not the local cluster.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeOutputFile } from "../../data/output/output-file.js";
import { InputError } from "../../errors.js";
import { compiledFile } from "../../package-info.js";
import type { ExecuteOptions } from "../execute-options.js";
import type { Cell, GridOptions, PreparedGrid } from "../grid.js";
import type { ProbedOptions } from "../probes.js";
import type { StoredRecord } from "../store/record.js";
import { type Batch, logName } from "./commands.js";
import { jobEnvironment, plannedSource, type TaskSource } from "./task-source.js";

const FORMAT = 1;

export interface TaskPlan {
  readonly format: number;
  /** Where the command was given, which the cells' paths count from. */
  readonly workingFolder: string;
  readonly options: Pick<
    ExecuteOptions,
    "store" | "cache" | "reuse" | "jobs" | "timeout" | "maxMemory" | "boundEffort"
  > &
    Pick<ProbedOptions, "budget" | "warmUp" | "renumber">;
  /** Absent from the plans of earlier releases. */
  readonly source?: TaskSource;
  readonly cells: readonly Cell[];
  /** The keys that the cells had when they were submitted. */
  readonly keys: readonly string[];
  /** The records of these keys that the store had then. */
  readonly replaces?: readonly string[];
  /** Plug-ins elsewhere in the grid that have the name of one here, and so bear on its key and label. */
  readonly namesakes?: readonly string[];
}

export interface Submission {
  readonly grid: PreparedGrid;
  readonly missing: PreparedGrid;
  /** What the store holds for each missing key, and cannot be reused. */
  readonly old: ReadonlyMap<string, readonly StoredRecord[]>;
  readonly options: ProbedOptions & GridOptions;
}

export const versionOf = ({ key, finished }: StoredRecord): string => `${key} ${finished}`;

function namesakesIn({ runs }: PreparedGrid): string[] {
  const plugIns = runs.flatMap(({ strategy: { name, source }, cell }) =>
    source.kind === "file" ? { name, path: source.path, spec: cell.strategy as string } : [],
  );
  const distinct = [...new Map(plugIns.map((plugIn) => [plugIn.path, plugIn])).values()];
  return distinct
    .filter((one) => distinct.some((other) => other !== one && other.name === one.name))
    .map(({ spec }) => spec);
}

export function keysOf({ runs, bounds }: PreparedGrid): string[] {
  return [...runs, ...bounds].map(({ key }) => key);
}

/** Writes the plans, and the script that runs them. */
export async function writeBatch(
  folder: string,
  parts: readonly PreparedGrid[],
  {
    grid,
    old,
    options: { store, cache, reuse, jobs, timeout, maxMemory, boundEffort, budget, warmUp, renumber, reading },
  }: Submission,
): Promise<Batch> {
  const namesakes = namesakesIn(grid);
  for (const [at, part] of parts.entries()) {
    const replaced = keysOf(part).flatMap((key) => old.get(key) ?? []);
    // A node may see other programs and files, and must not keep a result that was turned down here.
    const afresh = replaced.some(({ status }) => status !== "failed");
    const plan: TaskPlan = {
      format: FORMAT,
      workingFolder: process.cwd(),
      options: {
        store,
        cache: afresh ? false : cache,
        reuse,
        jobs,
        timeout,
        maxMemory,
        boundEffort,
        budget,
        warmUp,
        renumber,
      },
      source: plannedSource(reading),
      cells: [...part.runs, ...part.bounds].map(({ cell }) => cell),
      keys: keysOf(part),
      replaces: replaced.map(versionOf),
      namesakes,
    };
    await writeOutputFile(planFile(folder, at + 1), `${JSON.stringify(plan)}\n`);
  }
  // Paths travel as arguments, so that no shell ever reads them.
  const script = join(folder, "job.sh");
  await writeOutputFile(script, '#!/bin/sh\nexec "$@"\n');
  return {
    script: [script, process.execPath, compiledFile("src/run/slurm/task-main.js"), folder],
    environment: jobEnvironment(reading),
  };
}

export async function noteClusters(folder: string, clusters: string | undefined): Promise<void> {
  if (clusters !== undefined) await writeOutputFile(join(folder, "clusters"), clusters);
}

/** The other clusters that earlier submissions went to. */
export function clustersInUse(batches: string): string[] {
  const files = existsSync(batches) ? readdirSync(batches).map((name) => join(batches, name, "clusters")) : [];
  return [...new Set(files.filter(existsSync).map((file) => readFileSync(file, "utf8").trim()))];
}

export const planFile = (folder: string, index: number): string => join(folder, `task-${index}.json`);

export function readPlan(folder: string, index: number): TaskPlan {
  const file = planFile(folder, index);
  let plan: TaskPlan;
  try {
    plan = JSON.parse(readFileSync(file, "utf8"));
  } catch {
    throw new InputError("The plan of a queued task cannot be read.", { file, cure: "Cancel its job with scancel." });
  }
  if (plan.format === FORMAT) return plan;
  throw new InputError(`This plan has format ${plan.format}.`, { file, cure: "Use the release that submitted it." });
}

/** Whether its log says that Slurm or an error ended it, so that no more records are to be expected. */
export function wasStopped(folder: string, index: number): boolean {
  const file = join(folder, logName(index));
  return existsSync(file) && /^(\S*slurmstepd\S*: |\[\S+\] )?error: /m.test(readFileSync(file, "utf8"));
}

/** Why a task left no record, as far as its log tells. */
export function lastWordsOf(folder: string, index: number): string {
  const file = join(folder, logName(index));
  try {
    const lines = readFileSync(file, "utf8").trim().split("\n");
    const line = lines.findLast((text) => /error/i.test(text)) ?? lines.at(-1);
    return `${line ? `${line.trim().slice(0, 300)} ` : ""}(${file})`;
  } catch {
    return "it wrote no log, so it was cancelled before it started or cannot reach the store";
  }
}
