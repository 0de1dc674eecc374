import { realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../errors.js";
import { Dispatcher } from "../dispatcher.js";
import { asRequested, failedRun } from "../execute-runs.js";
import type { GridOptions, PreparedGrid } from "../grid.js";
import type { ResolvedStrategy } from "../loading/resolved-strategy.js";
import type { StoredRecord } from "../store/record.js";
import { byEnd, Store, type StoreContents } from "../store/store.js";
import { failure } from "../workers/call-strategy.js";
import { clustersInUse, keysOf, lastWordsOf, readPlan, versionOf } from "./batch.js";
import { askedClusters, queuedTasks, type SlurmOptions } from "./commands.js";
import { describeJob, type Owner, submit } from "./submit.js";
import { waitForRecords, waitForTasks } from "./wait.js";

/** One call of `executeOnSlurm`. */
class ClusterGrid {
  private readonly keys: ReadonlySet<string>;
  private readonly strategies: ReadonlyMap<string, ResolvedStrategy>;
  private readonly dispatcher: Dispatcher;
  /** Damage is reported once, by the dispatcher's. */
  private readonly store: Store;
  private readonly batches: string;
  private readonly records = new Map<string, StoredRecord>();
  private readonly owners = new Map<string, Owner>();
  /** The records that were there before their runs were submitted, and so are not the answer. */
  private readonly replaced = new Set<string>();

  constructor(
    private readonly grid: PreparedGrid,
    private readonly slurm: SlurmOptions,
    private readonly options: GridOptions & { readonly store: string },
  ) {
    this.keys = new Set(keysOf(grid));
    this.strategies = new Map(grid.runs.map(({ key, strategy }) => [key, strategy]));
    this.dispatcher = new Dispatcher(options, this.keys.size);
    this.store = new Store(options.store);
    this.batches = join(realpathSync(options.store), "slurm");
  }

  async execute(): Promise<StoreContents> {
    // The queue is read before the store, so that a task that ends in between is seen in one of them.
    const queued = [...(await queuedTasks()), ...(await this.queuedElsewhere())];
    for (const key of this.keys) {
      const record = this.dispatcher.reusable(key, this.strategies.get(key));
      if (record) this.records.set(key, { ...record, reused: true });
    }
    this.dispatcher.reuse.announce();
    const adopted = this.adopt(queued.filter((task) => dirname(task.folder) === this.batches));
    await this.submitAndWait();
    if (this.owners.size === 0) this.slurm.onNotice?.("Every run is in the store already: nothing was submitted.");

    // An earlier job may have read a file before the edit that this command is meant to try.
    const present = new Dispatcher(this.options, this.keys.size);
    const outdated = adopted.filter((key) => {
      const record = this.records.get(key);
      return record !== undefined && present.hasChanged(record, this.strategies.get(key));
    });
    for (const key of outdated) {
      this.dispatcher.supersede(this.records.get(key) as StoredRecord);
      this.records.delete(key);
      this.owners.delete(key);
    }
    if (outdated.length > 0) await this.submitAndWait();
    return this.contents();
  }

  /** A cluster that was used once and is gone now must not block the store for ever. */
  private async queuedElsewhere(): Promise<Owner[]> {
    const listings = clustersInUse(this.batches).map((clusters) =>
      queuedTasks(clusters).catch((error: Error) => {
        if (clusters === askedClusters(this.slurm)) throw error;
        this.options.warn?.(
          `The queue of cluster ${clusters} cannot be read, so runs still there are submitted again.`,
        );
        return [];
      }),
    );
    return (await Promise.all(listings)).flat();
  }

  /** Takes over the runs that earlier submissions still have, and returns their keys. */
  private adopt(tasks: readonly Owner[]): string[] {
    for (const task of tasks) {
      const { keys, options, replaces = [] } = readPlan(task.folder, task.index);
      if (options.timeout !== this.options.timeout) continue;
      for (const key of keys) if (this.keys.has(key) && !this.records.has(key)) this.owners.set(key, task);
      for (const version of replaces) this.replaced.add(version);
    }
    const jobs = [...new Set([...this.owners.values()].map(describeJob))].join(", ");
    if (jobs) this.slurm.onNotice?.(`Waiting for ${this.owners.size} runs that Slurm job ${jobs} has.`);
    return [...this.owners.keys()];
  }

  private stored(key: string): StoredRecord[] {
    return [true, false].flatMap((complete) => this.store.read(key, complete, this.options.timeout));
  }

  private async submitAndWait(): Promise<void> {
    const { grid, slurm, options, records, owners } = this;
    const isMissing = ({ key }: { key: string }): boolean => !records.has(key) && !owners.has(key);
    const missing = { runs: grid.runs.filter(isMissing), bounds: grid.bounds.filter(isMissing) };
    if (keysOf(missing).length > 0) {
      const old = new Map(keysOf(missing).map((key) => [key, this.stored(key)]));
      for (const record of [...old.values()].flat()) this.replaced.add(versionOf(record));
      for (const [key, owner] of await submit({ grid, missing, old, options }, this.batches, slurm))
        owners.set(key, owner);
    }
    const awaited = [...owners].flatMap(([key, owner]) => (records.has(key) ? [] : owner));
    if (awaited.length === 0) return;
    await waitForTasks(awaited, this.keys.size, options);
    await waitForRecords(() => this.collect(), slurm);
  }

  /** Reads the records that have come, and returns the owners of the others. */
  private collect(): Owner[] {
    return [...this.owners].flatMap(([key, owner]) => {
      if (this.records.has(key)) return [];
      const fresh = this.stored(key).filter((record) => !this.replaced.has(versionOf(record)));
      if (fresh.length === 0) return owner;
      this.records.set(key, fresh.sort(byEnd)[fresh.length - 1]);
      return [];
    });
  }

  private whyLost(key: string): string {
    const { job, cluster, index, folder } = this.owners.get(key) as Owner;
    return `was lost with Slurm task ${describeJob({ job: `${job}_${index}`, cluster })}: ${lastWordsOf(folder, index)}`;
  }

  private async contents(): Promise<StoreContents> {
    const { grid, records, options } = this;
    const contents: StoreContents = { runs: [], bounds: [] };
    for (const run of grid.runs) {
      const record = records.get(run.key) ?? failedRun(run, failure(this.whyLost(run.key), 0), options.timeout);
      if (!records.has(run.key)) await this.dispatcher.keep(record);
      if (record.status !== "bound") contents.runs.push(asRequested(record, run));
    }
    for (const { key, dataset, scenario } of grid.bounds) {
      const record = records.get(key);
      if (record?.status === "bound") contents.bounds.push({ ...record, dataset, settings: scenario.settings });
      else options.warn?.(`A bound for ${dataset.name} ${this.whyLost(key)}`);
    }
    return contents;
  }
}

/**
 * Submits what neither the store nor an earlier submission covers, waits, and reads the results from the store.
 * A run whose task ended without it becomes a failure.
 */
export async function executeOnSlurm(
  grid: PreparedGrid,
  slurm: SlurmOptions,
  { store, ...options }: GridOptions,
): Promise<StoreContents> {
  if (store === undefined) {
    throw new InputError("Slurm tasks hand back their results through a store.", {
      cure: "Give --store a folder that every node can reach.",
    });
  }
  if (slurm.settle !== undefined && !(slurm.settle >= 0)) {
    throw new InputError(`The wait for the file system is ${slurm.settle}.`, { cure: "Give seconds from 0." });
  }
  return new ClusterGrid(grid, slurm, { ...options, store }).execute();
}
