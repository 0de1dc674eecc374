import { createOutputFolder } from "../../../data/output/output-file.js";
import { InputError } from "../../../errors.js";
import { checkStyle } from "../../../report/page/style.js";
import type { ResolvedStrategy } from "../../../run/loading/resolved-strategy.js";
import type { PosedReplay } from "../../../run/replay/pose.js";
import { seedsOf } from "../../../run/seeds.js";
import {
  chooseHistories,
  HISTORIES,
  HISTORY_DRAW_RIVALS,
  type StandardHistory,
} from "../../../run/standard/histories.js";
import { readHistoryRecords } from "../../../run/standard/history-records.js";
import { type PlayedHistory, playHistory } from "../../../run/standard/play-history.js";
import type { LoadedNetworks } from "../../../run/standard/pose.js";
import { poseHistory } from "../../../run/standard/pose-history.js";
import { STANDARD_SEEDS } from "../../../run/standard/records.js";
import { type LeaderboardOptions, resolveField } from "../leaderboard.js";
import { type HistoryEntry, historyBoardOf, historyNewcomerOf, onlyChoosesSlaves, resultOnHistory } from "./board.js";
import type { HistoryResult, OverTimeLeaderboard } from "./result.js";
import { openReplaySubmissions, writeReplaySubmission } from "./submit.js";

export interface OverTimeOptions extends LeaderboardOptions {
  /** Ranks on the standard histories, by the bill over greedy's. `only` then names histories, networks or tracks. */
  readonly overTime: true;
  /** The rivals on a draw. @default greedy, cosplay, spar and priced-online */
  readonly against?: LeaderboardOptions["against"];
}

type Pose = typeof poseHistory;

async function playAll(
  field: readonly ResolvedStrategy[],
  chosen: readonly StandardHistory[],
  seeds: readonly number[],
  options: OverTimeOptions,
  pose: Pose,
): Promise<(PlayedHistory | undefined)[][]> {
  const [{ draw, reading, warn, out }, loaded]: [OverTimeOptions, LoadedNetworks] = [options, new Map()];
  // A network that cannot be had, or a folder that cannot be made, should show before the runs.
  const all: PosedReplay[] = [];
  for (const history of chosen) all.push(await pose(history, { draw, reading, warn }, loaded));
  if (out !== undefined) await createOutputFolder(out);
  const results: (PlayedHistory | undefined)[][] = [];
  for (const [at, posed] of all.entries()) {
    const onProgress: typeof options.onProgress = (own) =>
      options.onProgress?.({ ...own, share: (at + own.share) / all.length });
    const warnHere = (message: string): void => warn?.(`${chosen[at].name}: ${message}`);
    results.push(await playHistory(posed, field, seeds, { ...options, onProgress, warn: warnHere }));
  }
  return results;
}

function refuseMisuse({ large, against, draw }: OverTimeOptions): void {
  if (large)
    throw new InputError("--large is for the instances: no history is ranked apart.", { cure: "Leave it out." });
  if (against === undefined || draw !== undefined) return;
  throw new InputError("--against names the rivals on a draw. On the fixed histories they come from the records.", {
    cure: "Add --draw N, or name them as further newcomers.",
  });
}

function refuseIdle(entrants: readonly ResolvedStrategy[], known: readonly HistoryResult[]): void {
  const idle = entrants.find(({ label }) => onlyChoosesSlaves(label));
  if (idle === undefined || known.some(({ reads }) => reads)) return;
  throw new InputError(`${idle.label} only chooses slaves, and none of these histories has a read cost.`, {
    cure: "Add churn-reads to --only.",
  });
}

/** Ranks strategies on the standard histories, each as `pose` makes it. */
export async function rankOverTime(options: OverTimeOptions, pose: Pose = poseHistory): Promise<OverTimeLeaderboard> {
  checkStyle(options);
  refuseMisuse(options);
  const { strategy, strategies = [], only, draw, out } = options;
  const given = [...(strategy === undefined ? [] : [strategy]), ...strategies];
  const runsHere = given.length > 0 || draw !== undefined;
  const [chosen, records] = [chooseHistories(only), readHistoryRecords()];
  const known = chosen.map((history) => resultOnHistory(history, records, draw));
  const seeds = seedsOf(options.seed, options.repeats ?? STANDARD_SEEDS);
  const against = options.against ?? (draw === undefined ? [] : HISTORY_DRAW_RIVALS);
  const [entrants, rivals] = runsHere ? await resolveField(given, { ...options, against }) : [[], []];
  refuseIdle(entrants, known);
  const submits = out !== undefined && options.submission !== false && draw === undefined;
  const submissions = submits ? await openReplaySubmissions(out, entrants, options) : [];

  const field = [...entrants, ...rivals];
  const results = runsHere ? await playAll(field, chosen, seeds, options, pose) : [];
  const entries = field.map((one, at): HistoryEntry => {
    const isRecorded = known.some(({ means }) => Object.hasOwn(means, one.label));
    return {
      strategy: one,
      label: isRecorded ? `${one.label} (run here)` : one.label,
      played: results.map((row) => row[at]),
    };
  });
  const newcomers = entrants.map((_, at) => ({
    ...historyNewcomerOf(entries[at], known, seeds),
    ...(submits && { submission: submissions[at].folder }),
  }));
  const hasOwnSeeds = runsHere && seeds.join() !== seedsOf(1, STANDARD_SEEDS).join();
  const board: OverTimeLeaderboard = {
    complete: draw === undefined && !hasOwnSeeds && chosen.length === HISTORIES.length,
    ...(draw !== undefined && { draw }),
    ...(runsHere && { seeds }),
    ...historyBoardOf(known, entries),
    ...(newcomers.length > 0 && { newcomers }),
  };
  if (out === undefined) return board;
  const submitted: string[] = [];
  for (const [at, submission] of submissions.entries())
    submitted.push(...(await writeReplaySubmission(submission, entries[at], seeds, options)));
  const { writeOverTimePage } = await import("./page.js");
  return { ...board, files: [...(await writeOverTimePage(out, board, options)), ...submitted] };
}
