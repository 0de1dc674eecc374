import { createOutputFolder } from "../../data/output/output-file.js";
import { asCommand } from "../../data/output/spare-inputs.js";
import { InputError } from "../../errors.js";
import { version } from "../../package-info.js";
import { checkStyle, type StyleOptions } from "../../report/page/style.js";
import { expandAll, resolveDistinct } from "../../run/all-strategies.js";
import { NEED_READS } from "../../run/loading/baselines.js";
import type { ResolvedStrategy, StrategyInput } from "../../run/loading/resolved-strategy.js";
import type { PosedReplay, ReplayOptions } from "../../run/replay/pose.js";
import { type PlayOptions, runReplays, runsOnline } from "../../run/replay/run-replays.js";
import { seedsOf } from "../../run/seeds.js";
import { poseTimeline } from "../../run/standard/pose-history.js";
import { claimsOf } from "./claims.js";
import { TIMELINE_FORMAT, type TimelineResult } from "./result.js";

export interface TimelineOptions extends StyleOptions, ReplayOptions, PlayOptions {
  /** A standard history, such as "facebook-posts/churn". It sets the dataset, its events, the settings and equal terms. */
  readonly instance?: string;
  /**
   * A periodic one must improve an existing placement, unless `fair` is given. Greedy, or `existing` left as it is,
   * always runs. @default ["cosplay"]
   */
  readonly strategies?: readonly StrategyInput[];
  /** @default 1 */
  readonly seed?: number;
  /** How many seeds each strategy runs with. Its months are then their means. @default 1 */
  readonly repeats?: number;
  /** A folder for the report with its figures. @default none is written */
  readonly out?: string;
}

/** Without greedy. */
async function strategiesOf(options: TimelineOptions, { dataset, scenario }: PosedReplay): Promise<ResolvedStrategy[]> {
  const { strategies = ["cosplay"] } = options;
  const carriesOn = (one: ResolvedStrategy): boolean =>
    scenario.settings.fair === true || one.improvesExisting || runsOnline(one, options);
  const suits = (one: ResolvedStrategy): boolean =>
    carriesOn(one) && (scenario.rules.choosesSlaves || !NEED_READS.includes(one.name));
  const listed = await expandAll(strategies, [dataset], options, suits);
  const [, ...others] = await resolveDistinct(["greedy", ...listed], [dataset], options);
  const fromScratch = others.find((strategy) => !carriesOn(strategy));
  if (fromScratch === undefined) return others;
  throw new InputError(
    `${fromScratch.label} places users from scratch, so it cannot carry a placement through the months.`,
    {
      cure: "Add --fair, which repairs its answer and charges it for moving each month, or give a strategy that declares improvesExisting.",
    },
  );
}

interface PreparedTimeline {
  readonly posed: PosedReplay;
  readonly strategies: readonly ResolvedStrategy[];
  readonly seeds: readonly number[];
}

/** Loads and checks all that the options name, and runs nothing. */
export async function prepareTimeline(options: TimelineOptions): Promise<PreparedTimeline> {
  checkStyle(options);
  const seeds = seedsOf(options.seed, options.repeats);
  const posed = await poseTimeline(options);
  return { posed, strategies: await strategiesOf(options, posed), seeds };
}

/** Bills greedy and each strategy period by period as the network changes. A strategy that fails is reported, not thrown. */
export const timeline = asCommand(async (options: TimelineOptions = {}): Promise<TimelineResult> => {
  const { posed, strategies, seeds } = await prepareTimeline(options);
  const { out } = options;
  if (out !== undefined) await createOutputFolder(out);
  const { months, runs } = await runReplays(posed, strategies, seeds, options);
  const result: TimelineResult = {
    format: TIMELINE_FORMAT,
    version,
    ...posed.facts,
    seed: seeds[0],
    ...(seeds.length > 1 && { repeats: seeds.length }),
    months,
    runs,
    ...claimsOf(runs, months.length),
  };
  if (out !== undefined) await (await import("./report.js")).writeTimelineReport(out, result, options);
  return result;
});
