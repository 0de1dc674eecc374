// Runs one strategy in a process of its own, and prints the seconds of each step. Its peak memory is taken from outside.
import { compare } from "../src/commands/compare/compare.js";
import { loadDataset } from "../src/data/datasets/load.js";
import { poseReplay, type ReplayOptions } from "../src/run/replay/pose.js";
import { runReplays } from "../src/run/replay/run-replays.js";
import { resolveStrategy } from "../src/run/resolve-strategy.js";

export interface Job {
  readonly source: string;
  /** Without one, only greedy is billed. */
  readonly strategy?: string;
  /** Without them, the strategy places the users once. */
  readonly replay?: Pick<ReplayOptions, "history" | "settings" | "costs">;
}

export interface Steps {
  readonly loading: number;
  /** All that follows the loading, the harness's billing or scoring included. */
  readonly running: number;
  readonly strategy: number;
  readonly events: number;
}

async function perform({ source, strategy, replay }: Job): Promise<Steps> {
  const started = performance.now();
  const dataset = await loadDataset(source);
  const posed = replay && (await poseReplay({ dataset, ...replay }));
  const strategies = strategy === undefined ? [] : [await resolveStrategy(strategy)];
  const loaded = performance.now();
  const { runs } = await (posed
    ? runReplays(posed, strategies, [1], { jobs: 1 })
    : compare({ dataset, strategies, jobs: 1 }));
  for (const run of runs) if (run.status === "failed") throw new Error(run.reason);
  const { events, reads } = posed?.scenario.history ?? {};
  return {
    loading: (loaded - started) / 1000,
    running: (performance.now() - loaded) / 1000,
    strategy: runs.at(-1)?.seconds ?? 0,
    events: (events?.length ?? 0) + (reads?.times.length ?? 0),
  };
}

console.log(JSON.stringify(await perform(JSON.parse(process.argv[2]))));
