// The one way to both boards: that of the instances, and that of the histories.
import { asCommand } from "../../data/output/spare-inputs.js";
import { type LeaderboardOptions, leaderboard as rankOnInstances } from "./leaderboard.js";
import type { OverTimeOptions } from "./over-time/rank.js";
import type { OverTimeLeaderboard } from "./over-time/result.js";
import type { Leaderboard } from "./result.js";

export type EitherOptions = LeaderboardOptions & { readonly overTime?: boolean };

interface Rank {
  (options: OverTimeOptions): Promise<OverTimeLeaderboard>;
  (options?: LeaderboardOptions & { readonly overTime?: false }): Promise<Leaderboard>;
  (options: LeaderboardOptions & { readonly overTime: boolean }): Promise<Leaderboard | OverTimeLeaderboard>;
  (options?: LeaderboardOptions): Promise<Leaderboard>;
}

/** Ranks strategies on the standard instances, or with `overTime` on the histories. The result is what `leaderboard --json` prints. */
export const leaderboard = asCommand(async (options: EitherOptions = {}) =>
  options.overTime
    ? (await import("./over-time/rank.js")).rankOverTime({ ...options, overTime: true })
    : rankOnInstances(options),
) as Rank;
