// One strategy's timelines with several seeds, as one.
import { mean, meanInterval, type Paired, pairedRatio } from "../../analysis/statistics.js";
import type { PeriodCounts } from "../../model/replay/ledger.js";
import type { PeriodBill } from "../../model/replay/meter.js";
import { type MonthResult, monthResult, type TimelineRun } from "./result.js";

const PARTS = ["storage", "traffic", "redistribution", "maintenance", "total"] as const;

export const dollarsOf = ({ months }: TimelineRun): number => months.at(-1)?.cumulativeDollars ?? 0;

function meanMonth(all: readonly MonthResult[], standard: MonthResult): MonthResult {
  const parts = PARTS.map((part) => [part, mean(all.map(({ dollars }) => dollars[part]))]);
  const always = (mark: "meetsQos" | "meetsCapacity"): boolean | undefined =>
    all.some((month) => month[mark] === false) ? false : all[0][mark];
  const cumulative = mean(all.map(({ cumulativeDollars }) => cumulativeDollars));
  const meanOf = (count: keyof PeriodCounts): number => mean(all.map((month) => month[count]));
  return {
    ...monthResult(all[0].month, Object.fromEntries(parts) as PeriodBill, cumulative, standard),
    moves: meanOf("moves"),
    copies: meanOf("copies"),
    refused: meanOf("refused"),
    slaves: meanOf("slaves"),
    meetsQos: always("meetsQos"),
    meetsCapacity: always("meetsCapacity"),
    ...(all.some(({ cutShort }) => cutShort) && { cutShort: true }),
  };
}

/** `standard` is the run that savings are measured from. If one seed failed, the strategy has failed. */
export function overSeeds(runs: readonly TimelineRun[], standard: TimelineRun): TimelineRun {
  const failed = runs.find(({ status }) => status === "failed");
  if (failed || runs.length === 1) return failed ?? runs[0];
  const dollarsBySeed = runs.map(dollarsOf);
  const {
    mean: share,
    low = share,
    high = share,
  } = pairedRatio(dollarsBySeed.map((own): Paired => [own, dollarsOf(standard)]));
  return {
    ...runs[0],
    seconds: mean(runs.map(({ seconds }) => seconds)),
    months: standard.months.map((theirs, at) =>
      meanMonth(
        runs.map(({ months }) => months[at]),
        theirs,
      ),
    ),
    dollarsBySeed,
    dollars: meanInterval(dollarsBySeed),
    ...(Number.isFinite(share) && { saving: { mean: 1 - share, low: 1 - high, high: 1 - low } }),
    usedSeed: runs.some(({ usedSeed }) => usedSeed),
    repairs: runs.reduce((sum, { repairs = 0 }) => sum + repairs, 0) || undefined,
    repairedShare: mean(runs.map(({ repairedShare = 0 }) => repairedShare)) || undefined,
  };
}
