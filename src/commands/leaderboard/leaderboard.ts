import { join } from "node:path";
import { type Content, createOutputFolder } from "../../data/output/output-file.js";
import type { NetworkSource } from "../../data/read-options.js";
import { asCommand } from "../../data/spare-inputs.js";
import { version } from "../../package-info.js";
import { checkStyle, type StyleOptions } from "../../report/page/style.js";
import { failureNotes } from "../../report/runs/estimate.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import type { StrategyInput } from "../../run/loading/resolved-strategy.js";
import { seedsOf } from "../../run/seeds.js";
import { chooseInstances, type StandardInstance } from "../../run/standard/instances.js";
import type { Played } from "../../run/standard/play.js";
import {
  beats,
  bestKnownOf,
  type Records,
  SOLUTIONS_FOLDER,
  STANDARD_SEEDS,
  shippedRecords,
} from "../../run/standard/records.js";
import { notesText, SUBMISSION_FILE, solutionFile, solutionText } from "../../run/standard/submission.js";
import type { Leaderboard, Newcomer } from "./result.js";
import { groupsOf, type InstanceResult, standingsOf } from "./standings.js";

export interface LeaderboardOptions extends ExecuteOptions, StyleOptions {
  /** A newcomer to run and to rank. @default none: the standings come from the records, and nothing runs */
  readonly strategy?: StrategyInput;
  /** Instances, networks or tracks. @default all */
  readonly only?: readonly string[];
  /** Whether the two large instances count. @default only without a newcomer */
  readonly large?: boolean;
  /** The newcomer's seeds are `seed`, `seed + 1`, … @default 1 */
  readonly seed?: number;
  /** @default 5, as in the records */
  readonly repeats?: number;
  /** Where the real networks come from. */
  readonly reading?: NetworkSource;
  /** A folder for the page. @default none is written */
  readonly out?: string;
  /** Whether that folder also gets the newcomer's best placements, as a submission. @default true */
  readonly submission?: boolean;
}

export function resultOn(instance: StandardInstance, records: Records = shippedRecords()): InstanceResult {
  const { name, network, track, kind, real } = instance;
  const { by, method, means } = records.instances[name];
  const solution = join(SOLUTIONS_FOLDER, solutionFile(name));
  return { ...bestKnownOf(name, records), network, track, kind, real, by, method, solution, means };
}

function newcomerOf(strategy: string, known: readonly InstanceResult[], played: readonly Played[]): Newcomer {
  const runs = played.flatMap((one) => one.runs);
  const bests = known.flatMap((instance, at) => (played[at].best ? [{ instance, total: played[at].best.total }] : []));
  return {
    strategy,
    seeds: played[0].runs.map(({ seed }) => seed),
    seconds: runs.reduce((sum, run) => sum + run.seconds, 0),
    best: Object.fromEntries(bests.map(({ instance, total }) => [instance.name, total])),
    beaten: bests.filter(({ instance, total }) => beats(total, instance)).map(({ instance }) => instance.name),
    remarks: failureNotes(runs),
    failedRuns: runs.filter(({ status }) => status === "failed").length,
  };
}

async function enter(input: StrategyInput, chosen: readonly StandardInstance[], options: LeaderboardOptions) {
  const seeds = seedsOf(options.seed, options.repeats ?? STANDARD_SEEDS);
  const { resolveStrategies } = await import("../../run/resolve-strategy.js");
  const { play, poseInstances } = await import("../../run/standard/play.js");
  const [strategy] = await resolveStrategies([input], options);
  const problems = await poseInstances(chosen, options);
  // A folder that cannot be made should show before the runs, not after them.
  if (options.out !== undefined) await createOutputFolder(options.out);
  const played = (await play(problems, [strategy], seeds, options)).map(([own]) => own);

  const known = chosen.map((instance) => resultOn(instance));
  const label = Object.hasOwn(known[0].means, strategy.label) ? `${strategy.label} (run here)` : strategy.label;
  const newcomer = newcomerOf(label, known, played);
  const limit = options.timeout === undefined ? "" : `, with ${options.timeout} s for each`;
  const method = `${strategy.label}, the best of the seeds ${seeds[0]} to ${seeds.at(-1)}${limit}`;
  const submission: Record<string, Content> = {
    [SUBMISSION_FILE]: notesText({ by: "", method, claims: newcomer.best }),
  };
  for (const [at, { best }] of played.entries())
    if (best) submission[solutionFile(chosen[at].name)] = solutionText(best.masters);
  const instances = known.map((one, at) => ({ ...one, means: { ...one.means, [label]: played[at].mean } }));
  return { instances, newcomer, submission };
}

/** Ranks strategies on the standard benchmark. The result is what `leaderboard --json` prints. */
export const leaderboard = asCommand(async (options: LeaderboardOptions = {}): Promise<Leaderboard> => {
  checkStyle(options);
  const { strategy, only, out } = options;
  const chosen = chooseInstances(only, options.large ?? strategy === undefined);
  const entry = strategy === undefined ? undefined : await enter(strategy, chosen, options);
  const instances = entry?.instances ?? chosen.map((instance) => resultOn(instance));
  const hasOwnSeeds = entry !== undefined && entry.newcomer.seeds.join() !== seedsOf(1, STANDARD_SEEDS).join();
  const board: Leaderboard = {
    version,
    complete: !hasOwnSeeds && chooseInstances(undefined, false).every((instance) => chosen.includes(instance)),
    instances,
    groups: groupsOf(instances).map(({ members: _, ...group }) => group),
    standings: standingsOf(instances),
    ...(entry && { newcomer: entry.newcomer }),
  };
  if (out === undefined) return board;
  const { writeLeaderboard } = await import("./page.js");
  return {
    ...board,
    files: await writeLeaderboard(out, board, options.submission === false ? undefined : entry?.submission, options),
  };
});
