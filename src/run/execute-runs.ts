import { digestOf } from "../data/digest.js";
import { InputError } from "../errors.js";
import { groupBy } from "../group-by.js";
import { normalizeCost } from "../model/costs/score.js";
import { version } from "../package-info.js";
import { Dispatcher, type Lasting } from "./dispatcher.js";
import { summarizeStrategy } from "./loading/resolved-strategy.js";
import { type ProbedOptions, ProfileWriter, prepareProbes, probesOf } from "./probes.js";
import { type PreparedRun, prepareRuns, type RunRequest } from "./request.js";
import type { Scored } from "./scoring/score-answer.js";
import { traceOf } from "./scoring/score-reports.js";
import { type FailedRun, RECORD_FORMAT, type RunRecord, type SuccessfulRun } from "./store/record.js";
import type { StoredPlacement } from "./store/store.js";
import type { Answer, Failure } from "./workers/call-strategy.js";
import { isAmong, notStatelessWarning, statelessCode } from "./workers/stateless-audit.js";
import { type PlaceTask, performTask, type ScoreTask, type TaskEvents, type TaskResult } from "./workers/task.js";

/** A key says nothing of names, so a stored record takes those of the request that finds it. */
export function asRequested<Run extends RunRecord>(record: Run, { dataset, strategy }: PreparedRun): Run {
  return { ...record, dataset, strategy: summarizeStrategy(strategy) };
}

export function failedRun(run: PreparedRun, { reason, seconds, stack }: Failure, timeLimit?: number): FailedRun {
  return {
    ...identityOf(run),
    status: "failed",
    reason,
    ...(stack && { stack }),
    seconds,
    ...(timeLimit && { timeLimit }),
  };
}

function identityOf({
  key,
  dataset,
  strategy,
  scenario,
  seed,
  renumbered,
}: PreparedRun): Omit<RunRecord, "status" | "seconds"> {
  return {
    format: RECORD_FORMAT,
    key,
    version,
    dataset,
    strategy: summarizeStrategy(strategy),
    settings: scenario.settings,
    seed,
    ...(renumbered && { renumbered }),
    finished: new Date().toISOString(),
  };
}

function successfulRun(run: PreparedRun, answer: Answer, scored: Scored): SuccessfulRun {
  const { masters, slaves, scores, reported, repairSeconds } = scored;
  const { status, seconds, counters, timeLimit, cutShort, usedSeed, inputs } = answer;
  const outcome = {
    status,
    seconds,
    counters,
    usedSeed,
    ...(timeLimit && { timeLimit }),
    ...(cutShort && { cutShort }),
    ...(answer.cold && { cold: true }),
  };
  const { standardCost } = run.dataset;
  // An answer that came in the grace after the deadline counts at the deadline.
  const answeredAt = Math.max(Math.min(seconds, timeLimit ?? seconds), answer.reports?.at(-1)?.seconds ?? 0);
  return {
    ...identityOf(run),
    ...outcome,
    ...scores,
    ...(repairSeconds !== undefined && { repairSeconds }),
    normalized: normalizeCost(scores.cost, standardCost),
    placement: digestOf(masters),
    ...(slaves && { chosenSlaves: digestOf(slaves) }),
    ...(inputs && { inputs }),
    ...(reported && { trace: traceOf(scored, answeredAt, standardCost.total) }),
  };
}

/** One call of `executePrepared`. */
class Batch {
  readonly records: RunRecord[] = [];
  private readonly indices: Map<string, number[]>;
  private readonly dispatcher: Dispatcher;
  private readonly profiles: ProfileWriter;
  /** By key, the runs of plug-ins that declare `stateless`. Nobody is given them until that has been tested. */
  private readonly untested = new Map<string, { record: RunRecord; placement?: StoredPlacement }>();

  constructor(
    private readonly runs: readonly PreparedRun[],
    private readonly options: ProbedOptions,
    private readonly lasting?: Lasting,
  ) {
    this.indices = groupBy(runs.keys(), (index) => runs[index].key);
    this.dispatcher = new Dispatcher(options, this.indices.size, runs, lasting);
    this.profiles = new ProfileWriter(options);
  }

  async execute(): Promise<void> {
    const distinct = [...this.indices.values()].map(([first]) => this.runs[first]);
    const missing: PreparedRun[] = [];
    for (const run of distinct) if (!(await this.reuse(run))) missing.push(run);
    this.dispatcher.reuse.announce();
    try {
      await this.runAll(missing);
      await this.runAll(await this.voidedAmong(distinct));
    } finally {
      if (!this.lasting) await this.dispatcher.pool.close();
    }
    for (const { record, placement } of this.untested.values()) await this.deliver(record, placement);
    this.dispatcher.remarks.hint();
    this.dispatcher.reuse.finish();
  }

  private async runAll(runs: readonly PreparedRun[]): Promise<void> {
    const groups = [...groupBy(runs, (run) => run.answerKey).values()];
    const inProcess = ([run]: PreparedRun[]): boolean => run.strategy.source.kind === "object";
    // These block this thread, so they run while it has no worker's clock to watch.
    for (const group of groups.filter(inProcess)) await this.runGroup(group);
    await Promise.all(groups.filter((group) => !inProcess(group)).map((group) => this.runGroup(group)));
  }

  /** The runs of plug-ins that are not stateless after all. */
  private async voidedAmong(runs: readonly PreparedRun[]): Promise<PreparedRun[]> {
    const stateful = await this.dispatcher.pool.findStateful(!this.lasting);
    const earlier = this.lasting ? " Its earlier results in this command may be wrong." : "";
    for (const { name } of stateful)
      this.options.warn?.(
        `${notStatelessWarning(name)} Each run now gets a new process, and all are run afresh.${earlier}`,
      );
    const voided = runs.filter(({ strategy }) => isAmong(stateful, strategy));
    for (const { key } of voided) this.dispatcher.supersede(this.untested.get(key)?.record as RunRecord);
    this.dispatcher.reopen(voided.length);
    return voided;
  }

  private async reuse(run: PreparedRun): Promise<boolean> {
    const record = run.strategy.source.kind === "object" ? undefined : this.dispatcher.reusable(run.key, run.strategy);
    if (record?.status !== "ok") return false;
    const placement = this.options.onPlacement && this.dispatcher.store?.readPlacement(record);
    if (this.options.onPlacement && !placement) return false;
    await this.finish({ ...record, reused: true }, placement);
    return true;
  }

  /** The strategy answers once. The other runs of the group only score that answer, as tasks of their own. */
  private async runGroup([first, ...others]: PreparedRun[]): Promise<void> {
    const { scenario, strategy, seed, key } = first;
    const { timeout, maxMemory, onOutput, keepGoing } = this.options;
    const onProgress = (share: number): void =>
      this.dispatcher.advance(key, strategy.label, share, { seed, dataset: first.dataset.name });
    const probes = probesOf(this.options);
    const task = { kind: "place", scenario, strategy, seed, timeout, maxMemory, probes } as const;
    const { attempt, scored } = await this.perform(first, task, { onProgress, onOutput });
    this.dispatcher.remarks.note(strategy, attempt);
    if (attempt.status === "failed") {
      if (attempt.refused && strategy.builtIn && !keepGoing) throw new InputError(attempt.reason);
      this.options.onFailure?.(failedRun(first, attempt, timeout));
      await Promise.all([first, ...others].map((run) => this.keep(failedRun(run, attempt, timeout))));
      return;
    }
    const traits = {
      improvesExisting: strategy.improvesExisting,
      partitions: strategy.partitions,
      listed: attempt.slaves,
    };
    const own = scored as Scored;
    // Runs that differ only in their seed have the same scores, and a repair can take longer than the strategy.
    const scorings = new Map([[JSON.stringify(scenario.settings), Promise.resolve(own)]]);
    const rescore = async (run: PreparedRun): Promise<void> => {
      const [settings, reports] = [JSON.stringify(run.scenario.settings), probes.budget && attempt.reports];
      const scoring =
        scorings.get(settings) ??
        this.perform(run, { kind: "score", scenario: run.scenario, traits, masters: attempt.masters, reports });
      scorings.set(settings, scoring);
      const again = await scoring;
      await this.keep({ ...successfulRun(run, attempt, again), reused: true }, again);
    };
    const profile = await this.profiles.write(first, attempt);
    // A strategy that draws random numbers gets each seed, whatever it declares.
    const shared = (run: PreparedRun): boolean => !attempt.usedSeed || run.seed === seed;
    const reseeded = groupBy(
      others.filter((run) => !shared(run)),
      (run) => String(run.seed),
    );
    await Promise.all([
      this.keep({ ...successfulRun(first, attempt, own), ...(profile && { profile }) }, own),
      ...others.filter(shared).map(rescore),
      ...[...reseeded.values()].map((group) => this.runGroup(group)),
    ]);
  }

  private perform<Of extends PlaceTask | ScoreTask>(
    { strategy }: PreparedRun,
    task: Of,
    events: TaskEvents = {},
  ): Promise<TaskResult<Of>> {
    if (strategy.source.kind !== "object") return this.dispatcher.pool.perform(task, events);
    return performTask(task, events) as Promise<TaskResult<Of>>;
  }

  private async keep(record: RunRecord, placement?: StoredPlacement): Promise<void> {
    await this.dispatcher.keep(record, placement);
    await this.finish(record, placement);
  }

  private async finish(record: RunRecord, placement?: StoredPlacement): Promise<void> {
    const [first] = this.indices.get(record.key) as number[];
    if (statelessCode(this.runs[first].strategy) === undefined) await this.deliver(record, placement);
    else this.untested.set(record.key, { record, placement: this.options.onPlacement && placement });
    this.dispatcher.finish(record.key);
  }

  private async deliver(record: RunRecord, placement?: StoredPlacement): Promise<void> {
    for (const index of this.indices.get(record.key) ?? []) {
      const named = asRequested(record, this.runs[index]);
      this.records[index] = named;
      if (named.status === "ok" && placement)
        await this.options.onPlacement?.(named, placement.masters, index, placement.slaves);
    }
  }
}

export async function executePrepared(
  runs: readonly PreparedRun[],
  options: ProbedOptions,
  lasting?: Lasting,
): Promise<RunRecord[]> {
  await prepareProbes(runs, options);
  const batch = new Batch(runs, options, lasting);
  await batch.execute();
  return batch.records;
}

/**
 * Gives a record for each request, in their order. Equal requests run once. A strategy that fails gets a record that
 * says why; bad settings, a strategy that cannot be loaded and a built-in one's refusal throw an InputError.
 */
export async function executeRuns(requests: readonly RunRequest[], options: ProbedOptions = {}): Promise<RunRecord[]> {
  return executePrepared(await prepareRuns(requests, options), options);
}
