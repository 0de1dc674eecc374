// From the records, and from what was played here, to the board.
import { join } from "node:path";
import { sum } from "../../analysis/statistics.js";
import { drawName } from "../../data/datasets/draws.js";
import { version } from "../../package-info.js";
import { failureNotes } from "../../report/runs/estimate.js";
import type { ResolvedStrategy } from "../../run/loading/resolved-strategy.js";
import type { StandardInstance } from "../../run/standard/instances.js";
import type { Played } from "../../run/standard/play.js";
import {
  beats,
  bestKnownOf,
  type Measures,
  type Records,
  SOLUTIONS_FOLDER,
  shippedRecords,
  withMeasures,
} from "../../run/standard/records.js";
import { solutionFile } from "../../run/standard/submission.js";
import type { Leaderboard, Newcomer, Ranking } from "./result.js";
import { groupsOf, type InstanceResult, standingsOf } from "./standings.js";
import { overInstances } from "./times.js";

/** A strategy that ran here. Its lists are in the order of the instances. */
export interface Entry {
  readonly strategy: ResolvedStrategy;
  /** Its name on the board. */
  readonly label: string;
  readonly played: readonly Played[];
  readonly measures: readonly Measures[];
}

export function resultOn(instance: StandardInstance, records: Records = shippedRecords()): InstanceResult {
  const { name, network, track, kind, real, large } = instance;
  const { by, method, seeds, means, times, repaired } = records.instances[name];
  const solution = join(SOLUTIONS_FOLDER, solutionFile(name));
  return {
    ...bestKnownOf(name, records),
    network,
    track,
    kind,
    real,
    large,
    by,
    method,
    solution,
    ...(seeds !== undefined && { seeds }),
    means,
    times,
    repaired,
  };
}

/** A draw has no record, so the cheapest placement that anyone found here stands in for it. */
export function resultOnDraw(
  instance: StandardInstance,
  draw: number,
  entries: readonly Entry[],
  at: number,
): InstanceResult {
  const { name, network, track, kind, real, large } = instance;
  const found = entries.flatMap(({ label, played }) => (played[at].best ? [{ label, ...played[at].best }] : []));
  const [best] = found.sort((one, other) => one.total - other.total);
  const known = { name: drawName(name, draw), bestKnown: best?.total ?? 1, bound: 0, optimal: false };
  const finder = { by: best?.label ?? "", method: best ? `seed ${best.seed}` : "", solution: "" };
  return { ...known, network, track, kind, real, large, ...finder, means: {} };
}

export function newcomerOf({ label, played }: Entry, known: readonly InstanceResult[]): Newcomer {
  const runs = played.flatMap((one) => one.runs);
  const bests = known.flatMap((instance, at) => (played[at].best ? [{ instance, total: played[at].best.total }] : []));
  return {
    strategy: label,
    seeds: played[0].runs.map(({ seed }) => seed),
    seconds: sum(runs.map((run) => run.seconds)),
    cold: runs.some((run) => run.status === "ok" && run.cold === true),
    best: Object.fromEntries(bests.map(({ instance, total }) => [instance.name, total])),
    beaten: bests.filter(({ instance, total }) => beats(total, instance)).map(({ instance }) => instance.name),
    remarks: failureNotes(runs),
    failedRuns: runs.filter(({ status }) => status === "failed").length,
  };
}

/** Those on which the board's own ranking is. */
export const rankedAmong = (instances: readonly InstanceResult[]): readonly InstanceResult[] =>
  instances.every(({ large }) => large) ? instances : instances.filter(({ large }) => !large);

export function boardOf(
  known: readonly InstanceResult[],
  entries: readonly Entry[] = [],
): Omit<Leaderboard, "complete"> {
  const instances = known.map((one, at) =>
    entries.reduce((instance, { label, measures }) => withMeasures(instance, label, measures[at]), one),
  );
  const rankingOn = (some: readonly InstanceResult[]): Ranking => {
    const timesBySeed = entries.map(({ label, played }): [string, number[]] => {
      const times = some.map((instance) => played[instances.indexOf(instance)].times ?? []);
      return [label, overInstances(times)];
    });
    return {
      groups: groupsOf(some).map(({ members: _, ...group }) => group),
      standings: standingsOf(some, new Map(timesBySeed)),
    };
  };
  const ranked = rankedAmong(instances);
  const apart = instances.filter((instance) => !ranked.includes(instance));
  return { version, instances, ...rankingOn(ranked), ...(apart.length > 0 && { large: rankingOn(apart) }) };
}
