// Checks settings against each other and against the number of clouds, and fills in their defaults.
import { InputError } from "../../errors.js";
import { resolveTargets } from "../requirements/latency-targets.js";
import { linearQos } from "../requirements/qos.js";
import { hasReadCost } from "../slaves/read-log.js";
import {
  choicesIn,
  defaultOf,
  hasUpperBound,
  SETTING_NAMES,
  type SettingName,
  settingEntry,
  spelled,
} from "./setting-table.js";
import type { Choices, ResolvedSettings, Settings } from "./settings.js";

/** Terms are resolved by `termsOf`, and QoS by `resolveQos`. */
const PLAIN = SETTING_NAMES.filter((name) => {
  const { group, ignoredAs, outOfKeys } = settingEntry(name);
  return group !== "terms" && ignoredAs !== "qos" && outOfKeys !== "all";
});

function refuse(cause: string, cure: string): never {
  throw new InputError(cause, { cure });
}

export function checkChoices(choices: Choices): void {
  for (const [name, value] of Object.entries(choicesIn(choices))) {
    const { holds, expected } = settingEntry(name as SettingName).kind;
    if (holds?.(value) === false) refuse(`--${spelled(name)} cannot be ${value}.`, `Give ${expected}.`);
  }
}

/** Refuses values out of range, and leaves out the defaults but for those of R, β and QoS. Resolving twice changes nothing. */
export function resolveSettings(settings: Settings, cloudCount: number): ResolvedSettings {
  // A program may give a period's number in place of a date.
  const written = { ...settings, billFrom: settings.billFrom?.toString(), period: settings.period?.toString() };
  checkChoices(written);
  const named = PLAIN.filter((name) => (settings as Choices)[name] !== defaultOf(name, settings));
  const given = choicesIn(written, named);
  for (const name of ["minSlaves", "existingMinSlaves"] as const) {
    if ((given[name] ?? 0) < cloudCount) continue;
    refuse(
      `A minimum of ${given[name]} slaves per user is impossible with ${cloudCount} cloud(s).`,
      `Set --${spelled(name)} to a whole number from 0 to ${cloudCount - 1}: the master takes one cloud.`,
    );
  }
  if (given.readCost !== undefined && given.readRatio !== undefined) {
    refuse("The cost of reads is given twice.", "Give --read-cost or --read-ratio.");
  }
  const aboutReads = named.find(
    (name) => name in given && (settingEntry(name).group === "reads" || name === "existingReplication"),
  );
  if (aboutReads && !hasReadCost(given)) {
    refuse(`--${spelled(aboutReads)} is about reads, which cost nothing here.`, "Add --read-ratio or --read-cost.");
  }
  const [minSlaves, beta] = [defaultOf("minSlaves", {}), defaultOf("beta", {})] as number[];
  return { minSlaves, beta, ...resolveQos(settings, cloudCount), ...given };
}

function resolveQos(settings: Settings, cloudCount: number): Omit<ResolvedSettings, "minSlaves" | "beta"> {
  const { qosFirst = defaultOf("qosFirst", settings) as number, preferredClouds = cloudCount, latency } = settings;
  if (preferredClouds > cloudCount) {
    refuse(
      `There cannot be ${preferredClouds} preferred clouds among ${cloudCount}.`,
      `Set --preferred-clouds to a whole number from 1 to ${cloudCount}.`,
    );
  }
  const complete = (shares: readonly number[]): number[] =>
    Array.from({ length: Math.max(cloudCount, shares.length) }, (_, rank) => shares[rank] ?? 1);
  const linear = complete(linearQos(qosFirst, preferredClouds));
  const qosLower = complete(settings.qosLower ?? linear);
  const qosUpper = complete(settings.qosUpper ?? []);
  const lineGiven = settings.qosFirst !== undefined || settings.preferredClouds !== undefined;
  if (latency) {
    const free = complete(new Array(cloudCount - 1).fill(0));
    if (lineGiven || String(settings.qosLower ?? free) !== String(free) || hasUpperBound(settings)) {
      refuse(
        "The QoS requirement is given twice.",
        "Give either --latency, or shares of preferred clouds with --qos-first, --preferred-clouds or --qos-lower.",
      );
    }
    return { qosLower: free, qosUpper, latency: resolveTargets(latency) };
  }
  if (settings.qosLower !== undefined && !lineGiven) return { qosLower, qosUpper };
  if (qosLower.join() !== linear.join()) {
    refuse("The lower QoS bound is given twice.", "Use either --qos-lower, or --qos-first and --preferred-clouds.");
  }
  return { qosFirst, preferredClouds, qosLower, qosUpper };
}
