// What a validation found. This is what `validate --json` prints.
import type { BoundRecord, DatasetSummary, RunRecord, RunSettings } from "../../run/store/record.js";
import type { ConformanceResult } from "./conformance/checks.js";

export type Outcome = "better" | "worse" | "too close to tell";

/** An outcome as it is worded, which tells apart the reasons for "too close to tell". */
export type Finding = Outcome | "too few seeds" | "mixed";

/** The candidate's mean cost over a baseline's, on one family at one setting. It is no test. */
export interface Case {
  readonly family: string;
  /** What sets it apart from the contest's other settings. */
  readonly setting: string;
  readonly ratio: number;
}

export interface CostRatio {
  /** The candidate's mean normalized cost over the baseline's. */
  readonly ratio: number;
  /** Its 95% interval. Absent where the ratio is exact. */
  readonly low?: number;
  readonly high?: number;
}

export interface FamilyResult extends CostRatio {
  readonly family: string;
  /** "ties" where neither a gain of the margin nor a loss is shown, which is no proof that there is none. */
  readonly outcome: "wins" | "ties" | "loses";
  /** Where there were too few seeds for a test: the `repeats` that would do. */
  readonly repeatsNeeded?: number;
}

/** The statistics are absent where no pair of runs succeeded. */
export interface Match extends Partial<CostRatio> {
  readonly baseline: string;
  /** Never "not comparable", which equal terms rule out. */
  readonly outcome: Outcome | "not comparable";
  readonly finding?: Finding;
  /** Every family and setting on which some pair of runs succeeded. */
  readonly cases?: readonly Case[];
  /** Those of them on which its mean is the dearer. */
  readonly dearerOn?: readonly Case[];
  /** Why, in words. */
  readonly reason: string;
  /** Two-sided, for equal average costs. */
  readonly p?: number;
  /** `p` after Bonferroni's correction for the number of baselines. */
  readonly adjustedP?: number;
  /** True where no seed can change either cost, so that the ratio on these datasets is not an estimate. */
  readonly exact?: boolean;
  /** The most that any family needs. */
  readonly repeatsNeeded?: number;
  readonly families?: readonly FamilyResult[];
  /** The pair of runs in which the candidate did worst. */
  readonly worst?: {
    readonly ratio: number;
    readonly dataset: string;
    readonly settings: RunSettings;
    readonly seed: number;
  };
  /** Pairs of runs. */
  readonly wins: number;
  readonly ties: number;
  readonly losses: number;
  /** Always 0. */
  readonly unlike: number;
  /** Pairs in which a run failed. */
  readonly failed: number;
  /** Pairs in which the baseline missed the requirement, and was repaired. */
  readonly repaired?: number;
  /** True where the baseline is balanced by design, and some problem had no tight capacity. */
  readonly balanced?: boolean;
  /** Always true. */
  readonly redistributionCharged: boolean;
  /** The geometric mean of the candidate's time over the baseline's, each with any repair. */
  readonly timeRatio?: number;
  /** Whether any of those times was measured earlier. */
  readonly reusedTimes: boolean;
}

/** Costs and times are over the runs that succeeded, and absent if none did. */
export interface Standing {
  readonly strategy: string;
  readonly runs: number;
  readonly failed: number;
  /** The runs that meet QoS and any capacity, repaired ones included. */
  readonly meetingQos: number;
  readonly repaired?: number;
  /** The mean share of its masters that the repair moved. */
  readonly repairedShare?: number;
  /** The mean normalized cost, without redistribution. */
  readonly cost?: number;
  readonly costWithRedistribution?: number;
  readonly slavesPerUser?: number;
  /** Geometric means: of the strategy alone, and with any repair. */
  readonly seconds?: number;
  readonly secondsWithRepair?: number;
  readonly reusedTimes: boolean;
  /** With bounds: the most, over the problems, that its mean cost is above the optimum. */
  readonly percentAboveOptimal?: number;
}

export interface ProblemResult {
  readonly dataset: DatasetSummary;
  readonly settings: RunSettings;
  /** For each baseline in order, the candidate's mean cost over the baseline's. */
  readonly ratios: readonly (number | undefined)[];
  readonly lowerBound?: number;
}

/** How much a candidate leans on the repair. */
export interface RepairFinding {
  /** The mean share of its masters that the repair moved. */
  readonly share: number;
  /** Against `central`, which is the repair alone. It counts for the verdict only if that is a baseline. */
  readonly central: Match;
}

export interface Contest {
  /** Where some answer of the candidate's was repaired. */
  readonly repair?: RepairFinding;
  /** What counts as one independent observation. Always "seed". */
  readonly unit: "dataset" | "seed";
  /** The least share that "better" saves. */
  readonly margin?: number;
  /** What the claim covers, in words. */
  readonly coverage: string;
  /** A failure on up to this share of a family's seeds could have gone unseen, at 95% confidence. 0 if every ratio is exact. */
  readonly unseenShare?: number;
  /** One for each baseline. */
  readonly matches: readonly Match[];
  /** The candidate's, and then each baseline's. */
  readonly standings: readonly Standing[];
  readonly problems: readonly ProblemResult[];
  /** Strategy by strategy, in the order of the standings. */
  readonly runs: readonly RunRecord[];
  readonly bounds: readonly BoundRecord[];
}

/** The candidate's mean total over another. */
export interface Distance {
  /** The geometric mean over the problems. */
  readonly ratio: number;
  readonly least: number;
  readonly most: number;
  /** True where a time limit stopped the reference early, which flatters the candidate or loosens the bound. */
  readonly cutShort: boolean;
}

export interface Reference {
  /** How many of the contest's problems it covers: those of each family's first dataset. */
  readonly problems: number;
  readonly priced?: Distance;
  readonly bound?: Distance;
  /** The same in words, or why one is absent. */
  readonly lines: readonly string[];
}

export interface Validation {
  readonly version: string;
  readonly strategy: string;
  /** "failed" where the strategy fails a conformance check or a run, and so gets no verdict on its cost. */
  readonly verdict: Outcome | "failed";
  /** Absent where it failed. */
  readonly finding?: Finding;
  /** The verdict in a few sentences. */
  readonly summary: string;
  readonly conformance: readonly ConformanceResult[];
  /** Absent where a conformance check failed. */
  readonly contest?: Contest;
  /** The distance from `priced` and from the lower bound. It has no part in the verdict. */
  readonly reference?: Reference;
  /** The report's files, its page first, where one was written. */
  readonly files?: readonly string[];
}
