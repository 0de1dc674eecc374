// The standard histories: a network and a track, on equal terms. A released one never changes.
import type { HistoryOptions } from "../../data/history/load-history.js";
import { InputError } from "../../errors.js";
import type { Settings } from "../../model/settings/settings.js";

export interface StandardHistory {
  /** NETWORK/TRACK. */
  readonly name: string;
  readonly network: string;
  readonly track: string;
  /** Whether its events were made up, and not observed. */
  readonly synthetic: boolean;
  readonly settings: Settings;
  readonly options: HistoryOptions & { readonly costs?: "true" };
  /** Of its network, its events with their periods and activity, and any reads. */
  readonly digest: string;
}

/** The only network whose times were observed. */
const LOGGED = "facebook-posts";
const CHURNED = [LOGGED, "lastfm-asia", "yelp-us", "gowalla-active"];

const churnOn = (network: string): HistoryOptions =>
  network === LOGGED ? { forget: "90d" } : { history: "synthetic" };

interface HistoryTrack {
  readonly networks: readonly string[];
  readonly settings: Settings;
  optionsOn(network: string): StandardHistory["options"];
  /** What it asks, for someone who has not seen the flags. */
  readonly meaning: string;
}

export const HISTORY_TRACKS: Readonly<Record<string, HistoryTrack>> = {
  months: {
    networks: ["twitter-like"],
    settings: {},
    optionsOn: () => ({ costs: "true" }),
    meaning:
      "The paper's 48 months. Users only join, at the start of a month, and strategies see each month's true costs.",
  },
  growth: {
    networks: [LOGGED],
    settings: {},
    optionsOn: () => ({}),
    meaning: "A year of wall posts. A post brings its two users and their friendship, which then lasts.",
  },
  churn: {
    networks: CHURNED,
    settings: {},
    optionsOn: churnOn,
    meaning: `On ${LOGGED}, a friendship ends 90 days after its last post. The others get a synthetic history of 24 periods, in which some friendships end and some users leave.`,
  },
  "churn-even": {
    networks: CHURNED,
    settings: { balance: 0.03, qosFirst: 0.2 },
    optionsOn: churnOn,
    meaning:
      "As churn, but no cloud holds more than 3% above an even share of the masters, and only 20% of them must be on their user's favourite cloud.",
  },
  "churn-reads": {
    networks: [LOGGED],
    settings: { readCost: 0.5 },
    optionsOn: churnOn,
    meaning:
      "As churn, but each post is a read, which costs 0.5 unless it is served locally. Friends need no slaves, so a strategy may choose them.",
  },
};

const DIGESTS: Readonly<Record<string, string>> = {
  "twitter-like/months": "45091ff49b767895da145e0309ebf49e",
  "facebook-posts/growth": "15fa46886ec672a23de15e422c3d7ad7",
  "facebook-posts/churn": "90d6f576f2fa7b3a6f9dc97f54598669",
  "lastfm-asia/churn": "451f57827fb2d1c4cb562fcdb25e9a0b",
  "yelp-us/churn": "2d53a5a03b743f0729409425cc30f271",
  "gowalla-active/churn": "c57c6aa115f5fba20738e978ddc0e57a",
  "facebook-posts/churn-even": "90d6f576f2fa7b3a6f9dc97f54598669",
  "lastfm-asia/churn-even": "451f57827fb2d1c4cb562fcdb25e9a0b",
  "yelp-us/churn-even": "2d53a5a03b743f0729409425cc30f271",
  "gowalla-active/churn-even": "c57c6aa115f5fba20738e978ddc0e57a",
  "facebook-posts/churn-reads": "0454a45d4b700128f092ae3f9ef5a272",
};

export const HISTORIES: readonly StandardHistory[] = Object.entries(HISTORY_TRACKS).flatMap(
  ([track, { networks, settings, optionsOn }]) =>
    networks.map((network) => {
      const name = `${network}/${track}`;
      const options = optionsOn(network);
      return { name, network, track, synthetic: network !== LOGGED, settings, options, digest: DIGESTS[name] };
    }),
);

/** On a draw: one that makes no move, the paper's periodic and online ones, and the one to beat. */
export const HISTORY_DRAW_RIVALS: readonly string[] = ["greedy", "cosplay", "spar", "priced-online"];

/** Whether it names a history, or a track of them. */
export const namesHistory = (name: string): boolean => HISTORIES.some((one) => one.name === name || one.track === name);

export function historyCalled(name: string): StandardHistory {
  const history = HISTORIES.find((one) => one.name === name);
  if (history) return history;
  const near = HISTORIES.filter(({ network, track }) => network === name.split("/")[0] || track === name);
  throw new InputError(`There is no standard history "${name}".`, {
    cure: `Give one of ${(near.length > 0 ? near : HISTORIES).map((one) => one.name).join(", ")}.`,
  });
}

/** The histories that any of these names, as a history, a network or a track. Without names it is all of them. */
export function chooseHistories(names: readonly string[] | undefined): StandardHistory[] {
  if (names?.length === 0) throw new InputError("No history is named.", { cure: "Name one, or leave --only out." });
  const isCalled = (one: StandardHistory, name: string): boolean => [one.name, one.network, one.track].includes(name);
  for (const name of names ?? []) if (!HISTORIES.some((one) => isCalled(one, name))) historyCalled(name);
  return HISTORIES.filter((one) => names?.some((name) => isCalled(one, name)) ?? true);
}
