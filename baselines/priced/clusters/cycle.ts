// Single moves cannot shift a tight community. So users are gathered into ever larger clusters, and each level is annealed
// on the true priced cost, from the coarsest down.
import { type Problem, type Random, randomOrder, tiersOf } from "cosplay-bench/strategy";
import { cluster } from "../../multilevel/cluster.js";
import { contract } from "../../multilevel/contract.js";
import { finestLevel, type Level, levelByReads } from "../../multilevel/level.js";
import { ADJUSTMENTS_PER_SWEEP, type Cooling, temperatureAt } from "../anneal.js";
import { drawChoice } from "../heat-bath.js";
import { type Prices, pricesFor } from "../prices.js";
import { SteadyPrices } from "../steady-prices.js";
import { bestClouds } from "./best-clouds.js";
import { ClusterState } from "./cluster-state.js";
import { type CoarseProblem, contractProblem, finestProblem, rowCountsOf } from "./coarse-problem.js";

/** The size limit of a cluster grows by this factor from level to level, up to this share of an even part. */
const GROWTH = 4;
const LARGEST_SHARE = 1 / 6;
/** A level with more than this share of the nodes before it is not worth its time. */
const LEAST_SHRINKAGE = 0.8;
/** A level that needs more counts of users by cloud and row is passed through. */
const MOST_ROW_COUNTS = 2e7;

/** In typical replica costs, for a user on a cloud where QoS lets no master be. She must move again on her own. */
const STRAY_COST = 3;
const MOST_SWEEPS = 400;
/** Without a placement to start from, luck decides more than length, so the sweeps are dealt to this many tries. */
const FRESH_TRIES = 2;

interface Tier {
  readonly coarse: CoarseProblem;
  /** Of each user. */
  readonly nodeOf: Int32Array;
}

/** Masters that may miss the requirement, and the prices that they were annealed at. */
interface Descent {
  readonly masters: Uint8Array;
  readonly prices: Prices;
  /** With the price of what they miss, but for a constant. */
  readonly cost: number;
}

/** The coarsest first. With `masters`, no cluster spans two clouds. */
function coarsen(problem: Problem, random: Random, masters?: Uint8Array): Tier[] {
  const { userCount, cloudCount } = problem;
  const largest = (userCount / cloudCount) * LARGEST_SHARE;
  const tiers: Tier[] = [];
  let level: Level = levelByReads(problem) ?? { ...finestLevel(problem, "volume"), hypergraph: undefined };
  let tier: Tier = { coarse: finestProblem(problem), nodeOf: new Int32Array(userCount).map((_, user) => user) };
  for (let size = 1; size < largest; ) {
    size = Math.min(largest, size * GROWTH);
    const clustering = cluster(level, size, random, masters && cloudsOf(tier, masters));
    if (clustering.count > LEAST_SHRINKAGE * level.users.length) continue;
    level = contract(level, clustering);
    tier = {
      coarse: contractProblem(tier.coarse, clustering),
      nodeOf: tier.nodeOf.map((node) => clustering.clusterOf[node]),
    };
    if (clustering.count * cloudCount * cloudCount <= MOST_ROW_COUNTS) tiers.unshift(tier);
  }
  return tiers;
}

function cloudsOf({ coarse, nodeOf }: Tier, masters: Uint8Array): Uint8Array {
  const clouds = new Uint8Array(coarse.users.length);
  for (let user = 0; user < masters.length; user++) clouds[nodeOf[user]] = masters[user];
  return clouds;
}

/** Each cluster starts on the cloud of one of its users. The temperature is scaled to their size. It changes the prices. */
function annealClusters(
  problem: Problem,
  tier: Tier,
  { masters, prices }: Descent,
  cooling: Cooling,
  random: Random,
): Descent {
  const { userCount, cloudCount } = problem;
  const { users } = tier.coarse;
  const rowCount = prices.qos.atRank.length;
  const last = rowCount - 1;
  const rowCounts = rowCountsOf(problem, tier.nodeOf, users.length, rowCount);
  const state = new ClusterState(tier.coarse, cloudsOf(tier, masters), cloudCount);
  const { clouds } = state;
  const [within, loads] = [new Int32Array(rowCount), new Int32Array(cloudCount)];
  const count = (node: number, sign: number): void => {
    loads[clouds[node]] += sign * users[node];
    for (let row = 0, at = (node * cloudCount + clouds[node]) * rowCount; row < rowCount; row++)
      within[row] += sign * rowCounts[at++];
  };
  for (let node = 0; node < users.length; node++) count(node, 1);
  const steady = new SteadyPrices(problem, prices, cooling.unit, within, loads);
  const strayCost = STRAY_COST * cooling.unit;
  const worths = new Float64Array(cloudCount);

  // Prices rise in a line, so a cluster pays those of halfway.
  const appraise = (node: number): void => {
    const size = users[node];
    const here = clouds[node];
    const own = (node * cloudCount + here) * rowCount;
    const relief = size * steady.cloudPrice(here, -size / 2);
    for (let cloud = 0, first = node * cloudCount * rowCount; cloud < cloudCount; cloud++, first += rowCount) {
      let worth = state.saving(node, cloud) + relief - size * steady.cloudPrice(cloud, size / 2);
      for (let row = 0; row < last; row++) {
        const entering = rowCounts[first + row] - rowCounts[own + row];
        if (entering !== 0) worth += entering * steady.rowPrice(row, entering / 2);
      }
      worths[cloud] = cloud === here ? 0 : worth + strayCost * (rowCounts[first + last] - rowCounts[own + last]);
    }
  };

  const order = randomOrder(users.length, random);
  const perSettlement = Math.ceil(users.length / ADJUSTMENTS_PER_SWEEP);
  for (let sweep = 0; sweep < cooling.sweeps && performance.now() < cooling.deadline; sweep++) {
    const temperature = temperatureAt(sweep, cooling) * Math.sqrt(userCount / users.length);
    steady.stiffen((sweep + 1) / cooling.sweeps);
    for (let at = 0; at < order.length; at++) {
      const node = order[at];
      appraise(node);
      const cloud = drawChoice(worths, temperature, random);
      if (cloud !== clouds[node]) {
        count(node, -1);
        state.move(node, cloud);
        count(node, 1);
      }
      if ((at + 1) % perSettlement === 0) steady.settle();
    }
  }
  const { minUsers } = tiersOf(problem).qos;
  let cost = state.cost() - strayCost * within[last];
  for (let row = 0; row < last; row++) cost += prices.qos.multipliers[row] * (minUsers[row] - within[row]);
  for (const [cloud, limit] of problem.capacity?.entries() ?? [])
    cost += prices.capacity.atCloud[cloud] * (loads[cloud] - limit);

  const worth = (row: number, more: number): number => (row < last ? steady.rowPrice(row, more) : strayCost);
  const cloudOf = bestClouds(problem, tier.coarse, clouds, { count: rowCount, within: rowCounts, worth });
  for (const [part, price] of prices.capacity.atCloud.slice().entries()) prices.capacity.atCloud[cloudOf[part]] = price;
  return { masters: masters.map((_, user) => cloudOf[clouds[tier.nodeOf[user]]]), prices, cost };
}

/**
 * Anneals clusters from the coarsest level down. Those of a placement keep within their clouds, and start there. Each
 * level gets as many visits as `cooling.sweeps` sweeps of the users would make.
 */
export function clusterCycle(
  problem: Problem,
  from: Pick<Descent, "masters" | "prices"> | undefined,
  cooling: Cooling,
  random: Random,
): Descent {
  const tiers = coarsen(problem, random, from?.masters);
  const tries = from ? 1 : FRESH_TRIES;
  const descend = (): Descent =>
    tiers.reduce(
      (now, tier) => {
        const sweeps = Math.min(MOST_SWEEPS, (cooling.sweeps * problem.userCount) / tier.coarse.users.length);
        return annealClusters(problem, tier, now, { ...cooling, sweeps: Math.ceil(sweeps / tries) }, random);
      },
      { masters: from?.masters ?? problem.start, prices: pricesFor(problem, from?.prices), cost: 0 },
    );
  return Array.from({ length: tries }, descend).reduce((best, other) => (other.cost < best.cost ? other : best));
}
