import type { Network } from "../../model/dataset.js";
import { createRandom } from "../../model/numbers/random.js";
import type { ExistingPlacement, Problem } from "../../model/problem.js";
import type { CostMode } from "../../model/replay/period-costs.js";
import type { ReplayScenario } from "../../model/replay/scenario.js";
import { withCloudsShuffled } from "../../model/replay/shuffled-clouds.js";
import { createProblem } from "../../search/create-problem.js";
import { renumberAtRandom } from "../../search/renumber.js";
import type { DeadlineMarks } from "../../strategy/deadline.js";
import { startClock } from "../../strategy/deadline.js";
import { notingInputs } from "../inputs/run-inputs.js";
import { BASELINES } from "../loading/baselines.js";
import type { ResolvedStrategy } from "../loading/resolved-strategy.js";
import { mayChangeAnswers, type Scored, scoreAnswer, type Traits } from "../scoring/score-answer.js";
import { scoreReports } from "../scoring/score-reports.js";
import type { BoundEffort, RunSettings } from "../store/record.js";
import { callOn, type Subject } from "./call-on.js";
import type { Attempt, Call, Limits, Probes } from "./call-strategy.js";
import type { ProcessSupply } from "./process-supply.js";
import type { RecentProblems } from "./recent-problems.js";
import type { Report } from "./reports.js";

/** All that a problem is made from. Its arrays are on shared memory, so posting it copies nothing. */
export interface Scenario {
  readonly network: Network;
  readonly settings: RunSettings;
  readonly existing?: ExistingPlacement;
  /** Where it has one, scenarios with the same key make the same problem. */
  readonly key?: string;
}

export interface PlaceTask {
  readonly kind: "place";
  readonly scenario: Scenario;
  readonly strategy: ResolvedStrategy;
  readonly seed: number;
  readonly timeout?: number;
  readonly maxMemory?: number;
  readonly probes?: Probes;
  /** True where a ledger bills the answer, which is then scored only if the terms may change it. */
  readonly isBilledApart?: boolean;
}

/** An online strategy hears a whole history. Its time limit is for each period. */
export interface FollowTask extends Omit<PlaceTask, "kind" | "scenario" | "isBilledApart"> {
  readonly kind: "follow";
  readonly scenario: ReplayScenario;
  readonly costs?: CostMode;
}

export interface ScoreTask {
  readonly kind: "score";
  readonly scenario: Scenario;
  readonly traits: Traits;
  readonly masters: Uint8Array;
  /** Given for a run that is traced. */
  readonly reports?: readonly Report[];
}

export interface BoundTask {
  readonly kind: "bound";
  readonly effort: BoundEffort;
  readonly scenario: Scenario;
  readonly timeout?: number;
}

export type Task = PlaceTask | FollowTask | ScoreTask | BoundTask;

export const callsStrategy = (task: Task): task is PlaceTask | FollowTask => "strategy" in task;

export interface TaskResults {
  place: { readonly attempt: Attempt; readonly scored?: Scored };
  follow: { readonly attempt: Attempt };
  score: Scored;
  bound: DeadlineMarks & {
    readonly lowerBound: number;
    readonly sweeps: number;
    readonly cases?: number;
    readonly seconds: number;
  };
}

export type TaskResult<Of extends Task = Task> = TaskResults[Of["kind"]];

export interface TaskEvents extends Pick<Limits, "onOutput">, Pick<Call, "onBest" | "cores"> {
  onProgress?(share: number): void;
  /** Brackets the call of a strategy that only the end of its thread can stop. Each `true` starts its time limit anew. */
  onRunning?(running: boolean): void;
}

const BRANCHING_SWEEPS: Readonly<Record<BoundEffort, number>> = { standard: 0, thorough: 5000 };

const SLAVES_REPLACED =
  "chose slaves for masters that were then repaired or mapped to clouds, so it got the slaves that pay instead";

/** What a pool says to a thread for which it has no more tasks, and the thread's answer. */
export const END_OF_BATCH = "end of batch";

/** Each thread has its own. */
let supply: ProcessSupply | undefined;

/** Ends the processes that this thread holds for its next runs. */
export async function endBatch(): Promise<void> {
  await supply?.close();
  supply = undefined;
}

async function attemptTask(task: PlaceTask | FollowTask, subject: Subject, events: TaskEvents): Promise<Attempt> {
  const { source, options } = task.strategy;
  const { seed, timeout, maxMemory, probes } = task;
  const { onProgress, onOutput, onBest } = events;
  const terms = { fair: task.scenario.settings.fair, costs: task.kind === "follow" ? task.costs : undefined };
  // Times can be compared only on equal cores, and a profile sees only one thread.
  const cores = probes?.warmUp || probes?.profile ? undefined : events.cores;
  if (source.kind !== "built-in") {
    const { placeIsolated } = await import("./isolated-strategy.js");
    const isolation = { ...terms, seed, timeout, maxMemory, probes, onProgress, onOutput };
    // A history is one long run, so its process is never kept for another.
    if (task.kind === "follow") return placeIsolated(task.strategy, subject, isolation);
    supply ??= new (await import("./process-supply.js")).ProcessSupply(events.cores);
    return placeIsolated(task.strategy, subject, { ...isolation, supply });
  }
  const strategy = (await BASELINES[source.name]()).default;
  if (probes?.warmUp) await (await import("./warm-up.js")).warmUp(strategy, options, subject as Problem);
  const onOpening = (): void => events.onRunning?.(true);
  events.onRunning?.(true);
  const attempt = await notingInputs([], () =>
    callOn(strategy, subject, { ...terms, options, seed, timeout, probes, onProgress, onBest, onOpening, cores }),
  );
  events.onRunning?.(false);
  return attempt;
}

/** The strategy plays a copy with the users shuffled. Its answer and its reports come back in the original numbers. */
async function attemptRenumbered(task: PlaceTask, original: Problem, events: TaskEvents): Promise<Attempt> {
  const { problem, restore } = renumberAtRandom(original, createRandom("renumber", task.seed));
  const restored = <Placed extends { masters: Uint8Array; slaves?: Uint8Array }>(placed: Placed): Placed => ({
    ...placed,
    masters: restore(placed.masters),
    ...(placed.slaves && { slaves: restore(placed.slaves) }),
  });
  const attempt = await attemptTask(task, problem, {
    ...events,
    onBest: (report) => events.onBest?.(restored(report)),
  });
  return attempt.status === "ok" ? { ...restored(attempt), reports: attempt.reports?.map(restored) } : attempt;
}

/** No small problem takes the paths that a history does, so of a warm-up only the single core is left. */
async function attemptFollowing({ probes, ...task }: FollowTask, events: TaskEvents): Promise<Attempt> {
  const copy = probes?.renumber ? withCloudsShuffled(task.scenario, createRandom("renumber", task.seed)) : undefined;
  const own = probes?.warmUp ? { ...events, cores: undefined } : events;
  const attempt = await attemptTask(task, copy?.scenario ?? task.scenario, own);
  return copy && attempt.status === "ok" && attempt.moves
    ? { ...attempt, moves: copy.restore(attempt.moves) }
    : attempt;
}

/** Does one task in the calling thread. */
export async function performTask(task: Task, events: TaskEvents, recent?: RecentProblems): Promise<TaskResult> {
  if (task.kind === "follow") return { attempt: await attemptFollowing(task, events) };
  const { network, settings, existing, key } = task.scenario;
  // A bound does not depend on the terms.
  const fair = settings.fair && task.kind !== "bound";
  const make = (): Problem => createProblem(network, { ...settings, fair }, existing);
  const problem = recent && key !== undefined ? recent.get(`${fair} ${key}`, make) : make();
  const score = (traits: Traits, answer: Uint8Array, reports?: readonly Report[]): Scored => {
    // A report has masters alone.
    const scoreReport = (masters: Uint8Array): Scored =>
      scoreAnswer(network, problem, settings, { ...traits, listed: undefined }, masters);
    const scored = scoreAnswer(network, problem, settings, traits, answer);
    return { ...scored, ...(reports && { reported: scoreReports(reports, scoreReport) }) };
  };
  if (task.kind === "score") return score(task.traits, task.masters, task.reports);
  if (task.kind === "place") {
    const attempt = await (task.probes?.renumber ? attemptRenumbered : attemptTask)(task, problem, events);
    if (attempt.status === "failed" || (task.isBilledApart && !mayChangeAnswers(settings))) return { attempt };
    if (task.probes?.warmUp && settings.repair) (await import("./warm-up.js")).warmUpRepair(problem);
    const traits = { ...task.strategy, listed: attempt.slaves ?? task.strategy.listed };
    const scored = score(traits, attempt.masters, task.probes?.budget && attempt.reports);
    const warnings = attempt.slaves && !scored.slaves ? [...attempt.warnings, SLAVES_REPLACED] : attempt.warnings;
    return { attempt: { ...attempt, warnings }, scored };
  }
  const { lowerBound } = await import("../../search/relaxation/lower-bound.js");
  const clock = startClock(task.timeout);
  const { onProgress: progress, cores } = events;
  const branchingSweeps = BRANCHING_SWEEPS[task.effort];
  const proven = lowerBound(problem, { deadline: clock.deadline, progress, cores, branchingSweeps });
  return { ...proven, seconds: clock.seconds(), ...clock.marks() };
}
