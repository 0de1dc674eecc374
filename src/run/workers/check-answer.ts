// What a strategy may return.
import { inspect } from "node:util";
import type { Problem } from "../../model/problem.js";
import type { Counters } from "../../strategy/contract.js";

const RESULT_KEYS = ["masters", "counters", "cutShort"];

export interface CheckedAnswer {
  readonly masters: Uint8Array;
  readonly counters: Counters;
  /** What of it was left out, as phrases that follow the strategy's name. */
  readonly warnings: readonly string[];
}

export function show(value: unknown): string {
  return inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 60, breakLength: Infinity });
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && value !== null && typeof (value as ArrayLike<unknown>).length === "number";
}

const valuesOf = (counter: unknown): unknown[] => (isList(counter) ? Array.from(counter) : [counter]);

function areCounters(counters: unknown): counters is Counters {
  if (typeof counters !== "object" || counters === null || isList(counters)) return false;
  return Object.values(counters).every((counter) => valuesOf(counter).every((value) => typeof value === "number"));
}

/** Copies the answer, so that nothing the strategy does later can change it. A text says why it is none. */
export function checkAnswer(result: unknown, { userCount, cloudCount }: Problem): CheckedAnswer | string {
  const { masters: clouds, counters = {} } = isList(result) ? { masters: result } : Object(result);
  if (!isList(clouds)) return `returned ${show(result)}, not an array with a cloud for each user`;
  if (clouds.length !== userCount) return `returned ${clouds.length} masters for ${userCount} users`;
  const masters = new Uint8Array(userCount);
  for (let user = 0; user < userCount; user++) {
    const cloud = clouds[user] as number;
    if (!Number.isInteger(cloud) || cloud < 0 || cloud >= cloudCount)
      return `put user ${user} on ${show(cloud)}, but the clouds are 0 to ${cloudCount - 1}`;
    masters[user] = cloud;
  }
  if (!areCounters(counters)) return `returned the counters ${show(counters)}: each must be a number or a list of them`;

  const unknown = isList(result) ? [] : Object.keys(Object(result)).filter((key) => !RESULT_KEYS.includes(key));
  const warnings = unknown.map(
    (key) => `returned ${show(key)}, which is ignored: a result may have only ${RESULT_KEYS.join(", ")}`,
  );
  const kept: [string, number | number[]][] = [];
  for (const [name, counter] of Object.entries(counters)) {
    const odd = valuesOf(counter).find((value) => !Number.isFinite(value));
    if (odd === undefined) kept.push([name, isList(counter) ? Array.from(counter) : counter]);
    else warnings.push(`gave ${odd} for its counter ${show(name)}, which is left out`);
  }
  return { masters, counters: Object.fromEntries(kept), warnings };
}
