// Settings at several values: in an experiment's lists, in a sweep and in a contest.
import { InputError } from "../errors.js";
import { SETTING_NAMES, type SettingName, settingEntry, spelled } from "../model/settings/setting-table.js";
import type { Choices } from "../model/settings/settings.js";

/** For each setting, the values that it takes. */
export type Axes = readonly (readonly [name: SettingName, values: readonly unknown[]])[];

/** Every combination, with the last axis changing fastest. */
export function combinations(axes: Axes): Choices[] {
  return axes.reduce<Choices[]>(
    (points, [name, values]) => points.flatMap((point) => values.map((value) => ({ ...point, [name]: value }))),
    [{}],
  );
}

/** The settings of a problem that can be written as NAME=VALUE. Terms hold for a whole contest. */
export const VARIABLE = SETTING_NAMES.filter((name) => {
  const { kind, group } = settingEntry(name);
  return kind.parse !== undefined && group !== "terms";
});

export const settingCalled = (name: string, among: readonly SettingName[]): SettingName | undefined =>
  among.find((known) => spelled(known) === spelled(name.trim()));

export function parseSetting(name: SettingName, text: string): unknown {
  const { parse, expected } = settingEntry(name).kind;
  const value = parse?.(text.trim());
  if (value !== undefined) return value;
  throw new InputError(`${spelled(name)} cannot be "${text}".`, { cure: `Give ${expected}.` });
}

/** Reads `min-slaves=1,qos-lower=0.5,0.8`. */
export function parseVariation(text: string): Choices {
  const entries = text.split(/,(?=[^,]*=)/).map((assignment) => {
    const [, name = "", value] = /^([^=]*)=([^=]*)$/.exec(assignment) ?? [];
    const setting = settingCalled(name, VARIABLE);
    if (setting !== undefined) return [setting, parseSetting(setting, value)];
    throw new InputError(`"${assignment}" is not a setting.`, {
      cure: `Give NAME=VALUE,… with the names ${VARIABLE.map((one) => spelled(one)).join(", ")}.`,
    });
  });
  if (new Set(entries.map(([name]) => name)).size === entries.length) return Object.fromEntries(entries);
  throw new InputError(`"${text}" has a name twice.`, {
    cure: "Give each name once, and repeat --setting for another value.",
  });
}
