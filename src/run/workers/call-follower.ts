// Calls and times an online strategy on a history. It has the time limit anew in each period, as a periodic one has.
import { createRandom } from "../../model/numbers/random.js";
import type { ReplayScenario } from "../../model/replay/scenario.js";
import { type BuiltInCaller, CALL_BUILT_IN } from "../../strategy/built-in.js";
import { graceAfter, startClock, TIME_LIMIT } from "../../strategy/deadline.js";
import type { AnyStrategy } from "../../strategy/define.js";
import { Following, type Host } from "../replay/following.js";
import { callBuiltIn } from "./call-built-in.js";
import { type Attempt, type Call, failure, thrownFailure, timedOut } from "./call-strategy.js";
import { checkCounters } from "./check-answer.js";

export async function callFollower(strategy: AnyStrategy, scenario: ReplayScenario, call: Call): Promise<Attempt> {
  const { timeout, seed } = call;
  const random = createRandom("run", seed);
  const following = new Following(scenario, call.costs);
  const whole = startClock();
  let clock = startClock(timeout);
  let [discounted, readDeadline] = [0, false];
  const cutShortIn: number[] = [];
  const discount = (seconds: number): void => {
    discounted += seconds;
  };
  const builtIn: BuiltInCaller = (spec, problem) => callBuiltIn(host, spec, problem, discount);
  const host: Host = {
    ...{ [TIME_LIMIT]: timeout, [CALL_BUILT_IN]: builtIn },
    random,
    options: { ...call.options } as never,
    get deadline(): number {
      readDeadline = true;
      return clock.deadline;
    },
    cores: call.cores ?? (() => 1),
  };
  const isLate = (): boolean =>
    timeout !== undefined && clock.seconds() > timeout + (readDeadline ? graceAfter(timeout) : 0);
  const afterPeriod = (share: number): void => {
    if (isLate()) throw new Error("The period's time limit has passed.");
    if (readDeadline && clock.marks().cutShort) cutShortIn.push(following.stage.replay.period);
    call.onProgress?.(share);
    call.onOpening?.();
    clock = startClock(timeout);
  };
  const seconds = (): number => Math.max(0, whole.seconds() - discounted);
  try {
    const counted = checkCounters(
      await following.play(strategy, host, { afterPeriod, repairs: () => call.fair === true }),
    );
    if (typeof counted === "string") return failure(counted, seconds());
    return {
      status: "ok",
      masters: new Uint8Array(0),
      moves: following.moves.list.copy(),
      ...counted,
      seconds: seconds(),
      ...(cutShortIn.length > 0 && { cutShort: true, cutShortIn }),
      readDeadline,
      usedSeed: random() !== createRandom("run", seed)(),
    };
  } catch (error) {
    const failed = isLate() ? timedOut(timeout as number) : thrownFailure(error, seconds());
    const sofar = { period: Math.max(0, following.stage.replay.period), moves: following.moves.list.copy() };
    return failed.status === "failed" ? { ...failed, ...sofar } : failed;
  }
}
