// The one definition of an experiment file. schemas/experiment.schema.json is generated from it.

import { z } from "zod";
import { HISTORY_FLAGS } from "../../data/history/history-flags.js";
import type { HistoryOptions } from "../../data/history/load-history.js";
import type { ReadOptions } from "../../data/reading/read-options.js";
import { SETTING_NAMES, type SettingName, settingEntry } from "../../model/settings/setting-table.js";
import type { Choices } from "../../model/settings/settings.js";
import { REPORT_STYLES } from "../../report/page/style.js";
import { helpOf } from "../../report/setting-words.js";
import { BOUND_EFFORTS } from "../../run/store/record.js";
import type { TimelineOptions } from "../timeline/timeline.js";
import { TIMELINE_FLAGS } from "../timeline/timeline-flags.js";
import { dataset, described, keysOfFlags, text } from "./dataset-schema.js";

export const EXPERIMENT_FORMAT = 1;

type Writable<Value> = Value extends readonly (infer Item)[] ? { -readonly [Key in keyof Item]: Item[Key] }[] : Value;
type OneOrMore<Value> = Value | Value[];

export type SettingsGrid = { -readonly [Name in keyof Choices]?: OneOrMore<Writable<NonNullable<Choices[Name]>>> };

const flag = (description: string) => z.boolean().optional().describe(description);

function oneOrMore(name: SettingName): z.ZodType {
  const value = settingEntry(name).kind.schema(z);
  return described(z.union([value, z.array(value).min(1)]), helpOf(name));
}

const settings = z
  .strictObject(Object.fromEntries(SETTING_NAMES.map((name) => [name, oneOrMore(name)])))
  .describe("A list of values is swept, in every combination with the other lists.") as z.ZodType<SettingsGrid>;

export type Playing = Pick<TimelineOptions, keyof typeof TIMELINE_FLAGS> &
  HistoryOptions &
  Pick<ReadOptions, "edgeTimes">;

const playing = z.strictObject(
  keysOfFlags(Object.entries({ ...HISTORY_FLAGS, ...TIMELINE_FLAGS })),
) as z.ZodType<Playing>;

const axes = {
  datasets: z
    .array(z.union([text, dataset]))
    .min(1)
    .optional()
    .describe("Built-in names, or paths from this file's folder. Default: twitter-like."),
  instances: z
    .array(text)
    .min(1)
    .optional()
    .describe("Standard instances, networks or tracks, such as yelp-us/even. Each has its own settings."),
  draws: z
    .union([z.int().min(1), z.array(z.int().min(1)).min(1), z.string().regex(/^[1-9]\d*\.\.[1-9]\d*$/)])
    .optional()
    .describe("Plays these siblings of each instance in its place: a number, a list or 1..5. Several make one row."),
  strategies: z
    .array(text)
    .optional()
    .describe("Built-in names, or paths from this file's folder, each with any :option=value. Default: the paper's."),
  settings: settings.optional(),
  seeds: z.array(z.int()).min(1).optional().describe("Each strategy runs once with each seed. Default: [1]."),
  bound: flag("Whether to prove a lower bound for each dataset and setting."),
  timeline: z
    .union([z.boolean(), playing])
    .optional()
    .describe(
      "Replays a history for each dataset and setting, in place of one placement: true, or that command's flags. Instances are then standard histories.",
    ),
};

export const experimentSchema = z
  .strictObject({
    $schema: z.string().optional(),
    format: z.literal(EXPERIMENT_FORMAT).optional().describe("The version of this file format."),
    title: z.string().optional(),
    description: z.string().optional(),
    ...axes,
    grids: z
      .array(z.strictObject({ description: z.string().optional(), ...axes }))
      .min(1)
      .optional()
      .describe("Several grids in one file. Each takes what it leaves out from the top level."),
    boundEffort: z
      .enum(BOUND_EFFORTS)
      .optional()
      .describe("thorough tightens the bounds by branching. Default: standard."),
    timeout: z.number().positive().optional().describe("Seconds after which a run is stopped. --timeout overrides it."),
    figures: z
      .strictObject({
        names: z.record(z.string(), text).optional().describe("What to call strategies and datasets."),
        ranges: z.array(text).optional().describe("Such as min-slaves=0..4, or y=0.3..1 for the axis."),
        columns: z.array(text).optional().describe("The comparison's columns, such as storage and total."),
        relativeTo: text.optional().describe("Also gives costs divided by this strategy's."),
        gainOf: text.optional().describe("Whose gain a table of several datasets gives. Default: the first plug-in."),
      })
      .optional()
      .describe("How the report's figures and tables are presented."),
    reuse: flag("Whether plug-ins' stored runs are used, while their code and listed inputs are unchanged."),
    sweep: z
      .union([z.string(), z.array(z.string()).min(1)])
      .optional()
      .describe(
        "Varies an option, as in best-move.passes=1,2,5, or a setting, as in min-slaves=0..4. Several run in every combination.",
      ),
    renumber: z.boolean().optional().describe("Shuffles the users by each run's seed, as the leaderboard does."),
    budget: z
      .array(z.number().positive())
      .min(1)
      .optional()
      .describe("Seconds at which to compare strategies. The greatest is the time limit."),
    explain: z
      .array(text)
      .min(1)
      .max(2)
      .optional()
      .describe("One or two strategies or placement files to explain on each dataset and setting."),
    profile: text
      .optional()
      .describe("A folder for a CPU profile of each run, from this file's folder. --profile overrides it."),
    style: z
      .enum(REPORT_STYLES)
      .optional()
      .describe("paper gives the report bare charts a column wide, with LaTeX captions. --style overrides it."),
  })
  .meta({ title: "cosplay-bench experiment", description: "A grid of datasets × strategies × settings × seeds." });

export type Experiment = z.infer<typeof experimentSchema>;

export function experimentJsonSchema(): object {
  return z.toJSONSchema(experimentSchema, { target: "draft-7" });
}
