// Where one placement is wanted, an online strategy hears the graph's friendships in random order, as SPAR does in the
// paper. They fill one period, along with any reads. A second period then opens, and the placement after that is its answer.
import { lastingFriendships } from "../../data/history/from-spans.js";
import type { Network } from "../../model/dataset.js";
import { type Random, randomOrder } from "../../model/numbers/random.js";
import type { Problem } from "../../model/problem.js";
import { BEFRIEND, Events, type History, JOIN, PERIOD } from "../../model/replay/history.js";
import { type ReplayScenario, replayScenarioOf } from "../../model/replay/scenario.js";
import { resolveSettings } from "../../model/settings/resolve-settings.js";
import { termsOf } from "../../model/settings/terms.js";
import type { Counters, StrategyContext, StrategyResult } from "../../strategy/contract.js";
import type { AnyStrategy } from "../../strategy/define.js";
import { Following } from "./following.js";

/** A user joins with her first friendship or read, and those who have none come last. */
function shuffledHistory({ graph, userCount, reads }: Problem, random: Random): History {
  const { pairs } = lastingFriendships(graph);
  const readCount = reads?.readers.length ?? 0;
  const owners = new Int32Array(readCount);
  for (let owner = 0; reads && owner < userCount; owner++)
    owners.fill(owner, reads.offsets[owner], reads.offsets[owner + 1]);
  const timed = {
    pairs: new Int32Array(2 * readCount),
    times: new Float64Array(readCount),
    counts: new Float64Array(readCount),
  };
  const events = new Events(2 + userCount + graph.edgeCount);
  const [arrivals, numbers] = [new Int32Array(userCount), new Int32Array(userCount).fill(-1)];
  let [time, arrived, row] = [0, 0, 0];
  const numberOf = (user: number): number => {
    if (numbers[user] >= 0) return numbers[user];
    events.add(JOIN, time, arrived);
    arrivals[arrived] = user;
    numbers[user] = arrived++;
    return numbers[user];
  };

  events.add(PERIOD, 0);
  const order = randomOrder(graph.edgeCount + readCount, random);
  for (let turn = 0; turn < order.length; turn++) {
    time = turn / (order.length + 1);
    const [item, read] = [order[turn], order[turn] - graph.edgeCount];
    if (reads && read >= 0) {
      timed.pairs[2 * row] = numberOf(reads.readers[read]);
      timed.pairs[2 * row + 1] = numberOf(owners[read]);
      timed.counts[row] = reads.counts[read];
      timed.times[row++] = time;
      continue;
    }
    const first = random() < 0.5 ? 0 : 1;
    events.add(BEFRIEND, time, numberOf(pairs[2 * item + first]), numberOf(pairs[2 * item + 1 - first]));
  }
  time = order.length / (order.length + 1);
  for (let user = 0; user < userCount; user++) numberOf(user);
  events.add(PERIOD, 1);
  return { events, arrivals, bounds: Float64Array.of(0, 1, 2), reads: reads && timed };
}

/** Each user arrives where `problem.start` has her. */
function scenarioOf(problem: Problem, random: Random, fair?: boolean): ReplayScenario {
  const { graph, storageCost, trafficCost, preferences, capacity, latency, qos, minSlaves, beta } = problem;
  const clouds = Array.from(problem.prices, (price, at) => ({
    name: `cloud ${at}`,
    price,
    maxMasters: capacity?.[at],
  }));
  // Any latency within a tier's limit gives the same requirement.
  const latencies =
    latency && Float32Array.from(latency.tiers, (tier) => latency.targets[tier]?.milliseconds ?? Infinity);
  const network: Network = { graph, clouds, storageCost, trafficCost, preferences, latencies };
  const requirement = latency ? { latency: latency.targets } : { qosLower: qos.lower, qosUpper: qos.upper };
  const settings = resolveSettings({ ...requirement, minSlaves, readCost: problem.reads?.cost }, clouds.length);
  const history = shuffledHistory(problem, random);
  return replayScenarioOf(
    network,
    history,
    { ...settings, beta, ...termsOf({ fair }) },
    { today: { masters: problem.start } },
  );
}

export async function followInRandomOrder(
  strategy: AnyStrategy,
  context: StrategyContext,
  fair?: boolean,
): Promise<StrategyResult> {
  const { problem } = context;
  const { userCount, cloudCount } = problem;
  const following = new Following(scenarioOf(problem, context.random, fair));
  const { ledger, moves, stage } = following;
  const counters = await following.play(strategy, context, {
    // What the last arrivals have broken is not the strategy's doing, unless it has broken the requirement itself.
    repairs: () => !ledger.compliance.hasOverstepped,
    afterPeriod: (share) => context.progress?.(share),
  });
  const masters = new Uint8Array(userCount);
  const slaves = moves.hasChosenSlaves ? new Uint8Array(userCount * cloudCount) : undefined;
  for (const [number, user] of stage.scenario.history.arrivals.entries()) {
    masters[user] = ledger.settled.masters[number];
    slaves?.set(ledger.settled.held.subarray(number * cloudCount, (number + 1) * cloudCount), user * cloudCount);
  }
  return { masters, ...(slaves && { slaves }), counters: counters as Counters };
}
