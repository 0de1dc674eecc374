// Times one strategy on one problem, alone in a fresh process.

import { Bench } from "tinybench";
import { mean, median } from "../../analysis/statistics.js";
import { billOf } from "../../model/costs/bill.js";
import { type Feasibility, feasibilityOfAll } from "../../model/requirements/feasibility.js";
import type { ResolvedStrategy } from "../../run/loading/resolved-strategy.js";
import type { PlugInRemarks } from "../../run/plug-in-remarks.js";
import type { PreparedBound } from "../../run/request.js";
import { scoreAnswer } from "../../run/scoring/score-answer.js";
import { type DatasetSummary, type RunSettings, secondsWithRepair } from "../../run/store/record.js";
import { type Answer, type Attempt, isRepeatable, type Limits } from "../../run/workers/call-strategy.js";
import { IsolatedStrategy, placeIsolated } from "../../run/workers/isolated-strategy.js";
import {
  differsAfresh,
  notStatelessWarning,
  statelessCode,
  withoutKeeping,
} from "../../run/workers/stateless-audit.js";
import { warmUpRepair } from "../../run/workers/warm-up.js";
import { createProblem } from "../../search/create-problem.js";
import { type Calibration, Calibrator } from "./calibration.js";

export interface Sample extends Feasibility {
  readonly seed: number;
  /** The strategy alone: the median over the processes. */
  readonly seconds: number;
  /** Beyond that, where the answer needed the repair. */
  readonly repairSeconds?: number;
  /** A run's `cost.total`, in which no horizon spreads redistribution. */
  readonly cost: number;
  /** The bill's total, as `compare` shows it. Absent from files that version 0.2 or earlier saved. */
  readonly total?: number;
}

export interface ProcessTimes {
  /** In the order of the samples. */
  readonly seconds: readonly number[];
  readonly calibration: Calibration;
}

export interface Timed {
  readonly strategy: string;
  readonly dataset: DatasetSummary;
  readonly settings: RunSettings;
}

/** It meets a requirement if every sample did. */
export interface Timing extends Timed, Feasibility {
  readonly status: "ok";
  readonly samples: readonly Sample[];
  /** `deviation` is the median distance of a sample from the median. */
  readonly seconds: { readonly median: number; readonly deviation: number; readonly min: number; readonly max: number };
  readonly edgesPerSecond?: number;
  /** Of its process after one run, Node and the problem included. Absent for a strategy object, which has none. */
  readonly peakMemoryBytes?: number;
  /** The mean total over greedy's. Absent where that is 0. */
  readonly normalizedCost?: number;
  /** Whether any sample stopped at its deadline. */
  readonly cutShort: boolean;
  /** True for a plug-in that had a new process for each call, so that no call was warm. */
  readonly cold?: boolean;
  /** The means of the counters that are single numbers. */
  readonly counters: Readonly<Record<string, number>>;
  /** Absent where a single process was timed. */
  readonly processes?: readonly ProcessTimes[];
  /** Whether a seed gave different costs in different processes. */
  readonly costsVary?: boolean;
}

/** What strategies are compared by. */
export const medianWithRepair = ({ samples }: Timing): number => median(samples.map(secondsWithRepair));

export type Measurement = Timing | (Timed & { readonly status: "failed"; readonly reason: string });

export interface Protocol extends Limits {
  readonly seed: number;
  readonly repeats: number;
  readonly warmup: number;
  /** Whether to time the fixed workloads between the calls. */
  readonly calibrate: boolean;
  /** Called after each call of the strategy. */
  onCall?(): void;
  readonly remarks?: PlugInRemarks;
  warn?(message: string): void;
}

class StrategyFailure extends Error {}

export async function measure(
  strategy: ResolvedStrategy,
  prepared: Omit<PreparedBound, "key">,
  protocol: Protocol,
): Promise<Measurement> {
  const {
    dataset,
    scenario: { network, settings, existing },
  } = prepared;
  const { seed, repeats, warmup, calibrate, onCall, timeout, maxMemory, onOutput } = protocol;
  const subject = { strategy: strategy.label, dataset, settings };
  const problem = createProblem(network, settings, existing);
  const isolated = new IsolatedStrategy(strategy, problem, { timeout, maxMemory, onOutput, fair: settings.fair });
  const calibrator = calibrate ? new Calibrator() : undefined;
  const samples: Sample[] = [];
  const counts = new Map<string, number[]>();
  let peakMemoryBytes: number | undefined;
  let cutShort = false;
  let calls = 0;
  let last: Answer | undefined;

  const call = async (): Promise<{ overriddenDuration: number }> => {
    if (calls === warmup) await calibrator?.take();
    const attempt = await isolated.place(seed + samples.length);
    if (attempt.status === "failed") throw new StrategyFailure(attempt.reason);
    last = attempt;
    protocol.remarks?.note(strategy, attempt);
    // Later peaks would include the garbage of earlier calls.
    peakMemoryBytes ??= attempt.peakMemoryBytes;
    if (calls++ >= warmup) {
      await calibrator?.take();
      if (settings.repair) warmUpRepair(problem);
      const { scores, repairSeconds } = scoreAnswer(network, problem, settings, strategy, attempt.masters);
      const { total } = billOf({ ...scores, settings });
      samples.push({
        seed: seed + samples.length,
        seconds: attempt.seconds,
        repairSeconds,
        cost: scores.cost.total,
        total,
        ...feasibilityOfAll([scores]),
      });
      cutShort ||= attempt.cutShort === true;
      for (const [name, count] of Object.entries(attempt.counters)) {
        if (typeof count === "number") counts.set(name, [...(counts.get(name) ?? []), count]);
      }
    }
    onCall?.();
    return { overriddenDuration: attempt.seconds * 1000 };
  };

  // Fixed counts, so that the same seeds are timed on any machine.
  const counted = { time: 0, iterations: repeats, warmup: warmup > 0, warmupTime: 0, warmupIterations: warmup };
  const bench = new Bench(counted).add(strategy.label, call, { async: true });
  const [{ result }] = await bench.run().finally(() => Promise.all([isolated.close(), calibrator?.close()]));
  if (result.state === "errored") {
    if (!(result.error instanceof StrategyFailure)) throw result.error;
    return { ...subject, status: "failed", reason: result.error.message };
  }
  if (result.state !== "completed") throw new Error(`The benchmark ended as "${result.state}".`);
  if (statelessCode(strategy) && last?.earlierCalls && isRepeatable(last)) {
    const again = (): Promise<Attempt> =>
      placeIsolated(strategy, problem, { seed: seed + repeats - 1, timeout, maxMemory });
    if (await differsAfresh(last, again)) {
      protocol.warn?.(`${notStatelessWarning(strategy.name)} It is timed again, with a new process for each call.`);
      return measure(withoutKeeping(strategy), prepared, { ...protocol, onCall: undefined });
    }
  }

  const { p50, mad, min, max } = result.latency;
  const standard = dataset.standardCost.total;
  return {
    ...subject,
    status: "ok",
    seconds: { median: p50 / 1000, deviation: mad / 1000, min: min / 1000, max: max / 1000 },
    edgesPerSecond: p50 > 0 ? (1000 * dataset.edges) / p50 : undefined,
    peakMemoryBytes,
    normalizedCost: standard > 0 ? mean(samples.map(({ total = 0 }) => total)) / standard : undefined,
    ...feasibilityOfAll(samples),
    cutShort,
    ...(!isolated.sharesProcess && { cold: true }),
    counters: Object.fromEntries([...counts].map(([name, values]) => [name, mean(values)])),
    samples,
    processes: calibrator && [{ seconds: samples.map(({ seconds }) => seconds), calibration: calibrator.average }],
  };
}
