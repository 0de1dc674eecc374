// The one definition of an experiment file. schemas/experiment.schema.json is generated from it.

import { z } from "zod";
import { REPLICATIONS } from "../../model/read-log.js";
import { REPORT_STYLES } from "../../report/page/style.js";
import { BOUND_EFFORTS } from "../../run/store/record.js";
import { dataset, flag, text } from "./dataset-schema.js";

export const EXPERIMENT_FORMAT = 1;

const share = z.number().min(0).max(1);
const shares = z.array(share).min(1);

function oneOrMore<Value extends z.ZodType>(value: Value, description: string) {
  return z
    .union([value, z.array(value).min(1)])
    .optional()
    .describe(description);
}

const settings = z
  .strictObject({
    minSlaves: oneOrMore(z.int().min(0), "R, the least number of slaves per user. Default: 0."),
    beta: oneOrMore(z.number().min(0), "The cost of copying a replica, in periods of storing it. Default: 1."),
    qosFirst: oneOrMore(share, "f, the least share of users on their favourite cloud. Default: 0.5."),
    preferredClouds: oneOrMore(z.int().min(1), "p, how many of her best clouds may hold a master. Default: all."),
    qosLower: oneOrMore(shares, "The whole lower QoS bound, in place of qosFirst and preferredClouds."),
    qosUpper: oneOrMore(shares, "The upper QoS bound. Default: all 1."),
    latency: oneOrMore(
      z.array(z.strictObject({ share, milliseconds: z.number().min(0) })).min(1),
      "Shares of users within latencies, for datasets that have them.",
    ),
    latencyAsRanks: oneOrMore(z.boolean(), "Whether those are turned into a bound on ranks, as the paper does."),
    horizon: oneOrMore(z.number().positive(), "The number of periods to optimize for. Default: 1."),
    readCost: oneOrMore(
      z.number().min(0),
      "The cost of one remote read. This or readRatio places by the dataset's log.",
    ),
    readRatio: oneOrMore(z.number().min(0), "The same as reads per write."),
    billFrom: oneOrMore(text, "Plans on the reads before this date, and bills on the others."),
    readSmoothing: oneOrMore(share, "The share of reads that the plan spreads over all friendships. Default: 0."),
    replication: oneOrMore(z.enum(REPLICATIONS), "Slaves where they pay, or by the paper's rule. Default: selective."),
    maxMasters: oneOrMore(
      z.number().positive().max(1),
      "The greatest share of all masters on one cloud. Default: no limit.",
    ),
    balance: oneOrMore(
      z.number().min(0),
      "How far a cloud may exceed an even share of the masters. Default: no limit.",
    ),
    fair: oneOrMore(
      z.boolean(),
      "Equal terms: every answer is repaired and pays for redistribution, and every strategy has the same room.",
    ),
    chargeAll: oneOrMore(z.boolean(), "Whether strategies that place from scratch pay for redistribution too."),
    mapParts: oneOrMore(z.enum(["identity", "best-qos"]), "How a partitioner's parts become clouds."),
    repair: oneOrMore(z.boolean(), "Whether an answer that misses the requirement is repaired, and charged for it."),
  })
  .describe("A list of values is swept, in every combination with the other lists.");

const axes = {
  datasets: z
    .array(z.union([text, dataset]))
    .min(1)
    .optional()
    .describe("Built-in names, or paths from this file's folder. Default: twitter-like."),
  strategies: z
    .array(text)
    .optional()
    .describe("Built-in names, or paths from this file's folder, each with any :option=value. Default: the paper's."),
  settings: settings.optional(),
  seeds: z.array(z.int()).min(1).optional().describe("Each strategy runs once with each seed. Default: [1]."),
  bound: flag("Whether to prove a lower bound for each dataset and setting."),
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
        relativeTo: text.optional().describe("Also draws the lines of total cost divided by this strategy's."),
      })
      .optional()
      .describe("How the report's figures and tables are presented."),
    reuse: flag("Whether plug-ins' stored runs are used, while their code and listed inputs are unchanged."),
    sweep: z
      .string()
      .optional()
      .describe("Varies an option, as in best-move.passes=1,2,5, or a setting, as in min-slaves=0..4."),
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
export type DatasetEntry = z.infer<typeof dataset>;
export type SettingsGrid = z.infer<typeof settings>;

export function experimentJsonSchema(): object {
  return z.toJSONSchema(experimentSchema, { target: "draft-7" });
}
