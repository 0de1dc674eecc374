// The first call of a strategy includes the compiler's work, which would count against it where times are compared.

import { buildGraph } from "../../model/graph.js";
import { createRandom, randomOrder } from "../../model/numbers/random.js";
import type { Problem } from "../../model/problem.js";
import { createProblem } from "../../search/create-problem.js";
import { fairForm } from "../../search/fair-form.js";
import type { AnyStrategy } from "../../strategy/define.js";
import type { Options } from "../loading/strategy-spec.js";
import { callStrategy } from "./call-strategy.js";

const MOST_USERS = 2000;
const FRIENDSHIPS_PER_USER = 5;
const CALLS = 3;
const SECONDS_PER_CALL = 0.2;

const warmed = new Set<string>();

/** A small random problem that takes the same paths through the code. The real one would give a head start. */
function rehearsalOf(problem: Problem): Problem {
  const users = Math.min(problem.userCount, MOST_USERS);
  const { cloudCount, minSlaves, beta } = problem;
  const random = createRandom("warm-up");
  const pairs = Array.from({ length: 2 * FRIENDSHIPS_PER_USER * users }, () => Math.floor(users * random() * random()));
  const network = {
    graph: buildGraph(users, pairs),
    clouds: Array.from(problem.prices, (price) => ({ name: "", price })),
    storageCost: problem.storageCost.slice(0, users),
    trafficCost: problem.trafficCost.slice(0, users),
    preferences: Uint8Array.from(Array.from({ length: users }, () => [...randomOrder(cloudCount, random)]).flat()),
  };
  return createProblem(network, { minSlaves, beta, ...(problem.capacity && { balance: 1 }) });
}

/** Once for each strategy and set of options in this thread or process. The answers are dropped. */
export async function warmUp(strategy: AnyStrategy, options: Options, problem: Problem): Promise<void> {
  if (warmed.size === warmed.add(JSON.stringify([strategy.name, options, problem.minSlaves > 0])).size) return;
  const rehearsal = rehearsalOf(problem);
  for (let seed = 0; seed < CALLS; seed++) {
    await callStrategy(strategy, rehearsal, { options, seed, timeout: SECONDS_PER_CALL });
  }
}

/** The repair is timed too, and runs in the harness's thread. */
export function warmUpRepair(problem: Problem): void {
  if (warmed.size === warmed.add(`repair ${problem.minSlaves > 0}`).size) return;
  const rehearsal = rehearsalOf(problem);
  for (let call = 0; call < CALLS; call++) fairForm(rehearsal, new Uint8Array(rehearsal.userCount), call === 0);
}
