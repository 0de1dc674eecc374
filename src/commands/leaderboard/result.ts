// What `leaderboard --json` prints.
import type { InstanceGroup, InstanceResult, Place } from "./standings.js";

export interface Newcomer {
  /** Its name in `standings`, and in each instance's `means`. */
  readonly strategy: string;
  readonly seeds: readonly number[];
  /** Of all its runs on this machine, without any repair. Its place has the time that is compared. */
  readonly seconds: number;
  /** True where some run was timed without a warm-up, so that its time includes the compiler's work. */
  readonly cold: boolean;
  /** Its cheapest total on each instance on which some run succeeded. It is of the masters alone, as a submission has them. */
  readonly best: Readonly<Record<string, number>>;
  /** The instances on which that is below the best known. */
  readonly beaten: readonly string[];
  /** Why runs failed, or that they were cut short. */
  readonly remarks: readonly string[];
  readonly failedRuns: number;
  /** The folder of its submission, where one was written. */
  readonly submission?: string;
}

export interface Ranking {
  readonly groups: readonly InstanceGroup[];
  /** The best first. */
  readonly standings: readonly Place[];
}

/** Its own ranking leaves out the large instances, unless there are no others. */
export interface Leaderboard extends Ranking {
  readonly version: string;
  /** False on a draw, where instances besides the large ones were left out, or where newcomers ran with other seeds. Its ranks then hold for this choice only. */
  readonly complete: boolean;
  /** Where the instances are siblings of the standard ones. Their best known totals are then the least that this command found. */
  readonly draw?: number;
  /** Of whatever ran here. */
  readonly seeds?: readonly number[];
  readonly instances: readonly InstanceResult[];
  /** On the large instances, apart. */
  readonly large?: Ranking;
  /** The first of `newcomers`. */
  readonly newcomer?: Newcomer;
  readonly newcomers?: readonly Newcomer[];
  /** What was written, the page first. */
  readonly files?: readonly string[];
}
