// Every setting, declared once. Flags, experiment files, sweeps and keys derive from this.
import { hasReadCost, REPLICATIONS } from "../slaves/read-log.js";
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
  /** A function gives a default that follows other settings. */
  readonly default?: Value | ((others: Choices) => Value);
  /** "terms" say how answers are judged, and leave the problem as it is. "reads" apply only where reads have a cost. */
  readonly group?: "terms" | "reads";
  /** "all" where other settings hold its meaning once resolved, and "answer" where no strategy can see it. */
  readonly outOfKeys?: "all" | "answer";
  /** The word by which a strategy may declare that it ignores this. */
  readonly ignoredAs?: "minSlaves" | "beta" | "qos" | "existing";
}

export const hasUpperBound = ({ qosUpper = [] }: Choices): boolean => qosUpper.some((share) => share < 1);

/** In the order in which titles say them. */
export const SETTINGS: { readonly [Name in SettingName]-?: SettingEntry<NonNullable<Choices[Name]>> } = {
  minSlaves: { kind: COUNT, default: 0, ignoredAs: "minSlaves" },
  beta: { kind: AMOUNT, default: 1, ignoredAs: "beta" },
  latency: { kind: TARGETS, ignoredAs: "qos" },
  latencyAsRanks: { kind: SWITCH, default: false, outOfKeys: "all" },
  qosFirst: { kind: SHARE, default: 0.5, outOfKeys: "all" },
  preferredClouds: { kind: POSITIVE_COUNT, outOfKeys: "all" },
  qosLower: { kind: SHARES, ignoredAs: "qos" },
  qosUpper: { kind: SHARES, ignoredAs: "qos" },
  maxMasters: {
    kind: number("a share above 0 and up to 1. Numbers of masters go in the column max_masters of clouds.csv", {
      positive: true,
      most: 1,
    }),
  },
  balance: { kind: AMOUNT },
  horizon: {
    kind: number("a number of periods from 1e-100, such as 12", { positive: true }),
    default: 1,
    ignoredAs: "beta",
  },
  readRatio: { kind: AMOUNT, group: "reads" },
  readCost: { kind: AMOUNT, group: "reads" },
  billFrom: { kind: TEXT, group: "reads" },
  period: { kind: TEXT, group: "reads" },
  readSmoothing: { kind: SHARE, default: 0, group: "reads" },
  replication: { kind: choice(...REPLICATIONS), default: "selective", group: "reads" },
  existingMinSlaves: { kind: COUNT, default: ({ minSlaves = 0 }) => minSlaves, ignoredAs: "existing" },
  existingReplication: {
    kind: choice(...REPLICATIONS),
    default: (others) => slaveRuleOf(others),
    ignoredAs: "existing",
  },
  fair: { kind: SWITCH, default: false, group: "terms" },
  chargeAll: { kind: SWITCH, default: false, group: "terms", outOfKeys: "answer" },
  mapParts: { kind: choice("identity", "best-qos"), default: "identity", group: "terms", outOfKeys: "answer" },
  repair: { kind: SWITCH, default: false, group: "terms", outOfKeys: "answer" },
};

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

export const settingEntry = (name: SettingName): SettingEntry<unknown> => SETTINGS[name] as SettingEntry<unknown>;

/** Those whose default follows the run's own settings. Where they agree with it, a record leaves them out. */
export const FOLLOWERS = SETTING_NAMES.filter((name) => typeof settingEntry(name).default === "function");

export const spelled = (name: string, joint = "-"): string =>
  name.replace(/[A-Z]/g, (letter) => joint + letter.toLowerCase());

/** The rule by which a run keeps slaves. Where reads cost nothing, only the paper's is possible. */
export function slaveRuleOf(choices: Choices): (typeof REPLICATIONS)[number] {
  return hasReadCost(choices) ? (choices.replication ?? "selective") : "friends";
}

export function defaultOf(name: SettingName, others: Choices): unknown {
  const { default: given } = settingEntry(name);
  return typeof given === "function" ? given(others) : given;
}

/** Takes the settings that are given out of any options or flags. */
export function choicesIn(options: Choices, names: readonly SettingName[] = SETTING_NAMES): Choices {
  return Object.fromEntries(names.flatMap((name) => (options[name] == null ? [] : [[name, options[name]]])));
}

/**
 * Equal for resolved settings that mean the same. Whatever they hold counts, also beyond the table, unless it has its
 * default or is left out in so many words. So a new setting cannot make two different runs share a key.
 */
export function settingsKey(settings: Choices, isLeftOut?: (declared: SettingEntry<unknown>) => boolean): string {
  const counts = ([name, value]: [string, unknown]): boolean => {
    const declared = settingEntry(name as SettingName);
    if (declared === undefined || value === undefined) return value !== undefined;
    return declared.outOfKeys !== "all" && !isLeftOut?.(declared) && value !== defaultOf(name as SettingName, settings);
  };
  const entries = Object.entries(settings).filter(counts);
  return JSON.stringify(entries.sort(([one], [other]) => (one < other ? -1 : 1)));
}
