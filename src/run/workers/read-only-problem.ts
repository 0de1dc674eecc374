import { digestOf } from "../../data/digest.js";
import type { Problem } from "../../model/problem.js";
import type { Strategy } from "../../strategy/contract.js";
import { afterTimeout } from "../../strategy/deadline.js";
import { type Attempt, type Call, callStrategy, type Failure, failure, timedOut } from "./call-strategy.js";
import { type Report, Reports } from "./reports.js";

/** A deep copy of plain data, with each typed array replaced. */
export function mapArrays<T>(value: T, replace: (array: Uint8Array) => unknown): T {
  if (ArrayBuffer.isView(value)) return replace(value as unknown as Uint8Array) as T;
  if (Array.isArray(value)) return value.map((item) => mapArrays(item, replace)) as T;
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, mapArrays(item, replace)])) as T;
}

/** Unlike structuredClone, it shares no memory with the original. */
export function copyProblem(problem: Problem): Problem {
  return mapArrays(problem, (array) => array.slice());
}

function fingerprint(value: unknown, path: string, digests = new Map<string, string>()): Map<string, string> {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || Array.isArray(value)) {
    return digests.set(path, digestOf(value));
  }
  for (const [name, item] of Object.entries(value)) fingerprint(item, `${path}.${name}`, digests);
  return digests;
}

/** Returns a check that fails an attempt if the problem has changed since. */
export function watchProblem(problem: Problem): (attempt: Attempt) => Failure | undefined {
  const before = fingerprint(problem, "problem");
  const changes = (): string[] => {
    try {
      const after = fingerprint(problem, "problem");
      return [...before.keys()].filter((path) => after.get(path) !== before.get(path));
    } catch {
      // It now holds a cycle or a detached array.
      return ["the problem"];
    }
  };
  return ({ seconds }) => {
    const changed = changes().join(" and ");
    return changed === "" ? undefined : failure(`wrote into ${changed}, which is read-only: work on a copy`, seconds);
  };
}

/** Calls a strategy in this thread on a copy of the problem, and fails it for writing into that. */
export async function callGuarded(strategy: Strategy, problem: Problem, call: Call): Promise<Attempt> {
  const copy = copyProblem(problem);
  const damage = watchProblem(copy);
  const reports = new Reports();
  const onBest = (report: Report): void => reports.add(report);
  let timer: NodeJS.Timeout | undefined;
  // Only a strategy that is waiting can be given up on here. One that never yields keeps the thread.
  const givenUp = new Promise<Attempt>((resolve) => {
    timer = afterTimeout(call.timeout, (timeout) => resolve(timedOut(timeout, reports.list())));
  });
  const attempt = await Promise.race([callStrategy(strategy, copy, { ...call, onBest }), givenUp]);
  clearTimeout(timer);
  return damage(attempt) ?? attempt;
}
