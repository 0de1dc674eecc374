import { availableParallelism } from "node:os";
import { dirname } from "node:path";
import { checkLimits } from "./check-limits.js";
import { InputChecker } from "./inputs/run-inputs.js";
import type { ResolvedStrategy } from "./loading/resolved-strategy.js";
import { PlugInRemarks } from "./plug-in-remarks.js";
import type { ProbedOptions } from "./probes.js";
import { PlugInReuse } from "./reuse.js";
import { fitsBudget } from "./store/budget.js";
import type { RunIdentity, StoredRecord } from "./store/record.js";
import { Store, type StoredPlacement } from "./store/store.js";
import { Pool } from "./workers/pool.js";

/** What a series of batches shares. Its owner calls the pool's `findStateful` after the last, and closes it. */
export interface Lasting {
  readonly pool: Pool;
  readonly remarks: PlugInRemarks;
}

/** What a batch of runs or bounds works with: a pool of threads, the store, and the count of its progress. */
export class Dispatcher {
  readonly pool: Pool;
  readonly remarks: PlugInRemarks;
  readonly store?: Store;
  readonly reuse: PlugInReuse;
  private readonly running = new Map<
    string,
    { label: string; share: number; seed?: number; dataset?: string; started: number }
  >();
  private readonly checker = new InputChecker();
  /** By key, the stored records that the next one replaces. */
  private readonly outdated = new Map<string, StoredRecord[]>();
  /** Checked only once something has to run, since a read-only store can still answer. */
  private writable = false;
  private done = 0;

  constructor(
    private readonly options: ProbedOptions,
    private readonly total: number,
    runs: readonly { readonly key: string; readonly strategy: ResolvedStrategy }[] = [],
    lasting?: Lasting,
  ) {
    checkLimits(options);
    const { jobs = availableParallelism(), store, warn } = options;
    this.pool = lasting?.pool ?? new Pool(jobs);
    this.remarks = lasting?.remarks ?? new PlugInRemarks(options);
    this.store = store === undefined ? undefined : new Store(store, warn);
    if (!this.store?.exists()) this.store?.create();
    const guardedKeys = runs
      .filter(({ strategy }) => strategy.source.kind === "file" || options.timedTogether)
      .map(({ key }) => key);
    this.reuse = new PlugInReuse(options, guardedKeys);
  }

  /** The stored record, if running again would only repeat it. A bound has no strategy. */
  reusable(key: string, strategy?: ResolvedStrategy): StoredRecord | undefined {
    const { timeout, cache, timedTogether } = this.options;
    const stored = this.store?.read(key, true, timeout) ?? [];
    const fitting = stored.filter((record) => fitsBudget(record, timeout));
    const [latest] = fitting;
    const holds = latest && cache !== false && !this.hasChanged(latest, strategy);
    if (
      holds &&
      (latest.status === "bound" || (latest.strategy.builtIn && !timedTogether) || this.reuse.allows(latest))
    )
      return latest;
    if (!this.writable) this.store?.create();
    this.writable = true;
    for (const record of stored)
      if (fitting.includes(record) || this.hasChanged(record, strategy)) this.supersede(record);
    return undefined;
  }

  /** Marks a record for removal once its key has another. */
  supersede(record: StoredRecord): void {
    this.outdated.set(record.key, [...(this.outdated.get(record.key) ?? []), record]);
  }

  /** Whether one of its listed inputs is different now. */
  hasChanged(record: StoredRecord | Pick<RunIdentity, "inputs">, strategy?: ResolvedStrategy): boolean {
    if (!("inputs" in record) || record.inputs === undefined) return false;
    const folder = strategy?.source.kind === "file" ? dirname(strategy.source.path) : undefined;
    return this.checker.hasChanged(record.inputs, folder);
  }

  /** Stores a record. What `reusable` turned down for it goes, even if this one is a failure, so it cannot come back. */
  async keep(record: StoredRecord, placement?: StoredPlacement): Promise<void> {
    await this.store?.write(record, placement);
    for (const old of this.outdated.get(record.key) ?? []) this.store?.forget(old, record);
    this.outdated.delete(record.key);
  }

  advance(key: string, label: string, share: number, on: { seed?: number; dataset?: string } = {}): void {
    this.running.set(key, { label, share, ...on, started: this.running.get(key)?.started ?? performance.now() });
    this.report();
  }

  finish(key: string): void {
    this.running.delete(key);
    this.done++;
    this.report();
  }

  /** For runs that have ended, and must be done again. */
  reopen(count: number): void {
    this.done -= count;
  }

  private report(): void {
    const { done, total } = this;
    const running = [...this.running.values()];
    const share = running.reduce((sum, run) => sum + run.share, done) / total;
    const now = performance.now();
    const runs = running.map(({ label, dataset, seed, started }) => ({
      label,
      dataset,
      seed,
      seconds: (now - started) / 1000,
    }));
    this.options.onProgress?.({ done, total, share, running: running.map((run) => run.label), runs });
  }
}
