import { InputError } from "../errors.js";
import type { CapacitySettings } from "./capacity.js";
import { type LatencyTarget, resolveTargets } from "./latency-targets.js";
import { linearQos } from "./qos.js";
import { READ_SETTINGS, type ReadSettings, resolveReadSettings } from "./read-log.js";

/** The requirements and the redistribution price, as a user gives them. */
export interface Settings extends CapacitySettings, ReadSettings {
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

const NAMES = [
  "minSlaves",
  "beta",
  "qosFirst",
  "preferredClouds",
  "qosLower",
  "qosUpper",
  "maxMasters",
  "balance",
  "horizon",
  ...READ_SETTINGS,
] as const;

/** Takes the settings that are given out of any options or flags. Latency targets are left to `withLatency`. */
export function settingsOf(options: Settings): Settings {
  return Object.fromEntries(NAMES.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])));
}

/** Fills in defaults and refuses values out of range. Resolving twice changes nothing. */
export function resolveSettings(settings: Settings, cloudCount: number): ResolvedSettings {
  const { minSlaves = 0, beta = 1, qosFirst = 0.5, preferredClouds = cloudCount } = settings;
  if (!Number.isInteger(minSlaves) || minSlaves < 0 || minSlaves >= cloudCount) {
    throw new InputError(`A minimum of ${minSlaves} slaves per user is impossible with ${cloudCount} cloud(s).`, {
      cure: `Set --min-slaves to a whole number from 0 to ${cloudCount - 1}: the master takes one cloud.`,
    });
  }
  if (!Number.isFinite(beta) || beta < 0) {
    throw new InputError(`The redistribution factor is ${beta}.`, { cure: "Set --beta to 0 or more." });
  }
  if (!(qosFirst >= 0 && qosFirst <= 1)) {
    throw new InputError(`The first QoS value is ${qosFirst}.`, { cure: "Set --qos-first to a share from 0 to 1." });
  }
  if (!Number.isInteger(preferredClouds) || preferredClouds < 1 || preferredClouds > cloudCount) {
    throw new InputError(`There cannot be ${preferredClouds} preferred clouds among ${cloudCount}.`, {
      cure: `Set --preferred-clouds to a whole number from 1 to ${cloudCount}.`,
    });
  }
  const { maxMasters, balance } = settings;
  if (maxMasters !== undefined && !(maxMasters > 0 && maxMasters <= 1)) {
    throw new InputError(`A cloud cannot be limited to a share of ${maxMasters} of the masters.`, {
      cure: "Set --max-masters to a share above 0 and up to 1. Numbers of masters go in the column max_masters of clouds.csv.",
    });
  }
  if (balance !== undefined && !(balance >= 0 && Number.isFinite(balance))) {
    throw new InputError(`The balance is ${balance}.`, { cure: "Set --balance to 0 or more, such as 0.03." });
  }
  const { horizon = 1, latency } = settings;
  if (!(horizon > 0 && Number.isFinite(horizon))) {
    throw new InputError(`The horizon is ${horizon}.`, {
      cure: "Set --horizon to a number of periods above 0, such as 12.",
    });
  }
  const limits = {
    ...(maxMasters !== undefined && { maxMasters }),
    ...(balance !== undefined && { balance }),
    ...(horizon !== 1 && { horizon }),
    ...resolveReadSettings(settings),
  };

  const complete = (shares: readonly number[]): number[] =>
    Array.from({ length: Math.max(cloudCount, shares.length) }, (_, rank) => shares[rank] ?? 1);
  const linear = complete(linearQos(qosFirst, preferredClouds));
  const qosLower = complete(settings.qosLower ?? linear);
  const qosUpper = complete(settings.qosUpper ?? []);
  const lineGiven = settings.qosFirst !== undefined || settings.preferredClouds !== undefined;
  if (latency) {
    const free = complete(new Array(cloudCount - 1).fill(0));
    if (lineGiven || String(settings.qosLower ?? free) !== String(free) || qosUpper.some((share) => share < 1)) {
      throw new InputError("The QoS requirement is given twice.", {
        cure: "Give either latencies or shares of preferred clouds.",
      });
    }
    return { minSlaves, beta, qosLower: free, qosUpper, latency: resolveTargets(latency), ...limits };
  }
  if (settings.qosLower !== undefined && !lineGiven) return { minSlaves, beta, qosLower, qosUpper, ...limits };
  if (qosLower.join() !== linear.join()) {
    throw new InputError("The lower QoS bound is given twice.", {
      cure: "Use either --qos-lower, or --qos-first and --preferred-clouds.",
    });
  }
  return { minSlaves, beta, qosFirst, preferredClouds, qosLower, qosUpper, ...limits };
}
