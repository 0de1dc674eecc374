import { createOutputFolder } from "../../data/output/output-file.js";
import { asCommand } from "../../data/output/spare-inputs.js";
import type { NetworkSource } from "../../data/reading/read-options.js";
import { InputError } from "../../errors.js";
import { distinctBy } from "../../group-by.js";
import { checkStyle, type StyleOptions } from "../../report/page/style.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import type { ResolvedStrategy, StrategyInput } from "../../run/loading/resolved-strategy.js";
import { seedsOf } from "../../run/seeds.js";
import { chooseInstances, type StandardInstance } from "../../run/standard/instances.js";
import { STANDARD_SEEDS, shippedRecords } from "../../run/standard/records.js";
import { boardOf, type Entry, newcomerOf, resultOn, resultOnDraw } from "./board.js";
import type { Leaderboard } from "./result.js";
import { openSubmissions, writeSubmission } from "./submit.js";

/** On a draw: from the fastest to a good one that is still quick. */
export const DRAW_RIVALS: readonly string[] = ["greedy", "cosplay", "multilevel", "central", "priced:effort=quick"];

export interface LeaderboardOptions extends ExecuteOptions, StyleOptions {
  /** A newcomer to run and to rank. @default none: the standings come from the records, and nothing runs */
  readonly strategy?: StrategyInput;
  /** Further newcomers. */
  readonly strategies?: readonly StrategyInput[];
  /** Instances, networks or tracks. @default all */
  readonly only?: readonly string[];
  /** Whether the two large instances are ranked too, apart. @default only where nothing runs */
  readonly large?: boolean;
  /** Ranks on this sibling of each instance, counted from 1, against rivals that run there. */
  readonly draw?: number;
  /** Those rivals. @default greedy, cosplay, multilevel, central and priced:effort=quick */
  readonly against?: readonly StrategyInput[];
  /** The seeds of what runs are `seed`, `seed + 1`, … @default 1 */
  readonly seed?: number;
  /** @default 5, as in the records */
  readonly repeats?: number;
  /** Where the real networks come from. */
  readonly reading?: NetworkSource;
  /** A folder for the page. @default none is written */
  readonly out?: string;
  /** Whether that folder also gets a newcomer's submission, or a folder for each of several. A draw has none. @default true */
  readonly submission?: boolean;
}

/** The newcomers, and then on a draw the rivals that are not among them. */
export async function resolveField(
  given: readonly StrategyInput[],
  options: LeaderboardOptions,
): Promise<[ResolvedStrategy[], ResolvedStrategy[]]> {
  const { resolveStrategies } = await import("../../run/resolve-strategy.js");
  const { draw, against = draw === undefined ? [] : DRAW_RIVALS } = options;
  const all = await resolveStrategies([...given, ...against], options);
  const distinct = (some: readonly ResolvedStrategy[]): ResolvedStrategy[] => distinctBy(some, ({ label }) => label);
  const newcomers = distinct(all.slice(0, given.length));
  return [newcomers, distinct(all).slice(newcomers.length)];
}

async function enter(
  field: readonly ResolvedStrategy[],
  chosen: readonly StandardInstance[],
  seeds: readonly number[],
  options: LeaderboardOptions,
): Promise<Entry[]> {
  const { measuresOf, play, poseInstances } = await import("../../run/standard/play.js");
  const problems = await poseInstances(chosen, options);
  // A folder that cannot be made should show before the runs, not after them.
  if (options.out !== undefined) await createOutputFolder(options.out);
  const results = await play(problems, field, seeds, options);
  const isRecorded = (label: string): boolean =>
    options.draw === undefined &&
    chosen.some(({ name }) => Object.hasOwn(shippedRecords().instances[name].means, label));
  return field.map((strategy, at) => {
    const played = results.map((row) => row[at]);
    const label = isRecorded(strategy.label) ? `${strategy.label} (run here)` : strategy.label;
    return { strategy, label, played, measures: played.map(measuresOf) };
  });
}

/** Ranks strategies on the standard benchmark. The result is what `leaderboard --json` prints. */
export const leaderboard = asCommand(async (options: LeaderboardOptions = {}): Promise<Leaderboard> => {
  checkStyle(options);
  const { strategy, strategies = [], only, draw, out } = options;
  if (options.against !== undefined && draw === undefined) {
    throw new InputError("--against names the rivals on a draw. On the fixed instances they come from the records.", {
      cure: "Add --draw N, or name them as further newcomers.",
    });
  }
  const given = [...(strategy === undefined ? [] : [strategy]), ...strategies];
  const runsHere = given.length > 0 || draw !== undefined;
  const chosen = chooseInstances(only, options.large ?? !runsHere);
  const seeds = seedsOf(options.seed, options.repeats ?? STANDARD_SEEDS);
  const [entrants, rivals] = runsHere ? await resolveField(given, options) : [[], []];
  const submits = out !== undefined && options.submission !== false && draw === undefined;
  const submissions = submits ? await openSubmissions(out, entrants) : [];
  const entries = runsHere ? await enter([...entrants, ...rivals], chosen, seeds, options) : [];

  const known = chosen.map((one, at) => (draw === undefined ? resultOn(one) : resultOnDraw(one, draw, entries, at)));
  const newcomers = entrants.map((_, at) => ({
    ...newcomerOf(entries[at], known),
    ...(submits && { submission: submissions[at].folder }),
  }));
  const hasOwnSeeds = runsHere && seeds.join() !== seedsOf(1, STANDARD_SEEDS).join();
  const board: Leaderboard = {
    complete:
      draw === undefined && !hasOwnSeeds && chooseInstances(undefined, false).every((one) => chosen.includes(one)),
    ...(draw !== undefined && { draw }),
    ...(runsHere && { seeds }),
    ...boardOf(known, entries),
    ...(newcomers.length > 0 && { newcomer: newcomers[0], newcomers }),
  };
  if (out === undefined) return board;
  const submitted: string[] = [];
  for (const [at, submission] of submissions.entries())
    submitted.push(...(await writeSubmission(submission, entries[at], chosen, options)));
  const { writeLeaderboard } = await import("./page.js");
  const described = entries.map(({ label, strategy: { description } }) => ({ label, description }));
  return { ...board, files: [...(await writeLeaderboard(out, board, options, described)), ...submitted] };
});
