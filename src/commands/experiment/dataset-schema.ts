// A dataset in an experiment file, with how to read it.

import { z } from "zod";
import {
  type FlagEntry,
  FOLDER_READING,
  type LoadOptions,
  type NetworkSource,
  READING,
} from "../../data/reading/read-options.js";
import { FOLLOWERS, settingEntry } from "../../model/settings/setting-table.js";
import type { TodaySettings } from "../../model/settings/settings.js";
import { helpOf } from "../../report/setting-words.js";

export const text = z.string().min(1);

/** An optional key, described as its flag is. */
export const described = (value: z.ZodType, help: string): z.ZodType =>
  value.optional().describe(`${help[0].toUpperCase()}${help.slice(1)}.`);

/** The optional keys that stand for these flags. */
export const keysOfFlags = (flags: readonly (readonly [string, FlagEntry])[]): Record<string, z.ZodType> =>
  Object.fromEntries(flags.map(([name, { kind, help }]) => [name, described(kind.schema(z), help)]));

type Entry = Omit<LoadOptions, "warn" | "onRead" | "checkinColumns" | "homesSeed" | keyof NetworkSource> &
  TodaySettings & { source: string; existing?: string; homesSeed?: number | number[] | string };
export type DatasetEntry = { -readonly [Key in keyof Entry]: Entry[Key] };

const reading = [...FOLDER_READING, "placementColumns" as const];

export const dataset = z.strictObject({
  source: text.describe(
    "A built-in name, a folder or a graph file. A generated one may have several draws: national:seed=1..5.",
  ),
  clouds: described(text, "the name of a cloud set, or a file"),
  reads: described(text, "a log of reads, or synthetic (default: the folder's reads.csv)"),
  existing: described(text, "today's placement, to start from (default: greedy's)"),
  ...Object.fromEntries(FOLLOWERS.map((name) => [name, described(settingEntry(name).kind.schema(z), helpOf(name))])),
  ...keysOfFlags(reading.map((name) => [name, READING[name]])),
  homesSeed: described(
    z.union([z.int(), z.array(z.int()).min(1), z.string().regex(/^-?\d+\.\.-?\d+$/)]),
    "the seed of made-up homes, or several as a list or as 1..5, which make one row (default: 1)",
  ),
}) as z.ZodType<DatasetEntry>;
