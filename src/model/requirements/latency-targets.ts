// "A share within so many milliseconds" is a row like those of QoS. Rows for rising limits are nested, as those for
// rising ranks are, so each user and cloud get a tier, the first row that counts them, and tiers serve as ranks do.
import { InputError } from "../../errors.js";
import type { Network } from "../dataset.js";
import { leastUsers, type QosRequirement, type Tiers, usersWithinRank } from "./qos.js";

/** At least `share` of all users reach their master within `milliseconds`. */
export interface LatencyTarget {
  readonly share: number;
  readonly milliseconds: number;
}

export interface LatencyTiers extends Tiers {
  /** One for each row but the last, which holds everyone. */
  readonly targets: readonly LatencyTarget[];
}

const MOST_TARGETS = 100;

export function checkTarget({ share, milliseconds }: LatencyTarget): void {
  if (share >= 0 && share <= 1 && milliseconds >= 0) return;
  throw new InputError(`A latency requirement asks for a share of ${share} within ${milliseconds} ms.`, {
    cure: "Give a share from 0% to 100% and a latency of 0 or more.",
  });
}

/** By rising limit, without those that another implies. */
export function resolveTargets(targets: readonly LatencyTarget[]): LatencyTarget[] {
  targets.forEach(checkTarget);
  if (targets.length > MOST_TARGETS)
    throw new InputError(`There are ${targets.length} latency targets.`, { cure: `Give at most ${MOST_TARGETS}.` });
  const kept: LatencyTarget[] = [];
  for (const { share, milliseconds } of targets.toSorted(
    (one, other) => one.milliseconds - other.milliseconds || other.share - one.share,
  )) {
    if (share > (kept.at(-1)?.share ?? 0)) kept.push({ share, milliseconds });
  }
  return kept;
}

export const describeTarget = ({ share, milliseconds }: LatencyTarget): string =>
  `${Number((100 * share).toPrecision(12))}% within ${milliseconds} ms`;

export function latenciesOf({ latencies }: Pick<Network, "latencies">): Float32Array {
  if (latencies) return latencies;
  throw new InputError("A latency requirement needs measured latencies, and this dataset has none.", {
    cure: "Give users.csv a latency:<cloud> column for each cloud, or use --qos-lower.",
  });
}

/** The shortest decimal that single precision stores as this value. */
export function shortest(value: number): number {
  for (let digits = 1; digits <= 9; digits++) {
    const decimal = Number(value.toPrecision(digits));
    if (Math.fround(decimal) === value) return decimal;
  }
  return value;
}

/** Each user's cloud with the least latency. That placement is the best in every row at once. */
function nearestClouds(latencies: Float32Array, cloudCount: number): Uint8Array {
  return new Uint8Array(latencies.length / cloudCount).map((_, user) => {
    let best = 0;
    for (let cloud = 1; cloud < cloudCount; cloud++)
      if (latencies[user * cloudCount + cloud] < latencies[user * cloudCount + best]) best = cloud;
    return best;
  });
}

/** The targets are resolved. Throws where no placement meets one, and says what can be met. */
export function latencyTiers(network: Network, targets: readonly LatencyTarget[]): LatencyTiers {
  const latencies = latenciesOf(network);
  const [{ userCount }, cloudCount] = [network.graph, network.clouds.length];
  // Latencies are kept in single precision, where 80.3 is a hair above 80.3.
  const limits = targets.map(({ milliseconds }) => Math.fround(milliseconds));
  const tiers = new Uint8Array(latencies.length);
  for (let at = 0; at < tiers.length; at++) while (latencies[at] > limits[tiers[at]]) tiers[at]++;
  const lower = [...targets.map(({ share }) => share), 1];
  const minUsers = lower.map((share) => leastUsers(share, userCount));
  const qos: QosRequirement = { lower, upper: lower.map(() => 1), minUsers, maxUsers: lower.map(() => userCount) };

  const nearest = nearestClouds(latencies, cloudCount);
  const most = usersWithinRank(tiers, cloudCount, nearest, lower.length);
  const row = minUsers.findIndex((needed, at) => needed > most[at]);
  if (row < 0) return { targets, tiers, qos };
  const reached = Float32Array.from(nearest, (cloud, user) => latencies[user * cloudCount + cloud]).sort();
  const { share, milliseconds } = targets[row];
  const possible = [
    { share, milliseconds: shortest(reached[minUsers[row] - 1]) },
    { share: Math.floor((1e4 * most[row]) / userCount) / 1e4, milliseconds },
  ].filter((target) => target.share > 0);
  throw new InputError(
    `No placement has ${describeTarget(targets[row])}: only ${most[row]} of ${userCount} users have a cloud that near.`,
    {
      cure: `Ask for ${possible.map(describeTarget).join(", or for ")}.`,
    },
  );
}

/**
 * As in section II-E of the paper: if each user has her k best clouds within the limit, the share must be on their k
 * best. That is sufficient, and may be far stricter. Users whose favourite is too far are made up for by others.
 */
export function ranksForTarget(
  { clouds, preferences, graph }: Network,
  latencies: Float32Array,
  { share, milliseconds }: LatencyTarget,
): { lower: number[]; unreached: number } {
  const limit = Math.fround(milliseconds);
  let [safe, unreached] = [clouds.length, 0];
  for (let row = 0; row < preferences.length; row += clouds.length) {
    let within = 0;
    while (within < safe && latencies[row + preferences[row + within]] <= limit) within++;
    if (within === 0) unreached++;
    else safe = within;
  }
  const needed = Math.min(1, share + unreached / graph.userCount);
  return {
    lower: clouds.map((_, rank) => (rank === clouds.length - 1 ? 1 : rank >= safe - 1 ? needed : 0)),
    unreached,
  };
}

export function ranksForTargets(network: Network, targets: readonly LatencyTarget[]): number[] {
  const rows = targets
    .filter(({ share }) => share > 0)
    .map((target) => ranksForTarget(network, latenciesOf(network), target).lower);
  return network.clouds.map((_, rank, { length }) =>
    Math.max(Number(rank === length - 1), ...rows.map((lower) => lower[rank])),
  );
}
