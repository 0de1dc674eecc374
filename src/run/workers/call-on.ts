import type { Problem } from "../../model/problem.js";
import type { ReplayScenario } from "../../model/replay/scenario.js";
import type { AnyStrategy } from "../../strategy/define.js";
import { type Attempt, type Call, callStrategy } from "./call-strategy.js";

/** What a strategy is run on: one problem, or a history. */
export type Subject = Problem | ReplayScenario;

/** Never throws. */
export async function callOn(strategy: AnyStrategy, subject: Subject, call: Call): Promise<Attempt> {
  if (!("history" in subject)) return callStrategy(strategy, subject, call);
  return (await import("./call-follower.js")).callFollower(strategy, subject, call);
}
