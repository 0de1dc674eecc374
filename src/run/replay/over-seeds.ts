// One strategy's timelines with several seeds, as one.
import { mean, meanInterval, type Paired, pairedRatio } from "../../analysis/statistics.js";
import type { PeriodCounts } from "../../model/replay/ledger.js";
import type { PeriodBill } from "../../model/replay/meter.js";
import { feasibilityOfAll } from "../../model/requirements/feasibility.js";
import { dollarsOf, type MonthResult, monthResult, sharesOver, type TimelineRun } from "./result.js";

function meanMonth(all: readonly MonthResult[], standard: MonthResult): MonthResult {
  const names = Object.keys(all[0].dollars) as (keyof PeriodBill)[];
  const parts = names.map((part) => [part, mean(all.map(({ dollars }) => dollars[part] ?? 0))]);
  const { reads, localReads } = all[0];
  const cumulative = mean(all.map(({ cumulativeDollars }) => cumulativeDollars));
  const meanOf = (measure: keyof PeriodCounts | "missedShare" | "localReads"): number =>
    mean(all.map((month) => month[measure] ?? 0));
  return {
    ...monthResult(all[0].month, Object.fromEntries(parts) as PeriodBill, cumulative, standard),
    moves: meanOf("moves"),
    copies: meanOf("copies"),
    refused: meanOf("refused"),
    slaves: meanOf("slaves"),
    ...(all.some(({ meetsQos }) => meetsQos !== undefined) && feasibilityOfAll(all)),
    missedShare: meanOf("missedShare"),
    ...(reads !== undefined && { reads, localReads: localReads === undefined ? undefined : meanOf("localReads") }),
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
  const months = standard.months.map((theirs, at) =>
    meanMonth(
      runs.map((run) => run.months[at]),
      theirs,
    ),
  );
  const meanCounter = (name: string): [string, number] => [name, mean(runs.map((run) => run.counters?.[name] ?? 0))];
  return {
    ...runs[0],
    seconds: mean(runs.map(({ seconds }) => seconds)),
    secondsPerEvent: mean(runs.map(({ secondsPerEvent }) => secondsPerEvent)),
    reused: runs.some(({ reused }) => reused) || undefined,
    counters: runs[0].counters && Object.fromEntries(Object.keys(runs[0].counters).map(meanCounter)),
    ...sharesOver(months),
    months,
    dollarsBySeed,
    dollars: meanInterval(dollarsBySeed),
    ...(Number.isFinite(share) && { saving: { mean: 1 - share, low: 1 - high, high: 1 - low } }),
    usedSeed: runs.some(({ usedSeed }) => usedSeed),
    repairs: runs.reduce((sum, { repairs = 0 }) => sum + repairs, 0) || undefined,
    repairedShare: mean(runs.map(({ repairedShare = 0 }) => repairedShare)) || undefined,
  };
}
