import type { CapacitySettings } from "../requirements/capacity.js";
import type { LatencyTarget } from "../requirements/latency-targets.js";
import type { ReadSettings } from "../slaves/read-log.js";
import type { Terms } from "./terms.js";

/** How today's slaves are worked out, where its placement lists only masters. */
export interface TodaySettings {
  /** Today's R. @default the R that is asked for */
  readonly existingMinSlaves?: number;
  /** Today's rule for slaves. @default the run's own, which is "friends" where reads cost nothing */
  readonly existingReplication?: ReadSettings["replication"];
}

/** The requirements and the redistribution price, as a user gives them. */
export interface Settings extends CapacitySettings, ReadSettings, TodaySettings {
  /** R, the least number of slaves per user. @default 0 */
  readonly minSlaves?: number;
  /** β, the cost of copying a replica as a multiple of storing it for a period. @default 1 */
  readonly beta?: number;
  /** f, the least share of users on their favourite cloud. @default 0.5 */
  readonly qosFirst?: number;
  /** p, how many of her best clouds a user's master may be on. @default all */
  readonly preferredClouds?: number;
  /** The whole lower bound, in place of `qosFirst` and `preferredClouds`. Trailing 1s may be left out. */
  readonly qosLower?: readonly number[];
  /** @default all 1 */
  readonly qosUpper?: readonly number[];
  /** Shares of users within latencies, in place of all bounds on ranks. The dataset must have latencies. */
  readonly latency?: readonly LatencyTarget[];
  /** Turns latency targets into a lower bound on ranks, as the paper does. @default only beside `qosUpper` */
  readonly latencyAsRanks?: boolean;
  /** The number of periods to optimize for: the one-off cost of moving is spread over them. @default 1 */
  readonly horizon?: number;
}

/** Settings with every default filled in. `qosFirst` and `preferredClouds` are absent where `qosLower` was given. */
export interface ResolvedSettings extends Settings {
  readonly minSlaves: number;
  readonly beta: number;
  readonly qosLower: readonly number[];
  readonly qosUpper: readonly number[];
}

/** All that a user can choose about a problem and its terms. The table of settings has an entry for each. */
export type Choices = Settings & Terms;
