// The verdict on one record, whose problem has been posed again.
import { InputError } from "../../errors.js";
import { billOf } from "../../model/costs/bill.js";
import type { Problem } from "../../model/problem.js";
import { isFeasible } from "../../model/requirements/feasibility.js";
import { mayLack } from "../../releases/record-fields.js";
import { executePreparedBounds } from "../../run/execute-bounds.js";
import { settleProbes } from "../../run/probes.js";
import type { PreparedBound } from "../../run/request.js";
import { beats, knownProblem } from "../../run/standard/records.js";
import type { BoundRecord, StoredRecord, SuccessfulRun } from "../../run/store/record.js";
import type { Store } from "../../run/store/store.js";
import { compareRecord } from "./compare-record.js";
import { areAlike } from "./difference.js";
import { effortOf } from "./given-data.js";
import type { CheckOptions } from "./options.js";
import { remakeBound, remakeIdentity, withScores } from "./remake.js";
import type { Verdict } from "./result.js";

/** A bound's last digits depend on the machine's vector instructions. */
const BOUND_WITHIN = 1e-4;

export interface Case {
  readonly posed: PreparedBound;
  problem(): Problem;
  readonly store: Store;
  /** The digests of the logs that were given, as any record of the store splits them. */
  readonly logs: ReadonlySet<string | undefined>;
  readonly options: CheckOptions;
}

export interface Judged extends Verdict {
  /** For a record that is skipped: the data that it needs. */
  readonly lacks?: string;
}

export const skipped = (lacks: string): Judged => ({
  status: "skipped",
  reason: `It needs ${lacks}, which was not given.`,
  lacks,
});

export const impossible = ({ message }: InputError): Judged => ({
  status: "false",
  reason: `No run can have made it. ${message}`,
});

/** For a `catch`: gives a refusal of the input, and throws anything else. */
export function refusal(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}

/** The log that a record needs and that was not given. A run that was billed for no reads needs none, whatever it says. */
export function lackingLog(record: StoredRecord, logs: Case["logs"]): string | undefined {
  const { readLog } = record.settings;
  const needsLog = readLog !== undefined && (record.status !== "ok" || record.cost.reads !== undefined);
  return needsLog && !logs.has(readLog) ? `a log of reads for ${record.dataset.name}` : undefined;
}

/**
 * What the record needs and was not given, if anything. Its digests alone do not decide that, or to edit one would hide
 * the record: it is on the given data if its key says so, or if that data gives what it has for today or for reads.
 */
function lackingInput(record: StoredRecord, made: StoredRecord, logs: Case["logs"]): string | undefined {
  if (record.key === made.key) return undefined;
  const isBorneOut = (pick: (run: SuccessfulRun) => unknown): boolean =>
    record.status === "ok" && made.status === "ok" && pick(made) !== undefined && areAlike(pick(record), pick(made));
  const needsToday = record.status !== "ok" || record.today !== undefined || mayLack(record, "today");
  const isOtherToday = needsToday && record.settings.existing !== made.settings.existing;
  if (isOtherToday && !isBorneOut(({ today }) => today && [today.cost, today.load]))
    return `an existing placement of ${record.dataset.name}`;
  return isBorneOut(({ cost, localReads }) => [cost.reads, localReads]) ? undefined : lackingLog(record, logs);
}

function judgeRun(run: SuccessfulRun, made: SuccessfulRun): Verdict {
  const { normalized, total: plain } = billOf(made);
  const total = normalized ?? plain;
  const known = isFeasible(made) && knownProblem(made);
  const scored = { total, ...(known && { bestKnown: known.bestKnown, beatsRecord: beats(total, known) }) };
  const verdict = { ...scored, ...compareRecord(run, made) };
  if (isFeasible(made)) return verdict;
  if (isFeasible(run)) return { ...verdict, status: "infeasible" };
  if (!made.settings.repair) return verdict;
  return { ...scored, status: "infeasible", reason: "Its terms repair every answer, and it misses the requirement." };
}

/** A bound has no placement behind it, so it is proven again. */
async function judgeBound(bound: BoundRecord, made: BoundRecord, { posed, options }: Case): Promise<Verdict> {
  const { jobs, onProgress } = options;
  const [fresh] = await executePreparedBounds([posed], { jobs, onProgress, boundEffort: effortOf(bound) });
  const total = fresh.normalized ?? fresh.lowerBound;
  if (bound.lowerBound <= fresh.lowerBound + BOUND_WITHIN * Math.abs(fresh.lowerBound))
    return { total, ...compareRecord(bound, made) };
  const reason = `It claims a bound of ${bound.lowerBound}, and only ${fresh.lowerBound} could be proven.`;
  return { status: "false", total, reason };
}

/** Undefined for a run whose placement is not in the store. */
async function remake(
  record: StoredRecord,
  { posed, problem, store, options }: Case,
): Promise<StoredRecord | undefined> {
  if (record.status === "bound") return remakeBound(record, posed);
  const identity = await remakeIdentity(record, posed, settleProbes({ budget: options.budget }).budget);
  if (record.status === "failed") return identity;
  const { users, clouds } = posed.dataset;
  const placement = store.readPlacement(record);
  if (placement?.masters.length !== users || placement.masters.some((cloud) => cloud >= clouds.length))
    return undefined;
  const { slaves } = placement;
  if (slaves && (slaves.length !== users * clouds.length || slaves.some((isHeld) => isHeld > 1))) return undefined;
  return withScores(identity as SuccessfulRun, record, posed, problem(), placement);
}

/** Throws an InputError for a record that no run can have made. */
export async function judgeRecord(record: StoredRecord, own: Case): Promise<Judged> {
  const made = await remake(record, own);
  if (!made) return { status: "malformed", reason: "The store lacks its placement, or has a damaged one." };
  const lacks = lackingInput(record, made, own.logs);
  if (lacks) return skipped(lacks);
  if (record.dataset.digest !== made.dataset.digest) {
    const reason = `It has the name, size and costs of the data that was given, but another digest. Either it was edited, or it is on another version of ${made.dataset.name}, which must be given too.`;
    return { status: "malformed", reason };
  }
  if (record.status === "bound") return judgeBound(record, made as BoundRecord, own);
  return record.status === "ok" ? judgeRun(record, made as SuccessfulRun) : compareRecord(record, made);
}
