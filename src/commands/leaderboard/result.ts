// What `leaderboard --json` prints.
import type { InstanceGroup, InstanceResult, Place } from "./standings.js";

export interface Newcomer {
  /** Its name in `standings`, and in each instance's `means`. */
  readonly strategy: string;
  readonly seeds: readonly number[];
  /** Of all its runs, on this machine. The records hold no times, so it is compared with none. */
  readonly seconds: number;
  /** Its cheapest total on each instance on which some run succeeded. */
  readonly best: Readonly<Record<string, number>>;
  /** The instances on which that is below the best known. */
  readonly beaten: readonly string[];
  /** Why runs failed, or that they were cut short. */
  readonly remarks: readonly string[];
  readonly failedRuns: number;
}

export interface Leaderboard {
  readonly version: string;
  /** False where instances besides the large ones were left out, or a newcomer ran with other seeds. Its ranks then hold for this choice only. */
  readonly complete: boolean;
  readonly instances: readonly InstanceResult[];
  readonly groups: readonly InstanceGroup[];
  /** The best first. */
  readonly standings: readonly Place[];
  readonly newcomer?: Newcomer;
  /** What was written, the page first. */
  readonly files?: readonly string[];
}
