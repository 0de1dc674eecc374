import type { Saving, Today } from "../../analysis/saving.js";
import type { Service } from "../../analysis/service.js";
import { mean } from "../../analysis/statistics.js";
import type { Cost, NormalizedCost, SlaveCounts } from "../../model/costs/score.js";
import type { Billing } from "../../model/dataset.js";
import type { Load } from "../../model/requirements/capacity.js";
import type { Feasibility } from "../../model/requirements/feasibility.js";
import type { ResolvedSettings } from "../../model/settings/settings.js";
import type { ResolvedTerms } from "../../model/settings/terms.js";
import type { LogSpan } from "../../model/slaves/read-log.js";
import type { Counters, OptionValue } from "../../strategy/contract.js";
import type { DeadlineMarks } from "../../strategy/deadline.js";

export const RECORD_FORMAT = 1;

export interface DatasetSummary {
  readonly name: string;
  readonly users: number;
  readonly edges: number;
  readonly clouds: readonly string[];
  /** True if any of it was made up. */
  readonly synthetic: boolean;
  readonly syntheticPart?: "all" | "homes";
  readonly paperStandIn?: boolean;
  /** True where some cloud has a capacity of its own. */
  readonly limitedClouds?: boolean;
  /** Then, the most masters that each may hold by itself. */
  readonly cloudLimits?: readonly number[];
  /** Where its clouds have a tariff. With a `year`, those are a provider's list prices, and bills are in dollars. */
  readonly tariff?: { readonly year?: number };
  /** The currency and the period of its bills, where they are known. */
  readonly billing?: Billing;
  /** Where its log of reads has been read, and has times. */
  readonly logSpan?: LogSpan;
  /** The generator that made it, or the family that its manifest names. */
  readonly family?: string;
  /** For a real network that is known by name: whom to credit, and what of it was not observed. */
  readonly credit?: string;
  /** Where it, or its homes, were drawn at random. Datasets with the same `of` differ in nothing but that seed. */
  readonly draw?: { readonly of: string; readonly name: string; readonly part: "all" | "homes"; readonly seed: number };
  /** A digest of its content, whatever the files were called or how they were saved. */
  readonly digest: string;
  /** Greedy's cost at R = 0, which normalized costs are divided by. */
  readonly standardCost: Cost;
}

export interface StrategySummary {
  /** The name with any options that differ from their defaults, such as `spar:balance=difference`. */
  readonly label: string;
  readonly name: string;
  readonly options: Readonly<Record<string, OptionValue>>;
  readonly improvesExisting: boolean;
  readonly respectsQos: boolean;
  readonly partitions: boolean;
  /** True where it keeps its parts even, whatever room it is given. */
  readonly balanced?: boolean;
  readonly builtIn: boolean;
  /** A plug-in's own, where it has one. */
  readonly description?: string;
  /** A digest of its code, with the local files that it imports. */
  readonly digest: string;
}

export interface RunSettings extends ResolvedSettings, ResolvedTerms {
  /** A digest of the existing placement, where the user supplied one. */
  readonly existing?: string;
  /** True where that placement lists only masters, so that its slaves had to be worked out. */
  readonly assumedSlaves?: boolean;
  /** Where reads have a cost: a digest of the log as it was split, and whether it is made up. */
  readonly readLog?: string;
  readonly syntheticReads?: boolean;
}

/** The files that a strategy lists besides its code, and the programs that it runs. */
export interface RunInputs {
  /** By kind and name, as in `tree passes.txt` or `program gpmetis`: a digest, or a word such as `missing`. */
  readonly states: Readonly<Record<string, string>>;
  /** Those that changed while it ran, and so do not make it another strategy. */
  readonly incidental: readonly string[];
  /** Where the plug-in was. Like the names in `states`, it counts from the working folder. */
  readonly folder?: string;
  /** True for a plug-in that read its deadline, even an infinite one. */
  readonly deadline?: boolean;
  /** These two are only in records of version 0.1.0. */
  readonly cwd?: string;
  readonly hidden?: string;
}

export interface RunIdentity {
  readonly format: typeof RECORD_FORMAT;
  readonly key: string;
  /** The release of cosplay-bench that ran it. */
  readonly version: string;
  readonly dataset: DatasetSummary;
  readonly strategy: StrategySummary;
  readonly settings: RunSettings;
  readonly seed: number;
  /** The strategy alone. */
  readonly seconds: number;
  /** True where the strategy got the users shuffled by the seed. Its masters are stored in the original order. */
  readonly renumbered?: boolean;
  /** True where `seconds` was measured earlier: the record came from a store, or shares another run's answer. */
  readonly reused?: boolean;
  /** For a plug-in, and for a strategy that runs another program. */
  readonly inputs?: RunInputs;
  /** When it ended, in ISO 8601. */
  readonly finished?: string;
}

/** A placement that a strategy had at some time. */
export interface TracePoint {
  readonly seconds: number;
  /** The total with redistribution, charged or not. */
  readonly cost: number;
  /** Divided by greedy's total, unless that is 0. */
  readonly normalized?: number;
  /** Whether it meets QoS and any capacity. */
  readonly feasible: boolean;
}

/** How the call of the strategy went. */
export interface RunOutcome extends DeadlineMarks {
  readonly status: "ok";
  readonly counters: Counters;
  /** False where the strategy drew no random number, so that no seed could have changed its answer. */
  readonly usedSeed?: boolean;
  /** True where its rivals were warmed up before they were timed, and it was not. */
  readonly cold?: boolean;
  /** The file of its CPU profile, where one was asked for. */
  readonly profile?: string;
}

export interface SuccessfulRun extends RunIdentity, RunOutcome, Feasibility {
  /** A digest of the masters, under which a store keeps them. */
  readonly placement?: string;
  /** Where the strategy chose its slaves: the same for those. */
  readonly chosenSlaves?: string;
  readonly cost: Cost;
  readonly normalized: NormalizedCost;
  /** Where reads have a cost or clouds a tariff, `cost` is the bill. This is what the plan promised, which a bound concerns. */
  readonly planned?: Cost;
  /** The share of the billed reads that are served locally. */
  readonly localReads?: number;
  /** Whether `cost.total` includes redistribution. */
  readonly redistributionCharged: boolean;
  readonly qos: readonly number[];
  /** Absent from records of the first release. */
  readonly load?: Load;
  /** For a partitioner: the least and greatest QoS over all ways to map parts to clouds. */
  readonly qosBounds?: { readonly lower: readonly number[]; readonly upper: readonly number[] };
  readonly slaves: SlaveCounts;
  /** Where the existing placement missed the requirement: what it took to meet it, before any optimizing. */
  readonly repair?: { readonly movedMasters: number; readonly redistribution: number };
  /** Where the answer missed the requirement and was repaired. The scores are those after the repair. */
  readonly repaired?: { readonly movedMasters: number };
  /** Where its parts were mapped to clouds or its answer was repaired: how long that took, beyond `seconds`. */
  readonly repairSeconds?: number;
  /** Where latencies are known: milliseconds to the master at the percentiles "p50", "p80", … */
  readonly latency?: Readonly<Record<string, number>>;
  /** These three where the user supplied an existing placement. */
  readonly today?: Today;
  readonly service?: Service;
  readonly saving?: Saving;
  /** Under a budget: the placements that it reported, and last its answer. */
  readonly trace?: readonly TracePoint[];
}

export interface FailedRun extends RunIdentity {
  readonly status: "failed";
  readonly reason: string;
  /** The stack of what it threw, or the end of what its program printed, such as a traceback. */
  readonly stack?: string;
  /** The limit in seconds, where there was one. */
  readonly timeLimit?: number;
}

export type RunRecord = SuccessfulRun | FailedRun;

/** What counts wherever times are compared: the repair is part of a strategy that needs it. */
export const secondsWithRepair = ({
  seconds,
  repairSeconds = 0,
}: {
  seconds: number;
  repairSeconds?: number;
}): number => seconds + repairSeconds;

/** The mean share of the masters that the repair moved. 0 where no run succeeded. */
export function repairedShare(runs: readonly RunRecord[]): number {
  const good = runs.filter((run) => run.status === "ok");
  const shares = good.map(({ repaired, dataset }) => (repaired?.movedMasters ?? 0) / (dataset.users || 1));
  return shares.length > 0 ? mean(shares) : 0;
}

export const BOUND_EFFORTS = ["standard", "thorough"] as const;
export type BoundEffort = (typeof BOUND_EFFORTS)[number];

/** No placement that meets these settings costs less, redistribution included. */
export interface BoundRecord extends DeadlineMarks {
  readonly format: typeof RECORD_FORMAT;
  readonly status: "bound";
  readonly key: string;
  readonly version: string;
  readonly dataset: DatasetSummary;
  readonly settings: RunSettings;
  readonly lowerBound: number;
  readonly normalized?: number;
  readonly sweeps: number;
  /** At thorough effort: into how many cases the placements were split. */
  readonly cases?: number;
  readonly seconds: number;
  readonly reused?: boolean;
  readonly finished?: string;
}

export type StoredRecord = RunRecord | BoundRecord;
