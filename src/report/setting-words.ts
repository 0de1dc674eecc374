// How each setting is put into words: in --help and experiment files' schema, in titles, and in runs.csv.
import { describeTarget } from "../model/requirements/latency-targets.js";
import { hasUpperBound, type SettingName, settingEntry, slaveRuleOf } from "../model/settings/setting-table.js";
import type { Choices } from "../model/settings/settings.js";
import { hasReadCost } from "../model/slaves/read-log.js";

interface SettingWords<Value> {
  /** What stands for the value in --help. The flag is the setting's name, with hyphens. */
  readonly placeholder?: string;
  readonly help: string;
  /** The default in words, where it is no plain value. */
  readonly defaultText?: string;
  /** How a title says it. A string is a symbol, shown with its value. */
  readonly caption?: string | ((value: Value, all: Choices) => string | false);
  /** Its heading in runs.csv. @default its name, with underscores */
  readonly column?: string | false;
  /** @default its value, or its default */
  cell?(all: Choices): string | number | boolean | undefined;
}

function describeShares(shares: readonly number[]): string {
  const shown = shares.slice(0, shares.findLastIndex((share) => share !== 1) + 2);
  return `(${shown.map((share) => Number(share.toFixed(3))).join(", ")})`;
}

export const sharesCell = (shares: readonly number[] = []): string =>
  shares.map((share) => Number(share.toFixed(9))).join("|");

const WORDS: { readonly [Name in SettingName]-?: SettingWords<NonNullable<Choices[Name]>> } = {
  minSlaves: {
    placeholder: "R",
    help: "the least number of slaves per user",
    caption: "R",
  },
  beta: {
    placeholder: "B",
    help: "the cost of copying a replica, in periods of storing it",
    caption: "β",
  },
  latency: {
    placeholder: "targets",
    help: "shares of users within so many milliseconds, such as 80%:200,95%:300",
    caption: (targets) => targets.map(describeTarget).join(", "),
    column: "latency_targets",
    cell: ({ latency }) => latency?.map(({ share, milliseconds }) => `${share}:${milliseconds}`).join("|"),
  },
  latencyAsRanks: {
    help: "turn latency targets into a bound on ranks, as the paper does, which may be far stricter",
    column: false,
  },
  qosFirst: {
    placeholder: "F",
    help: "the least share of users on their favourite cloud",
    caption: "f",
    cell: ({ qosFirst }) => qosFirst,
  },
  preferredClouds: {
    placeholder: "P",
    help: "how many of her best clouds may hold a master",
    defaultText: "all",
    caption: "p",
  },
  qosLower: {
    placeholder: "shares",
    help: "the whole lower QoS bound, such as 0.5,0.8",
    caption: (shares, all) => !all.latency && all.qosFirst === undefined && `QoS at least ${describeShares(shares)}`,
    cell: ({ qosFirst, qosLower }) => (qosFirst === undefined ? sharesCell(qosLower) : undefined),
  },
  qosUpper: {
    placeholder: "shares",
    help: "the upper QoS bound",
    defaultText: "all 1",
    caption: (shares, all) => hasUpperBound(all) && `QoS at most ${describeShares(shares)}`,
    cell: (all) => (hasUpperBound(all) ? sharesCell(all.qosUpper) : undefined),
  },
  maxMasters: {
    placeholder: "share",
    help: "the greatest share of all masters on one cloud",
    defaultText: "no limit",
    caption: (share) => `at most ${Number((100 * share).toPrecision(12))}% of masters on a cloud`,
  },
  balance: {
    placeholder: "excess",
    help: "how far a cloud may exceed an even share of the masters, such as 0.03",
    defaultText: "no limit",
    caption: "balance",
  },
  horizon: {
    placeholder: "periods",
    help: "optimize for this many periods, over which moving is paid once",
    caption: "horizon",
  },
  readRatio: {
    placeholder: "R",
    help: "reads per write: keeps only the slaves that pay for the reads of a log",
    caption: "read ratio",
  },
  readCost: {
    placeholder: "X",
    help: "the cost of one remote read, in place of a ratio",
    caption: "read cost",
  },
  billFrom: {
    placeholder: "date",
    help: "plan on the reads before this date, and bill on the others",
    caption: (date, all) => `billed from ${"syntheticReads" in all ? "the second period" : date.slice(0, 30)}`,
  },
  period: {
    placeholder: "length",
    help: "the length of a billing period in the log, such as month, week or 30days",
    defaultText: "the log's whole span",
    caption: (length) => `period of ${length.slice(0, 30)}`,
  },
  readSmoothing: {
    placeholder: "S",
    help: "the share of reads that the plan spreads over all friendships",
    caption: "smoothing",
    cell: ({ readSmoothing }) => readSmoothing,
  },
  replication: {
    placeholder: "rule",
    help: "keep slaves where they pay, or on every friend's cloud as in the paper",
    caption: () => "slaves by the paper's rule",
    cell: (all) => (hasReadCost(all) ? slaveRuleOf(all) : undefined),
  },
  existingMinSlaves: {
    placeholder: "R",
    help: "today's least number of slaves, if its file lists only masters",
    defaultText: "the run's own",
    caption: "today's R",
  },
  existingReplication: {
    placeholder: "rule",
    help: "the rule of today's slaves, if its file lists only masters",
    defaultText: "the run's own",
    caption: (rule) => `today's slaves ${rule === "friends" ? "by the paper's rule" : rule}`,
  },
  fair: {
    help: "equal terms: repair every answer, charge all for moving data, and give all the same room",
    caption: () => "equal terms",
    column: "equal_terms",
  },
  chargeAll: {
    help: "charge redistribution to strategies that place from scratch too",
    caption: (_, { fair }) => !fair && "redistribution charged to all",
  },
  mapParts: {
    placeholder: "rule",
    help: "how a partitioner's parts become clouds",
    caption: () => "parts mapped for the best QoS",
  },
  repair: {
    help: "repair answers that miss the requirement, and charge them for redistribution",
    caption: (_, { fair }) => !fair && "misses repaired",
  },
};

export const wordsFor = (name: SettingName): SettingWords<unknown> => WORDS[name] as SettingWords<unknown>;

/** What --help and an editor say of it. */
export function helpOf(name: SettingName): string {
  const value = settingEntry(name).default;
  const { help, defaultText = value === false ? undefined : value } = wordsFor(name);
  return defaultText === undefined ? help : `${help} (default: ${defaultText})`;
}
