// Runs strategies on a history, on the leaderboard's terms: renumbered, and timed beside cosplay.
import { mean, sum } from "../../analysis/statistics.js";
import type { ExecuteOptions } from "../execute-options.js";
import { NEED_READS } from "../loading/baselines.js";
import type { ResolvedStrategy } from "../loading/resolved-strategy.js";
import type { PosedReplay } from "../replay/pose.js";
import { playedFactsOf, type StoredReplay, storedReplayOf } from "../replay/replay-record.js";
import { dollarsOf, type TimelineRun } from "../replay/result.js";
import { runReplays } from "../replay/run-replays.js";
import type { Track } from "../replay/track.js";
import { resolveStrategy } from "../resolve-strategy.js";
import type { HistoryMeasures } from "./history-records.js";
import { measuresOf, TERMS } from "./play.js";
import { YARDSTICK } from "./records.js";

/** One strategy on one history. */
export interface PlayedHistory {
  /** Over all seeds. If one of them failed, it has failed. */
  readonly run: TimelineRun;
  readonly failedRuns: number;
  /** Of all its seeds, with any repair. */
  readonly seconds: number;
  /** For each seed, its time over cosplay's mean time. Absent where it failed, or where runs were stored ones. */
  readonly times?: readonly number[];
  readonly measures: HistoryMeasures;
  /** Of the seeds that succeeded. */
  readonly stored: readonly StoredReplay[];
}

const isBuiltIn = (name: string, { builtIn, label }: ResolvedStrategy): boolean => builtIn && label === name;

const secondsOf = ({ work }: Track): number => work.seconds + (work.repairSeconds ?? 0);

/** A result for each strategy, or none for one that has nothing to do without a read cost. */
export async function playHistory(
  posed: PosedReplay,
  strategies: readonly ResolvedStrategy[],
  seeds: readonly number[],
  options: ExecuteOptions,
): Promise<(PlayedHistory | undefined)[]> {
  const suits = ({ name }: ResolvedStrategy): boolean =>
    posed.scenario.rules.choosesSlaves || !NEED_READS.includes(name);
  // Greedy is billed in any case, and makes no move.
  const movers = strategies.filter((one) => suits(one) && !isBuiltIn("greedy", one));
  const yardstick = movers.find((one) => isBuiltIn(YARDSTICK, one)) ?? (await resolveStrategy(YARDSTICK));
  const field = [...new Set([...movers, yardstick])];
  const { runs, tracks } = await runReplays(posed, field, seeds, { ...options, ...TERMS });
  const beside = tracks[field.indexOf(yardstick)];
  // A time limit is meant for the entrants, and must not shorten the unit of their times.
  const units = beside.every(({ isRunning, work }) => isRunning && work.cutShort.length === 0)
    ? beside
    : (await runReplays(posed, [yardstick], seeds, { jobs: options.jobs, ...TERMS })).tracks[0];
  const [unit, greedy, facts] = [mean(units.map(secondsOf)), dollarsOf(runs[0]), playedFactsOf(posed)];

  return strategies.map((strategy) => {
    if (!suits(strategy)) return undefined;
    const at = field.indexOf(strategy);
    const [run, own] = at < 0 ? [runs[0], []] : [runs[at + 1], tracks[at]];
    const seconds = at < 0 ? seeds.map(() => 0) : own.map(secondsOf);
    const ifOk = (value: number = 0): number | null => (run.status === "ok" ? value : null);
    // Stored runs may be from other commands and machines.
    const isTimed = run.status === "ok" && !(options.reuse && [...own, ...units].some(({ reused }) => reused));
    const times = isTimed ? seconds.map((one) => one / unit) : undefined;
    const measures = measuresOf({ mean: ifOk(dollarsOf(run) / greedy), times, repaired: ifOk(run.repairedShare) });
    const succeeded = own.filter(({ isRunning }) => isRunning);
    return {
      run,
      failedRuns: own.length - succeeded.length,
      seconds: sum(seconds),
      times,
      measures: { ...measures, greedy, missed: ifOk(Number(run.missedShare?.toPrecision(3))), seeds: seeds.length },
      stored: succeeded.map((track) => storedReplayOf(facts, track, true, options.timeout)),
    };
  });
}
