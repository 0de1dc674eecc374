// Compares measurements with saved ones.

import { logRatio, mean } from "../../analysis/statistics.js";
import { exp, log } from "../../model/numbers/portable-math.js";
import { meets, type Requirement } from "../../model/requirements/feasibility.js";
import { scenarioKey } from "../../report/runs/run-index.js";
import type { DatasetSummary } from "../../run/store/record.js";
import { reach, trimmedMean } from "./estimate.js";
import type { Measurement, Sample, Timed } from "./measure.js";
import { STAGES } from "./rounds.js";
import type { SavedBenchmark, SavedMeasurement } from "./saved.js";
import { isCalibrated, NOISE_SECONDS, type Rise, type Slowdown, slowdownOf } from "./slowdown.js";

/** The shares by which time and cost may rise. */
export interface Tolerances {
  readonly time: number;
  readonly cost: number;
}

/** Time's lies about midway between no change and a slowdown of 25%, so that noise must be large to confuse them. */
export const DEFAULT_TOLERANCES: Tolerances = { time: 0.1, cost: 0.01 };
/** The chances of a false alarm that all the measurements of a command share. */
const FALSE_ALARMS = { time: 0.04, cost: 0.01 };
/** A cost that every process repeats cannot change while the code stays, so only the luck of seeds is in doubt. */
const OTHER_LUCK = 0.05;
/** The factors by which times without a calibration may differ for no fault of the code. */
const UNCALIBRATED = { sameMachine: 1.5, otherMachine: 4 };
/** With fewer seeds a test has no power, and the tolerance alone decides. */
const SEEDS_FOR_A_TEST = 3;

export interface Change {
  readonly strategy: string;
  readonly dataset: DatasetSummary;
  /** "new" where the saved file has no sample of the same strategy, data, settings and seed. */
  readonly status: "regressed" | "unclear" | "ok" | "new";
  /** What regressed, or may have. */
  readonly findings: readonly string[];
  /** Now over then, as geometric means over the seeds that both have. */
  readonly timeRatio?: number;
  readonly costRatio?: number;
  /** How much longer the machine takes now for the same work. `timeRatio` has been divided by it. */
  readonly machineRatio?: number;
}

export interface Comparison {
  readonly tolerances: Tolerances;
  /** Today's, as `describeMachine` gives it. */
  readonly machine: string;
  /** How many measurements the command compares. */
  readonly count: number;
}

export function findSaved(saved: SavedBenchmark, timed: Timed): SavedMeasurement | undefined {
  return saved.measurements.find((one) => one.strategy === timed.strategy && scenarioKey(one) === scenarioKey(timed));
}

/** Certain if past the tolerance and, by a one-sided paired t-test over the seeds, past the factor `beyond`. */
function riseIn(logRatios: readonly number[], tolerance: number, chance: number, beyond: number = 1): Rise {
  const estimate = trimmedMean(
    logRatios.map((ratio) => [ratio]),
    0,
  );
  if (estimate.value <= log(1 + tolerance)) return "none";
  const least = estimate.value - (logRatios.length < SEEDS_FOR_A_TEST ? 0 : reach(estimate, chance));
  return least > log(beyond) ? "certain" : "unclear";
}

interface Pair {
  readonly now: Sample;
  readonly earlier: Sample;
}

const newlyMissed = (pairs: readonly Pair[], requirement: Requirement): Rise =>
  pairs.some(({ now, earlier }) => meets(earlier, requirement) && !meets(now, requirement)) ? "certain" : "none";

/** One process cannot show how processes differ, nor how fast the machine was. */
function roughSlowdown(pairs: readonly Pair[], tolerance: number, chance: number, sameMachine: boolean): Slowdown {
  const times = pairs.map(({ now, earlier }) => logRatio(now.seconds, earlier.seconds));
  const noticeable = mean(pairs.map(({ now, earlier }) => now.seconds - earlier.seconds)) > 2 * NOISE_SECONDS;
  const beyond = sameMachine ? UNCALIBRATED.sameMachine : UNCALIBRATED.otherMachine;
  return { rise: noticeable ? riseIn(times, tolerance, chance, beyond) : "none", ratio: exp(mean(times)) };
}

function costRise(costs: readonly number[], varies: boolean, { tolerances, count }: Comparison): Rise {
  const rise = riseIn(costs, tolerances.cost, varies ? FALSE_ALARMS.cost / count / STAGES : OTHER_LUCK);
  return rise === "certain" && varies && costs.length < SEEDS_FOR_A_TEST ? "unclear" : rise;
}

export function changeOf(measurement: Measurement, saved: SavedBenchmark, comparison: Comparison): Change {
  const subject = { strategy: measurement.strategy, dataset: measurement.dataset };
  const { samples = [], processes, costsVary } = findSaved(saved, measurement) ?? {};
  if (measurement.status === "failed") {
    return {
      ...subject,
      ...(samples.length > 0 ? { status: "regressed", findings: ["fails"] } : { status: "new", findings: [] }),
    };
  }
  const before = new Map(samples.map((sample) => [sample.seed, sample]));
  const pairs = measurement.samples.flatMap((now) => {
    const earlier = before.get(now.seed);
    return earlier ? [{ now, earlier }] : [];
  });
  if (pairs.length === 0) return { ...subject, status: "new", findings: [] };

  const tolerance = comparison.tolerances.time;
  // Each stage is another look at the same question.
  const chance = FALSE_ALARMS.time / comparison.count / STAGES;
  const sameMachine = saved.machine === comparison.machine;
  const { cutShort, peakMemoryBytes } = measurement;
  const circumstances = { tolerance, chance, sameMachine, cutShort, isolated: peakMemoryBytes !== undefined };
  const slowdown =
    isCalibrated(measurement) && isCalibrated({ processes })
      ? slowdownOf(measurement, { samples, processes }, new Set(pairs.map(({ now }) => now.seed)), circumstances)
      : roughSlowdown(pairs, tolerance, FALSE_ALARMS.time / comparison.count, sameMachine);
  const costs = pairs.map(({ now, earlier }) =>
    earlier.total === undefined ? logRatio(now.cost, earlier.cost) : logRatio(now.total ?? 0, earlier.total),
  );
  const rises = Object.entries<Rise>({
    slower: slowdown.rise,
    dearer: costRise(costs, Boolean(costsVary || measurement.costsVary), comparison),
    "exceeds capacity": newlyMissed(pairs, "capacity"),
    "breaks QoS": newlyMissed(pairs, "QoS"),
  }).filter(([, rise]) => rise !== "none");
  return {
    ...subject,
    status: rises.some(([, rise]) => rise === "certain") ? "regressed" : rises.length > 0 ? "unclear" : "ok",
    findings: rises.map(([finding, rise]) => (rise === "certain" ? finding : `perhaps ${finding}`)),
    timeRatio: slowdown.ratio,
    costRatio: exp(mean(costs)),
    machineRatio: slowdown.machineRatio,
  };
}

/** Whether more processes could change the result. They cannot mend a file that has too few itself. */
export function needsMoreProcesses(measurement: Measurement, saved: SavedBenchmark, comparison: Comparison): boolean {
  if (
    measurement.status === "failed" ||
    !isCalibrated(measurement) ||
    !isCalibrated(findSaved(saved, measurement) ?? {})
  )
    return false;
  const { status, findings } = changeOf(measurement, saved, comparison);
  return status === "unclear" && findings.includes("perhaps slower");
}
