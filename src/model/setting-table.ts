// Every setting, declared once. Flags, experiment files, sweeps, captions, the columns of runs.csv and keys derive from this.
import { describeTarget } from "./latency-targets.js";
import { hasReadCost, REPLICATIONS } from "./read-log.js";
import {
  AMOUNT,
  COUNT,
  choice,
  type Kind,
  number,
  POSITIVE_COUNT,
  SHARE,
  SHARES,
  SWITCH,
  TARGETS,
  TEXT,
} from "./setting-kinds.js";
import type { Choices } from "./settings.js";

export type SettingName = keyof Choices;

export interface SettingEntry<Value> {
  readonly kind: Kind<Value>;
  /** What stands for the value in --help. The flag is the setting's name, with hyphens. */
  readonly placeholder?: string;
  readonly help: string;
  /** A function gives a default that follows other settings. */
  readonly default?: Value | ((others: Choices) => Value);
  /** The default in words, where it is no plain value. */
  readonly defaultText?: string;
  /** How a title says it. A string is a symbol, shown with its value. */
  readonly caption?: string | ((value: Value, all: Choices) => string | false);
  /** Its heading in runs.csv. @default its name, with underscores */
  readonly column?: string | false;
  /** @default its value, or its default */
  cell?(all: Choices): string | number | boolean | undefined;
  /** "terms" say how answers are judged, and leave the problem as it is. "reads" apply only where reads have a cost. */
  readonly group?: "terms" | "reads";
  /** "all" where other settings hold its meaning once resolved, and "answer" where no strategy can see it. */
  readonly outOfKeys?: "all" | "answer";
  /** The word by which a strategy may declare that it ignores this. */
  readonly ignoredAs?: "minSlaves" | "beta" | "qos" | "existing";
}

function describeShares(shares: readonly number[]): string {
  const shown = shares.slice(0, shares.findLastIndex((share) => share !== 1) + 2);
  return `(${shown.map((share) => Number(share.toFixed(3))).join(", ")})`;
}

export const sharesCell = (shares: readonly number[] = []): string =>
  shares.map((share) => Number(share.toFixed(9))).join("|");

export const hasUpperBound = ({ qosUpper = [] }: Choices): boolean => qosUpper.some((share) => share < 1);

/** In the order in which titles say them. */
export const SETTINGS: { readonly [Name in SettingName]-?: SettingEntry<NonNullable<Choices[Name]>> } = {
  minSlaves: {
    kind: COUNT,
    placeholder: "R",
    help: "the least number of slaves per user",
    default: 0,
    caption: "R",
    ignoredAs: "minSlaves",
  },
  beta: {
    kind: AMOUNT,
    placeholder: "B",
    help: "the cost of copying a replica, in periods of storing it",
    default: 1,
    caption: "β",
    ignoredAs: "beta",
  },
  latency: {
    kind: TARGETS,
    placeholder: "targets",
    help: "shares of users within so many milliseconds, such as 80%:200,95%:300",
    caption: (targets) => targets.map(describeTarget).join(", "),
    column: "latency_targets",
    cell: ({ latency }) => latency?.map(({ share, milliseconds }) => `${share}:${milliseconds}`).join("|"),
    ignoredAs: "qos",
  },
  latencyAsRanks: {
    kind: SWITCH,
    help: "turn latency targets into a bound on ranks, as the paper does, which may be far stricter",
    default: false,
    column: false,
    outOfKeys: "all",
  },
  qosFirst: {
    kind: SHARE,
    placeholder: "F",
    help: "the least share of users on their favourite cloud",
    default: 0.5,
    caption: "f",
    cell: ({ qosFirst }) => qosFirst,
    outOfKeys: "all",
  },
  preferredClouds: {
    kind: POSITIVE_COUNT,
    placeholder: "P",
    help: "how many of her best clouds may hold a master",
    defaultText: "all",
    caption: "p",
    outOfKeys: "all",
  },
  qosLower: {
    kind: SHARES,
    placeholder: "shares",
    help: "the whole lower QoS bound, such as 0.5,0.8",
    caption: (shares, all) => !all.latency && all.qosFirst === undefined && `QoS at least ${describeShares(shares)}`,
    cell: ({ qosFirst, qosLower }) => (qosFirst === undefined ? sharesCell(qosLower) : undefined),
    ignoredAs: "qos",
  },
  qosUpper: {
    kind: SHARES,
    placeholder: "shares",
    help: "the upper QoS bound",
    defaultText: "all 1",
    caption: (shares, all) => hasUpperBound(all) && `QoS at most ${describeShares(shares)}`,
    cell: (all) => (hasUpperBound(all) ? sharesCell(all.qosUpper) : undefined),
    ignoredAs: "qos",
  },
  maxMasters: {
    kind: number("a share above 0 and up to 1. Numbers of masters go in the column max_masters of clouds.csv", {
      positive: true,
      most: 1,
    }),
    placeholder: "share",
    help: "the greatest share of all masters on one cloud",
    defaultText: "no limit",
    caption: (share) => `at most ${Number((100 * share).toPrecision(12))}% of masters on a cloud`,
  },
  balance: {
    kind: AMOUNT,
    placeholder: "excess",
    help: "how far a cloud may exceed an even share of the masters, such as 0.03",
    defaultText: "no limit",
    caption: "balance",
  },
  horizon: {
    kind: number("a number of periods from 1e-100, such as 12", { positive: true }),
    placeholder: "periods",
    help: "optimize for this many periods, over which moving is paid once",
    default: 1,
    caption: "horizon",
    ignoredAs: "beta",
  },
  readRatio: {
    kind: AMOUNT,
    placeholder: "R",
    help: "reads per write: keeps only the slaves that pay for the reads of a log",
    caption: "read ratio",
    group: "reads",
  },
  readCost: {
    kind: AMOUNT,
    placeholder: "X",
    help: "the cost of one remote read, in place of a ratio",
    caption: "read cost",
    group: "reads",
  },
  billFrom: {
    kind: TEXT,
    placeholder: "date",
    help: "plan on the reads before this date, and bill on the others",
    caption: (date, all) => `billed from ${"syntheticReads" in all ? "the second period" : date.slice(0, 30)}`,
    group: "reads",
  },
  period: {
    kind: TEXT,
    placeholder: "length",
    help: "the length of a billing period in the log, such as month, week or 30days",
    defaultText: "the log's whole span",
    caption: (length) => `period of ${length.slice(0, 30)}`,
    group: "reads",
  },
  readSmoothing: {
    kind: SHARE,
    placeholder: "S",
    help: "the share of reads that the plan spreads over all friendships",
    default: 0,
    caption: "smoothing",
    cell: ({ readSmoothing }) => readSmoothing,
    group: "reads",
  },
  replication: {
    kind: choice(...REPLICATIONS),
    placeholder: "rule",
    help: "keep slaves where they pay, or on every friend's cloud as in the paper",
    default: "selective",
    caption: () => "slaves by the paper's rule",
    cell: (all) => (hasReadCost(all) ? slaveRuleOf(all) : undefined),
    group: "reads",
  },
  existingMinSlaves: {
    kind: COUNT,
    placeholder: "R",
    help: "today's least number of slaves, if its file lists only masters",
    default: ({ minSlaves = 0 }) => minSlaves,
    defaultText: "the run's own",
    caption: "today's R",
    ignoredAs: "existing",
  },
  existingReplication: {
    kind: choice(...REPLICATIONS),
    placeholder: "rule",
    help: "the rule of today's slaves, if its file lists only masters",
    default: (others) => slaveRuleOf(others),
    defaultText: "the run's own",
    caption: (rule) => `today's slaves ${rule === "friends" ? "by the paper's rule" : rule}`,
    ignoredAs: "existing",
  },
  fair: {
    kind: SWITCH,
    help: "equal terms: repair every answer, charge all for moving data, and give all the same room",
    default: false,
    caption: () => "equal terms",
    column: "equal_terms",
    group: "terms",
  },
  chargeAll: {
    kind: SWITCH,
    help: "charge redistribution to strategies that place from scratch too",
    default: false,
    caption: (_, { fair }) => !fair && "redistribution charged to all",
    group: "terms",
    outOfKeys: "answer",
  },
  mapParts: {
    kind: choice("identity", "best-qos"),
    placeholder: "rule",
    help: "how a partitioner's parts become clouds",
    default: "identity",
    caption: () => "parts mapped for the best QoS",
    group: "terms",
    outOfKeys: "answer",
  },
  repair: {
    kind: SWITCH,
    help: "repair answers that miss the requirement, and charge them for redistribution",
    default: false,
    caption: (_, { fair }) => !fair && "misses repaired",
    group: "terms",
    outOfKeys: "answer",
  },
};

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

export const entryOf = (name: SettingName): SettingEntry<unknown> => SETTINGS[name] as SettingEntry<unknown>;

/** Those whose default follows the run's own settings. Where they agree with it, a record leaves them out. */
export const FOLLOWERS = SETTING_NAMES.filter((name) => typeof entryOf(name).default === "function");

export const spelled = (name: string, joint = "-"): string =>
  name.replace(/[A-Z]/g, (letter) => joint + letter.toLowerCase());

/** The rule by which a run keeps slaves. Where reads cost nothing, only the paper's is possible. */
export function slaveRuleOf(choices: Choices): (typeof REPLICATIONS)[number] {
  return hasReadCost(choices) ? (choices.replication ?? "selective") : "friends";
}

export function defaultOf(name: SettingName, others: Choices): unknown {
  const { default: given } = entryOf(name);
  return typeof given === "function" ? given(others) : given;
}

/** What --help and an editor say of it. */
export function helpOf(name: SettingName): string {
  const { help, default: value, defaultText = value === false ? undefined : value } = entryOf(name);
  return defaultText === undefined ? help : `${help} (default: ${defaultText})`;
}

/** Takes the settings that are given out of any options or flags. */
export function choicesIn(options: Choices, names: readonly SettingName[] = SETTING_NAMES): Choices {
  return Object.fromEntries(names.flatMap((name) => (options[name] == null ? [] : [[name, options[name]]])));
}

/**
 * Equal for resolved settings that mean the same. Whatever they hold counts, also beyond the table, unless it has its
 * default or is left out in so many words. So a new setting cannot make two different runs share a key.
 */
export function keyOf(settings: Choices, isLeftOut?: (declared: SettingEntry<unknown>) => boolean): string {
  const counts = ([name, value]: [string, unknown]): boolean => {
    const declared = entryOf(name as SettingName);
    if (declared === undefined || value === undefined) return value !== undefined;
    return declared.outOfKeys !== "all" && !isLeftOut?.(declared) && value !== defaultOf(name as SettingName, settings);
  };
  const entries = Object.entries(settings).filter(counts);
  return JSON.stringify(entries.sort(([one], [other]) => (one < other ? -1 : 1)));
}
