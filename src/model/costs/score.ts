import type { Network } from "../dataset.js";
import { type Problem, poseProblem } from "../problem.js";
import { type Load, mastersPerCloud, satisfiesCapacity } from "../requirements/capacity.js";
import type { Feasibility } from "../requirements/feasibility.js";
import { satisfiesQos, tiersOf, usersWithinRank } from "../requirements/qos.js";
import { type Placement, placeReplicas } from "../slaves/replicas.js";
import { billReads } from "../slaves/selective.js";
import { type BilledProblem, billedProblem, sumOfItems } from "./charges.js";
import { UnitPrices } from "./replica-price.js";

export interface Cost {
  readonly storage: number;
  readonly traffic: number;
  readonly redistribution: number;
  /** Of remote reads, where those have a cost. */
  readonly reads?: number;
  readonly total: number;
}

export const COST_PARTS = ["storage", "traffic", "redistribution", "reads", "total"] as const;

/** A ratio is absent where its divisor is 0. */
export type NormalizedCost = Partial<Cost>;

export interface SlaveCounts {
  readonly total: number;
  readonly perUser: number;
  /** Per user, beyond the required minimum. */
  readonly beyondMinimum: number;
}

export interface Score extends Feasibility {
  readonly cost: Cost;
  /** Entry k is the share of users whose master is on one of their k + 1 most preferred clouds. */
  readonly qos: number[];
  readonly slaves: SlaveCounts;
  readonly load?: Load;
  /** Where reads have a cost: the share that are served locally. */
  readonly localReads?: number;
}

export function feasibilityOf(
  problem: Parameters<typeof tiersOf>[0] & Pick<Problem, "cloudCount" | "capacity">,
  masters: Uint8Array,
): Required<Feasibility> {
  const { cloudCount, capacity } = problem;
  return {
    meetsQos: satisfiesQos(tiersOf(problem), cloudCount, masters),
    meetsCapacity: capacity === undefined || satisfiesCapacity(capacity, mastersPerCloud(masters, cloudCount)),
  };
}

/** Scores masters with the slaves that follow from them. The total includes redistribution. */
export function scorePlacement(problem: Problem, masters: Uint8Array): Score {
  return scoreReplicas(problem, placeReplicas(problem, masters));
}

/** Scores a placement as it stands, whether its slaves are needed or not. */
export function scoreReplicas(problem: BilledProblem, placement: Placement): Score {
  const { masters, held } = placement;
  const { userCount, cloudCount, storageCost, trafficCost, prices } = problem;
  const { masters: mastersBefore, held: heldBefore } = problem.existing;
  const unit = new UnitPrices(prices);
  let storage = 0;
  let traffic = 0;
  let copied = 0;
  const replicas = new Int32Array(cloudCount);
  for (let user = 0, at = 0; user < userCount; user++) {
    let newPrice = 0;
    for (let cloud = 0; cloud < cloudCount; cloud++, at++) {
      replicas[cloud] += held[at];
      newPrice += (held[at] & ~heldBefore[at]) * unit.toSend(mastersBefore[user], cloud);
    }
    storage += storageCost[user] * unit.toStoreAll(held, user);
    traffic += trafficCost[user] * unit.toUpdateAll(held, user, masters[user]);
    copied += storageCost[user] * newPrice;
  }

  const withinRank = usersWithinRank(problem.ranks, cloudCount, masters);
  const slaves = replicas.reduce((sum, count) => sum + count, 0) - userCount;
  const loads = mastersPerCloud(masters, cloudCount);
  const reads = problem.reads && billReads(problem.reads, masters, held);
  const { reads: remote, ...parts } = problem.tariff
    ? sumOfItems(problem, problem.existing, placement)
    : { storage, traffic, redistribution: problem.beta * copied, reads: reads?.cost };
  return {
    cost: chargeRedistribution({ ...parts, ...(reads && { reads: remote }), total: 0 }, true),
    ...(reads && { localReads: reads.local }),
    qos: Array.from(withinRank, (users) => users / userCount),
    ...feasibilityOf(problem, masters),
    slaves: {
      total: slaves,
      perUser: slaves / userCount,
      beyondMinimum: (slaves - problem.minSlaves * userCount) / userCount,
    },
    load: { masters: [...loads], replicas: [...replicas], largestShare: Math.max(...loads) / userCount },
  };
}

export const runningCost = ({ storage, traffic, reads = 0 }: Cost): number => storage + traffic + reads;

/** The same cost with a total that does or does not include redistribution. */
export function chargeRedistribution(cost: Cost, charged: boolean): Cost {
  return { ...cost, total: runningCost(cost) + (charged ? cost.redistribution : 0) };
}

/** Greedy's bill with no minimum of slaves: the divisor of every normalized cost. */
export function standardCost(network: Network): Cost {
  const problem = poseProblem(network);
  return scoreReplicas(billedProblem(network, problem, {}), problem.existing).cost;
}

export function normalizeCost(cost: Cost, standard: Cost): NormalizedCost {
  return {
    ...(standard.storage > 0 && { storage: cost.storage / standard.storage }),
    ...(standard.traffic > 0 && {
      traffic: cost.traffic / standard.traffic,
      redistribution: cost.redistribution / standard.traffic,
      ...(cost.reads !== undefined && { reads: cost.reads / standard.traffic }),
    }),
    ...(standard.total > 0 && { total: cost.total / standard.total }),
  };
}
