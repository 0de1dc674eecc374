import { digestOf } from "../../data/digest.js";
import { privateCopy } from "../../model/numbers/shared-memory.js";
import { afterTimeout } from "../../strategy/deadline.js";
import type { AnyStrategy } from "../../strategy/define.js";
import { callOn, type Subject } from "./call-on.js";
import { type Attempt, type Call, type Failure, failure, timedOut } from "./call-strategy.js";
import { type Report, Reports } from "./reports.js";

function fingerprint(value: unknown, path: string, digests = new Map<string, string>()): Map<string, string> {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || Array.isArray(value)) {
    return digests.set(path, digestOf(value));
  }
  for (const [name, item] of Object.entries(value)) fingerprint(item, `${path}.${name}`, digests);
  return digests;
}

/** Returns a check that fails an attempt if the problem has changed since. */
export function watchProblem(problem: Subject): (attempt: Attempt) => Failure | undefined {
  // A strategy is never handed a history, only its events.
  if ("history" in problem) return () => undefined;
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
export async function callGuarded(strategy: AnyStrategy, problem: Subject, call: Call): Promise<Attempt> {
  const copy = "history" in problem ? problem : privateCopy(problem);
  const damage = watchProblem(copy);
  const reports = new Reports();
  const onBest = (report: Report): void => reports.add(report);
  let timer: NodeJS.Timeout | undefined;
  const attempt = await new Promise<Attempt>((resolve) => {
    // Only a strategy that is waiting can be given up on here. One that never yields keeps the thread.
    const startTimer = (): void => {
      clearTimeout(timer);
      timer = afterTimeout(call.timeout, (timeout) => resolve(timedOut(timeout, reports.list())));
    };
    startTimer();
    callOn(strategy, copy, { ...call, onBest, onOpening: startTimer }).then(resolve);
  });
  clearTimeout(timer);
  return damage(attempt) ?? attempt;
}
