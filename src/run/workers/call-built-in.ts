// The harness's side of `runBuiltIn`.
import { InputError } from "../../errors.js";
import type { Problem } from "../../model/problem.js";
import { type BuiltInAnswer, CALL_BUILT_IN } from "../../strategy/built-in.js";
import type { StrategyContext } from "../../strategy/contract.js";
import { TIME_LIMIT } from "../../strategy/deadline.js";
import { BASELINES } from "../loading/baselines.js";
import { parseStrategySpec, resolveOptions } from "../loading/strategy-spec.js";
import { placeWith } from "./place-with.js";

/** `onLoaded` is told the seconds that loading took, which are no strategy's work. */
export async function callBuiltIn(
  caller: Pick<StrategyContext, "random" | "deadline" | "cores"> & Partial<StrategyContext>,
  spec: string,
  problem: Problem,
  onLoaded: (seconds: number) => void,
): Promise<BuiltInAnswer> {
  const { target, given } = parseStrategySpec(String(spec));
  if (!Object.hasOwn(BASELINES, target)) {
    const cure = `Give one of ${Object.keys(BASELINES).join(", ")}.`;
    throw new InputError(`There is no built-in strategy "${target}".`, { cure });
  }
  const before = performance.now();
  const strategy = (await BASELINES[target]()).default;
  onLoaded((performance.now() - before) / 1000);
  const result = await placeWith(strategy, {
    ...{ [TIME_LIMIT]: Object(caller)[TIME_LIMIT], [CALL_BUILT_IN]: Object(caller)[CALL_BUILT_IN] },
    problem,
    random: caller.random,
    options: resolveOptions(target, strategy.options ?? {}, given) as never,
    // A run counts as heeding its deadline only if that is read.
    get deadline(): number {
      return caller.deadline;
    },
    cores: caller.cores,
    // Its placements are the caller's answers only if they are for the caller's problem.
    bestSoFar: problem === caller.problem && !strategy.partitions ? caller.bestSoFar : undefined,
    progress(): void {},
  });
  const { masters, slaves, counters = {} } = "masters" in result ? result : { masters: result, slaves: undefined };
  return { masters: Uint8Array.from(masters), ...(slaves instanceof Uint8Array && { slaves }), counters };
}
