// What a strategy may return.
import { inspect } from "node:util";
import type { Problem } from "../../model/problem.js";
import type { Counters } from "../../strategy/contract.js";

const RESULT_KEYS = ["masters", "slaves", "counters", "cutShort"];

export interface CheckedAnswer {
  readonly masters: Uint8Array;
  /** Where it chose its slaves: 1 for each, flat as `Placement.held` is. */
  readonly slaves?: Uint8Array;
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

const numbersIn = (counter: unknown): unknown[] => (isList(counter) ? Array.from(counter) : [counter]);

function areCounters(counters: unknown): counters is Counters {
  if (typeof counters !== "object" || counters === null || isList(counters)) return false;
  return Object.values(counters).every((counter) => numbersIn(counter).every((value) => typeof value === "number"));
}

const isCloud = (cloud: unknown, cloudCount: number): boolean =>
  Number.isInteger(cloud) && (cloud as number) >= 0 && (cloud as number) < cloudCount;

function checkSlaves(
  given: unknown,
  masters: Uint8Array,
  { userCount, cloudCount, reads }: Problem,
): Uint8Array | string {
  if (reads === undefined)
    return "returned slaves, but here they follow from the masters, since each user must be on every friend's cloud. Slaves can be chosen only under a read cost, where problem.reads is given";
  const slaves = new Uint8Array(userCount * cloudCount);
  const isFlat = isList(given) && given.length === slaves.length && !isList(given[0]);
  if (!isList(given) || (!isFlat && given.length !== userCount))
    return `returned the slaves ${show(given)}, not a list of clouds for each of the ${userCount} users`;
  for (let user = 0, row = 0; user < userCount; user++, row += cloudCount) {
    const own = given[user];
    if (!isFlat && !isList(own)) return `returned ${show(own)} as the slaves of user ${user}, not a list of clouds`;
    for (let at = row; isFlat && at < row + cloudCount; at++) {
      if (given[at] !== 0 && given[at] !== 1) return `returned flat slaves with ${show(given[at])}, not 0 or 1`;
      slaves[at] = given[at] as number;
    }
    for (const cloud of isFlat ? [] : Array.from(own as ArrayLike<number>)) {
      if (!isCloud(cloud, cloudCount))
        return `put a slave of user ${user} on ${show(cloud)}, but the clouds are 0 to ${cloudCount - 1}`;
      slaves[row + cloud] = 1;
    }
    slaves[row + masters[user]] = 0;
  }
  return slaves;
}

/** Copies them, and leaves out any that is not finite. A text says why they are none. */
export function checkCounters(counters: unknown): Pick<CheckedAnswer, "counters" | "warnings"> | string {
  if (!areCounters(counters)) return `returned the counters ${show(counters)}: each must be a number or a list of them`;
  const warnings: string[] = [];
  const kept: [string, number | number[]][] = [];
  for (const [name, counter] of Object.entries(counters)) {
    const odd = numbersIn(counter).find((value) => !Number.isFinite(value));
    if (odd === undefined) kept.push([name, isList(counter) ? Array.from(counter) : counter]);
    else warnings.push(`gave ${odd} for its counter ${show(name)}, which is left out`);
  }
  return { counters: Object.fromEntries(kept), warnings };
}

/** Copies the answer, so that nothing the strategy does later can change it. A text says why it is none. */
export function checkAnswer(result: unknown, problem: Problem): CheckedAnswer | string {
  const { userCount, cloudCount } = problem;
  const { masters: clouds, slaves: listed, counters = {} } = isList(result) ? { masters: result } : Object(result);
  if (!isList(clouds)) return `returned ${show(result)}, not an array with a cloud for each user`;
  if (clouds.length !== userCount) return `returned ${clouds.length} masters for ${userCount} users`;
  const masters = new Uint8Array(userCount);
  for (let user = 0; user < userCount; user++) {
    const cloud = clouds[user] as number;
    if (!isCloud(cloud, cloudCount))
      return `put user ${user} on ${show(cloud)}, but the clouds are 0 to ${cloudCount - 1}`;
    masters[user] = cloud;
  }
  const slaves = listed === undefined ? undefined : checkSlaves(listed, masters, problem);
  if (typeof slaves === "string") return slaves;
  const counted = checkCounters(counters);
  if (typeof counted === "string") return counted;

  const unknown = isList(result) ? [] : Object.keys(Object(result)).filter((key) => !RESULT_KEYS.includes(key));
  const ignored = unknown.map(
    (key) => `returned ${show(key)}, which is ignored: a result may have only ${RESULT_KEYS.join(", ")}`,
  );
  return { masters, ...(slaves && { slaves }), ...counted, warnings: [...ignored, ...counted.warnings] };
}
