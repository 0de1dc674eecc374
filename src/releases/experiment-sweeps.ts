// Earlier releases gave an experiment's sweep in parts. A program may switch over the settings that their types list, so
// these two lists cannot grow.
import type { OptionSweep, SettingSweep, Sweep } from "../run/sweep.js";

const FIRST_SETTINGS = ["minSlaves", "beta", "qosFirst", "preferredClouds", "maxMasters", "balance"] as const;
const LATER_SETTINGS = ["horizon", "readCost", "readRatio", "billFrom", "readSmoothing", "replication"] as const;

interface SweepOf<Setting, Value extends number | string> extends Omit<SettingSweep, "setting"> {
  readonly setting: Setting;
  readonly values: readonly Value[];
}

const ifAmong = (sweep: Sweep | undefined, names: readonly string[]): Sweep | undefined =>
  sweep?.kind === "setting" && !names.includes(sweep.setting) ? undefined : sweep;

export interface SweepInParts {
  /** The sweep, where it is of an option or of one of these settings. */
  readonly swept?: OptionSweep | SweepOf<(typeof FIRST_SETTINGS | typeof LATER_SETTINGS)[number], number | string>;
  readonly sweep?: OptionSweep | SweepOf<(typeof FIRST_SETTINGS)[number], number>;
}

export const sweepInParts = (sweep?: Sweep): SweepInParts => ({
  swept: ifAmong(sweep, [...FIRST_SETTINGS, ...LATER_SETTINGS]) as SweepInParts["swept"],
  sweep: ifAmong(sweep, FIRST_SETTINGS) as SweepInParts["sweep"],
});
