// From the records, and from what was played here, to the board.
import { sum } from "../../../analysis/statistics.js";
import { drawName } from "../../../data/datasets/draws.js";
import { hasReadCost } from "../../../model/slaves/read-log.js";
import { version } from "../../../package-info.js";
import { NEED_READS } from "../../../run/loading/baselines.js";
import type { ResolvedStrategy } from "../../../run/loading/resolved-strategy.js";
import type { StandardHistory } from "../../../run/standard/histories.js";
import { type HistoryRecords, UNMEASURED, withHistoryMeasures } from "../../../run/standard/history-records.js";
import type { PlayedHistory } from "../../../run/standard/play-history.js";
import { meanOfAll, placesOf } from "../standings.js";
import { overInstances } from "../times.js";
import type { HistoryNewcomer, HistoryPlace, HistoryRanking, HistoryResult, OverTimeLeaderboard } from "./result.js";

/** A strategy that ran here. */
export interface HistoryEntry {
  readonly strategy: ResolvedStrategy;
  /** Its name on the board. */
  readonly label: string;
  /** In the order of the histories. Absent where it has nothing to do. */
  readonly played: readonly (PlayedHistory | undefined)[];
}

/** A draw has no record. */
export function resultOnHistory(history: StandardHistory, records: HistoryRecords, draw?: number): HistoryResult {
  const { name, network, track, synthetic, settings, digest } = history;
  const known = draw === undefined ? { digest, ...(records.histories[name] ?? UNMEASURED) } : UNMEASURED;
  return { name: drawName(name, draw), network, track, synthetic, reads: hasReadCost(settings), ...known };
}

export function historyNewcomerOf(
  { label, played }: HistoryEntry,
  known: readonly HistoryResult[],
  seeds: readonly number[],
): HistoryNewcomer {
  const own = known.flatMap(({ name }, at) => (played[at] ? [{ name, ...played[at] }] : []));
  const remarks = own.flatMap(({ name, run }) => {
    if (run.status === "failed") return `${label} failed on ${name}: ${run.reason}`;
    return run.months.some(({ cutShort }) => cutShort) ? `${label} was cut short by the time limit on ${name}.` : [];
  });
  const [seconds, failedRuns] = [sum(own.map((one) => one.seconds)), sum(own.map((one) => one.failedRuns))];
  return { strategy: label, seeds, seconds, remarks, failedRuns };
}

/** A label starts with the strategy's name. */
export const onlyChoosesSlaves = (label: string): boolean => NEED_READS.includes(label.split(/[: ]/)[0]);

function rankingOn(some: readonly HistoryResult[], timesBySeed: ReadonlyMap<string, number[]>): HistoryRanking {
  const competes = ([label]: [string, unknown]): boolean =>
    !onlyChoosesSlaves(label) || some.every(({ reads }) => reads);
  // A gap to greedy's bill is the bill over greedy's, less 1.
  const contests = some.map((one) => ({
    ...one,
    bestKnown: 1,
    means: Object.fromEntries(Object.entries(one.means).filter(competes)),
  }));
  const groups = [false, true]
    .map((synthetic) => ({ synthetic, members: contests.filter((one) => one.synthetic === synthetic) }))
    .filter(({ members }) => members.length > 0);
  const billOf = (gap: number | null): number | null => (gap === null ? null : 1 + gap);
  const standings = placesOf(contests, groups, timesBySeed).map(({ meanGap, gaps, failed, ...place }): HistoryPlace => {
    const { strategy } = place;
    const unmeasured = some.filter(({ means }) => !Object.hasOwn(means, strategy)).map(({ name }) => name);
    return {
      ...place,
      meanBill: billOf(meanGap),
      bills: gaps.map(billOf),
      failed: failed.filter((name) => !unmeasured.includes(name)),
      unmeasured,
      missed: meanGap === null ? null : meanOfAll(some.map(({ missed }) => missed?.[strategy] ?? null)),
    };
  });
  return { groups: groups.map(({ synthetic, members }) => ({ synthetic, histories: members.length })), standings };
}

export function historyBoardOf(
  known: readonly HistoryResult[],
  entries: readonly HistoryEntry[] = [],
): Omit<OverTimeLeaderboard, "complete"> {
  const histories = known.map((one, at) =>
    entries.reduce(
      (history, { label, played }) => (played[at] ? withHistoryMeasures(history, label, played[at].measures) : history),
      one,
    ),
  );
  const rank = (some: readonly HistoryResult[]): HistoryRanking => {
    const timesBySeed = entries.map(({ label, played }): [string, number[]] => [
      label,
      overInstances(some.map((history) => played[histories.indexOf(history)]?.times ?? [])),
    ]);
    return rankingOn(some, new Map(timesBySeed));
  };
  const withReads = histories.filter(({ reads }) => reads);
  const isApart = withReads.length > 0 && withReads.length < histories.length;
  return { version, overTime: true, histories, ...rank(histories), ...(isApart && { reads: rank(withReads) }) };
}
