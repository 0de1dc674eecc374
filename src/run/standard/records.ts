// What is known of each standard instance. Every value is a normalized total.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../errors.js";
import { SUM_TOLERANCE } from "../../model/numbers/rounding.js";
import { resolveSettings } from "../../model/settings/resolve-settings.js";
import { settingsKey } from "../../model/settings/setting-table.js";
import { packageRoot } from "../../package-info.js";
import type { DatasetSummary, RunSettings } from "../store/record.js";
import { INSTANCES } from "./instances.js";

export const BENCHMARK_FOLDER = join(packageRoot, "benchmark");
export const RECORDS_FILE = join(BENCHMARK_FOLDER, "records.json");
/** It is laid out as a submission. */
export const SOLUTIONS_FOLDER = join(BENCHMARK_FOLDER, "solutions");

/** A best known value is called optimal where it is within this share of the proven bound. */
export const OPTIMAL_WITHIN = 1e-4;
/** The seeds 1 to this are those of every mean. */
export const STANDARD_SEEDS = 5;

/** Times are multiples of this strategy's, so that they carry between machines. */
export const YARDSTICK = "cosplay";

export interface InstanceRecord {
  readonly bestKnown: number;
  /** Who found it, and how. */
  readonly by: string;
  readonly method: string;
  /** No placement costs less. */
  readonly bound: number;
  /** The effort at which `bound` proves it. */
  readonly boundEffort: string;
  /** For a strategy that was measured with another number of seeds than five: that number. */
  readonly seeds?: Readonly<Record<string, number>>;
  /** By strategy, over the seeds: its total. Null where a run failed, as in the next two. */
  readonly means: ByStrategy;
  /** Its time with any repair, as a multiple of cosplay's in the same command. */
  readonly times?: ByStrategy;
  /** The share of its masters that the repair moved. */
  readonly repaired?: ByStrategy;
}

type ByStrategy = Readonly<Record<string, number | null>>;

export const MEASURES = ["means", "times", "repaired"] as const;
export type Measure = (typeof MEASURES)[number];
/** Of one strategy on one instance. */
export type Measures = Readonly<Record<Measure, number | null>>;

/** A submitted strategy that a maintainer has run again, and whose code is in the benchmark's folder. */
export interface Entrant {
  readonly by: string;
  readonly method: string;
  readonly file: string;
  readonly digest: string;
  /** The seconds that each run was given, if any. */
  readonly timeout?: number;
  /** True where it was timed without a warm-up. */
  readonly cold?: boolean;
}

export interface Records {
  readonly format: 1;
  /** By their names in `means`. */
  readonly entrants?: Readonly<Record<string, Entrant>>;
  readonly instances: Readonly<Record<string, InstanceRecord>>;
}

export function withMeasures<Known extends Pick<InstanceRecord, Measure>>(
  known: Known,
  strategy: string,
  own: Measures,
): Known {
  return { ...known, ...Object.fromEntries(MEASURES.map((name) => [name, { ...known[name], [strategy]: own[name] }])) };
}

/** A standard instance, with what is known of it. */
export interface BestKnown extends Pick<InstanceRecord, "bestKnown" | "bound"> {
  readonly name: string;
  /** Whether the bound proves that, to within 0.01%. */
  readonly optimal: boolean;
}

/** Reads one of the benchmark's own files, which a bad merge may have damaged. */
export function readRecordsFile<Content>(file: string): Content {
  try {
    return JSON.parse(readFileSync(file, "utf8"));
  } catch (error) {
    throw new InputError(`The benchmark's records cannot be read: ${(error as Error).message}.`, {
      file,
      cure: "Restore the file, or install cosplay-bench afresh.",
    });
  }
}

let shipped: Records | undefined;

export function shippedRecords(): Records {
  shipped ??= readRecordsFile<Records>(RECORDS_FILE);
  return shipped;
}

export function bestKnownOf(name: string, { instances }: Records = shippedRecords()): BestKnown {
  const { bestKnown, bound } = instances[name];
  return { name, bestKnown, bound, optimal: bestKnown <= bound * (1 + OPTIMAL_WITHIN) };
}

export const beats = (total: number, { bestKnown }: Pick<BestKnown, "bestKnown">): boolean =>
  total < bestKnown * (1 - SUM_TOLERANCE);

/** The instance that has this very problem, by its content and whatever it was called. Terms are not looked at. */
export function knownProblem({
  dataset,
  settings,
}: {
  dataset: DatasetSummary;
  settings: RunSettings;
}): BestKnown | undefined {
  const problemOf = (own: object): string => settingsKey(own, ({ group }) => group === "terms");
  const instance = INSTANCES.find(
    ({ digest, logDigest: readLog, settings: own }) =>
      digest === dataset.digest &&
      problemOf({ ...resolveSettings(own, dataset.clouds.length), readLog }) === problemOf(settings),
  );
  return instance && shippedRecords().instances[instance.name] && bestKnownOf(instance.name);
}

/** The same for runs, which play an instance only on equal terms. */
export const knownInstance: typeof knownProblem = (posed) => (posed.settings.fair ? knownProblem(posed) : undefined);

/** As a member of a result. */
export const withInstance = (instance?: BestKnown): { instance?: BestKnown } => (instance ? { instance } : {});
