// The standard benchmark's instances: a network and a track, on equal terms. A released one never changes.
import { REAL_NETWORKS } from "../../data/networks/catalogue.js";
import { InputError } from "../../errors.js";
import type { Settings } from "../../model/settings/settings.js";
import { namesHistory } from "./histories.js";

export const TRACK_KINDS = ["no limit", "capacity", "reads"] as const;
export type TrackKind = (typeof TRACK_KINDS)[number];

export interface StandardInstance {
  /** NETWORK/TRACK. */
  readonly name: string;
  readonly network: string;
  readonly track: string;
  readonly kind: TrackKind;
  /** Whether the network's friendships were observed. */
  readonly real: boolean;
  /** Whether it takes so long that it runs only when asked for. */
  readonly large: boolean;
  readonly settings: Settings;
  /** Of the network, and of its log where reads have a cost. */
  readonly digest: string;
  readonly logDigest?: string;
}

const LARGE = "twitter-like-full";

/** The generators at their default size and seed. */
const SYNTHETIC_DIGESTS: Readonly<Record<string, string>> = {
  "twitter-like": "ba869c5a34eb87daaef3785aa8628a06",
  national: "0b5c3ad5815040aed6d5d959e22b655c",
  "hub-city": "e108d1b830d8ee255c713918fe1c0f0c",
  worldwide: "6ee4874ed20304f546a47b23111fe44b",
  [LARGE]: "2a4d8d9bb44f174136b37ae5092176ff",
};

const NETWORKS = [...Object.keys(REAL_NETWORKS), ...Object.keys(SYNTHETIC_DIGESTS)];
const SMALLER = NETWORKS.filter((network) => network !== LARGE);

const TRACKS: Readonly<Record<string, Pick<StandardInstance, "kind" | "settings"> & { networks: readonly string[] }>> =
  {
    paper: { kind: "no limit", settings: {}, networks: NETWORKS },
    "one-slave": { kind: "no limit", settings: { minSlaves: 1 }, networks: SMALLER },
    quarter: { kind: "capacity", settings: { maxMasters: 0.25, qosFirst: 0.2 }, networks: NETWORKS },
    even: { kind: "capacity", settings: { balance: 0.03, qosFirst: 0.2 }, networks: SMALLER },
    half: { kind: "capacity", settings: { maxMasters: 0.5 }, networks: ["yelp-us"] },
    "reads-10": { kind: "reads", settings: { readRatio: 10 }, networks: ["facebook-posts"] },
    "reads-100": { kind: "reads", settings: { readRatio: 100 }, networks: ["facebook-posts"] },
  };

export const INSTANCES: readonly StandardInstance[] = NETWORKS.flatMap((network) =>
  Object.entries(TRACKS)
    .filter(([, { networks }]) => networks.includes(network))
    .map(([track, { kind, settings }]) => ({
      name: `${network}/${track}`,
      network,
      track,
      kind,
      real: network in REAL_NETWORKS,
      large: network === LARGE,
      settings,
      digest: REAL_NETWORKS[network]?.digest ?? SYNTHETIC_DIGESTS[network],
      logDigest: kind === "reads" ? REAL_NETWORKS[network].logDigest : undefined,
    })),
);

export function instanceCalled(name: string): StandardInstance {
  const instance = INSTANCES.find((one) => one.name === name);
  if (instance) return instance;
  if (namesHistory(name)) {
    throw new InputError(`${name} is among the standard histories, in which the network changes. It is no instance.`, {
      cure: "Play a history with timeline --instance, or rank on it with leaderboard --over-time.",
    });
  }
  const near = INSTANCES.filter(({ network }) => network === name.split("/")[0]).map((one) => one.name);
  const cure =
    near.length > 0
      ? `Give one of ${near.join(", ")}.`
      : `Give NETWORK/TRACK, such as yelp-us/even. The networks are ${NETWORKS.join(", ")}.`;
  throw new InputError(`There is no instance "${name}".`, { cure });
}

/**
 * The instances that any of these names, as an instance, a network or a track. Without names it is all of them. A
 * large one is among them only with `large`, or where it or its network is named.
 */
export function chooseInstances(names: readonly string[] | undefined, large: boolean): StandardInstance[] {
  if (names?.length === 0) throw new InputError("No instance is named.", { cure: "Name one, or leave --only out." });
  for (const name of names ?? []) if (!NETWORKS.includes(name) && !Object.hasOwn(TRACKS, name)) instanceCalled(name);
  return INSTANCES.filter((one) => {
    if (names?.includes(one.name) || names?.includes(one.network)) return true;
    return (names?.includes(one.track) ?? true) && (large || !one.large);
  });
}
