// The shape of a stored record, whole. Whether its values are true is for `check` to find.
import { z } from "zod";
import type { Saving, Today } from "../../analysis/saving.js";
import type { Service, UserGroup } from "../../analysis/service.js";
import type { Cost, NormalizedCost, Score, SlaveCounts } from "../../model/costs/score.js";
import type { Load } from "../../model/requirements/capacity.js";
import { SETTING_NAMES, settingEntry } from "../../model/settings/setting-table.js";
import type { Choices } from "../../model/settings/settings.js";
import type { LogSpan } from "../../model/slaves/read-log.js";
import type { DeadlineMarks } from "../../strategy/deadline.js";
import {
  type BoundRecord,
  type DatasetSummary,
  type FailedRun,
  RECORD_FORMAT,
  type RunIdentity,
  type RunInputs,
  type RunSettings,
  type StrategySummary,
  type SuccessfulRun,
  type TracePoint,
} from "./record.js";

/** A schema for each member, so a member that is added to a type does not compile until it is added here. */
export type Members<Type> = {
  readonly [Name in keyof Required<Type>]: undefined extends Type[Name]
    ? z.ZodOptional<z.ZodType<Type[Name]>>
    : z.ZodType<Type[Name]>;
};

export const object = <Type>(members: Members<NonNullable<Type>>): z.ZodType<NonNullable<Type>> =>
  z.strictObject(members as z.ZodRawShape) as z.ZodType<NonNullable<Type>>;

const [number, text, flag] = [z.number(), z.string(), z.boolean()];
const [numbers, count, seconds] = [z.array(number), z.int().min(0), z.number().min(0)];
/** JSON has null for an infinite number. */
const anyNumber = number.nullable() as unknown as z.ZodType<number>;

const cost = object<Cost>({
  storage: number,
  traffic: number,
  redistribution: number,
  reads: number.optional(),
  total: number,
});

const dataset = object<DatasetSummary>({
  name: text,
  users: count,
  edges: count,
  clouds: z.array(text).min(1),
  synthetic: flag,
  syntheticPart: z.enum(["all", "homes"]).optional(),
  paperStandIn: flag.optional(),
  limitedClouds: flag.optional(),
  cloudLimits: numbers.optional(),
  tariff: object<DatasetSummary["tariff"]>({ year: number.optional() }).optional(),
  billing: object<DatasetSummary["billing"]>({
    currency: z.string().optional(),
    period: z.string().optional(),
  }).optional(),
  logSpan: object<LogSpan>({ length: text, from: text, to: text, periods: number }).optional(),
  family: text.optional(),
  credit: text.optional(),
  draw: object<DatasetSummary["draw"]>({
    of: text,
    name: text,
    part: z.enum(["all", "homes"]),
    seed: number,
  }).optional(),
  digest: text,
  standardCost: cost,
});

const strategy = object<StrategySummary>({
  label: text.min(1),
  name: text.min(1),
  options: z.record(text, z.union([anyNumber, flag, text])),
  improvesExisting: flag,
  respectsQos: flag,
  partitions: flag,
  balanced: flag.optional(),
  description: text.optional(),
  builtIn: flag,
  digest: text,
});

const choices = Object.fromEntries(SETTING_NAMES.map((name) => [name, settingEntry(name).kind.schema(z).optional()]));

const settings = object<RunSettings>({
  ...(choices as unknown as Members<Choices>),
  minSlaves: count,
  beta: number,
  qosLower: numbers,
  qosUpper: numbers,
  chargeAll: flag,
  mapParts: settingEntry("mapParts").kind.schema(z) as z.ZodType<RunSettings["mapParts"]>,
  existing: text.optional(),
  assumedSlaves: flag.optional(),
  readLog: text.optional(),
  syntheticReads: flag.optional(),
});

const score: Members<Score> = {
  cost,
  qos: numbers,
  meetsQos: flag,
  slaves: object<SlaveCounts>({ total: number, perUser: number, beyondMinimum: number }),
  meetsCapacity: flag.optional(),
  load: object<Load>({ masters: numbers, replicas: numbers, largestShare: number }).optional(),
  localReads: number.optional(),
};

const latency = z.record(text, anyNumber).optional();

const service = object<Service>({
  singleCopyUsers: count,
  groups: z.array(
    object<UserGroup>({ cloud: text, users: count, onFavourite: number, meanLatency: anyNumber.optional() }),
  ),
}).optional();

const common = {
  format: z.literal(RECORD_FORMAT),
  key: text,
  version: text,
  dataset,
  settings,
  seconds,
  reused: flag.optional(),
  finished: text.optional(),
};

const deadlineMarks: Members<DeadlineMarks> = { timeLimit: seconds.optional(), cutShort: flag.optional() };

const identity: Members<RunIdentity> = {
  ...common,
  strategy,
  seed: z.int(),
  renumbered: flag.optional(),
  inputs: object<RunInputs>({
    states: z.record(text, text),
    incidental: z.array(text),
    folder: text.optional(),
    deadline: flag.optional(),
    cwd: text.optional(),
    hidden: text.optional(),
  }).optional(),
};

const successfulRun = object<SuccessfulRun>({
  ...identity,
  ...deadlineMarks,
  ...score,
  status: z.literal("ok"),
  counters: z.record(text, z.union([anyNumber, z.array(anyNumber)])),
  usedSeed: flag.optional(),
  cold: flag.optional(),
  profile: text.optional(),
  repairSeconds: seconds.optional(),
  // It names a file, so it must not lead out of the store.
  placement: text.regex(/^[0-9a-f]{32}$/, "expected a digest").optional(),
  chosenSlaves: text.regex(/^[0-9a-f]{32}$/, "expected a digest").optional(),
  normalized: object<NormalizedCost>({
    storage: number.optional(),
    traffic: number.optional(),
    redistribution: number.optional(),
    reads: number.optional(),
    total: number.optional(),
  }),
  planned: cost.optional(),
  redistributionCharged: flag,
  qosBounds: object<SuccessfulRun["qosBounds"]>({ lower: numbers, upper: numbers }).optional(),
  repair: object<SuccessfulRun["repair"]>({ movedMasters: count, redistribution: number }).optional(),
  repaired: object<SuccessfulRun["repaired"]>({ movedMasters: count }).optional(),
  latency,
  today: object<Today>({
    ...score,
    lackingSlaves: count,
    latency,
    service,
    localStrangerReads: number.optional(),
  }).optional(),
  service,
  saving: object<Saving>({
    perPeriod: number,
    oneOff: number,
    paybackPeriods: number.nullable(),
    movedMasters: count,
    copies: count,
    readsTurnedRemote: number.optional(),
  }).optional(),
  trace: z
    .array(object<TracePoint>({ seconds: number, cost: number, normalized: number.optional(), feasible: flag }))
    .min(1)
    .optional(),
});

const failedRun = object<FailedRun>({
  ...identity,
  status: z.literal("failed"),
  reason: text,
  stack: text.optional(),
  timeLimit: seconds.optional(),
});

const bound = object<BoundRecord>({
  ...common,
  ...deadlineMarks,
  status: z.literal("bound"),
  lowerBound: number,
  normalized: number.optional(),
  sweeps: count,
  cases: count.optional(),
});

const SCHEMAS = new Map<unknown, z.ZodType>([
  ["ok", successfulRun],
  ["failed", failedRun],
  ["bound", bound],
]);

function describe(issue: z.core.$ZodIssue): string {
  if (issue.code === "unrecognized_keys")
    return `it has a field ${[...issue.path, issue.keys[0]].join(".")}, which this release does not know`;
  const what = issue.message.replace(/^Invalid \w+: /, "").replace(/^./, (letter) => letter.toLowerCase());
  return `its ${issue.path.join(".")} is ${issue.input === undefined ? "missing" : `not valid (${what})`}`;
}

/** Why this is no record, if it is none. A later release may add fields, so a reader that vouches for nothing allows those. */
export function shapeFault(record: object, unknownFields: "allowed" | "refused"): string | undefined {
  const schema = SCHEMAS.get(Object(record).status);
  if (schema === undefined) return "it lacks a part that every record has, the status ok, failed or bound";
  return faultBy(schema, record, unknownFields);
}

/** What a stored replay shares with a run. */
export const RUN_PARTS = { dataset, settings, identity };

export function faultBy(schema: z.ZodType, record: object, unknownFields: "allowed" | "refused"): string | undefined {
  const { issues = [] } = schema.safeParse(record, { reportInput: true }).error ?? {};
  const issue = issues.find(({ code }) => code !== "unrecognized_keys" || unknownFields === "refused");
  return issue && describe(issue);
}
