// Lets a strategy call a built-in one.
import { InputError } from "../errors.js";
import type { Problem } from "../model/problem.js";
import type { Counters, OptionSpecs, StrategyContext } from "./contract.js";
import type { FollowContext } from "./online.js";

export interface BuiltInAnswer {
  /** A partitioner's are its parts, which `repairAnswer(problem, masters, true)` maps to clouds and repairs. */
  readonly masters: Uint8Array;
  /** Where it chose its own, flat as `Placement.held` is. */
  readonly slaves?: Uint8Array;
  readonly counters: Counters;
}

export type BuiltInCaller = (strategy: string, problem: Problem) => Promise<BuiltInAnswer>;

/** On a strategy's context. Registered, since a plug-in may hold another copy of this module. */
export const CALL_BUILT_IN = Symbol.for("cosplay-bench.callBuiltIn");

/**
 * Runs a built-in strategy, such as "priced:effort=quick", on the caller's clock and with its random numbers.
 * To have it go on from your own masters, give `{ ...problem, start }`. An online caller gives `service.present().problem`.
 */
export async function runBuiltIn<Specs extends OptionSpecs>(
  context: StrategyContext<Specs> | FollowContext<Specs>,
  strategy: string,
  problem: Problem = Object(context).problem,
): Promise<BuiltInAnswer> {
  if (problem === undefined)
    throw new InputError("runBuiltIn needs a problem.", { cure: "In follow(), give it service.present().problem." });
  const call: BuiltInCaller | undefined = Object(context)[CALL_BUILT_IN];
  if (call) return call(strategy, problem);
  throw new InputError("runBuiltIn needs the context that the harness gave to place() or follow().", {
    cure: "Pass that on whole, or as { ...context }.",
  });
}
