// Costs as the whole numbers that partitioners take. They depend on the costs' proportions, never on their unit.
import { degree, type Graph } from "../../model/graph.js";

/** A Problem is one. For a dataset, add `cloudCount`. */
export interface WeightedGraph {
  readonly graph: Graph;
  readonly storageCost: Float64Array;
  readonly trafficCost: Float64Array;
  readonly cloudCount: number;
}

export interface SizeScale {
  /** The storage plus traffic cost that one unit of size or volume stands for; on average, if sizes were rounded. */
  readonly costPerUnit: number;
  /** The share of all cost by which sizes times `costPerUnit` miss the users' costs. 0 if they are exact. */
  readonly roundingError: number;
}

// Half of what 32 bits hold, since METIS also adds and subtracts such sums.
const LARGEST_SUM = 2 ** 30;
/** Far above the noise that a change of unit leaves in a ratio, and far below any difference that matters. */
const NOISE = 1e-11;

const costsOf = ({ storageCost, trafficCost }: WeightedGraph): Float64Array =>
  storageCost.map((cost, user) => cost + trafficCost[user]);

/** Kahan's sum, whose error does not grow with the number of users. */
function sumOf(values: Float64Array | Int32Array, weightOf: (user: number) => number = () => 1): number {
  let [sum, lost] = [0, 0];
  for (let user = 0; user < values.length; user++) {
    const term = values[user] * weightOf(user) - lost;
    lost = sum + term - sum - term;
    sum += term;
  }
  return sum;
}

/** METIS counts a size once per cloud in the volume, and gives each edge, from both ends, the weight 1 + both sizes. */
function loadOf(values: Float64Array, { graph, cloudCount }: WeightedGraph): number {
  return sumOf(values, (user) => cloudCount + 2 * degree(graph, user));
}

const budgetOf = ({ graph }: WeightedGraph): number => Math.max(0, LARGEST_SUM - 2 * graph.edgeCount);

/** The value's denominator as a fraction, by continued fractions. Infinity if it is no simple fraction. */
function denominatorOf(value: number): number {
  let [before, denominator, rest] = [0, 1, value];
  // Past this limit several fractions lie within the noise, and the unit would decide between them.
  while (Math.round(value * denominator) * denominator <= 0.1 / NOISE) {
    const numerator = value * denominator;
    if (Math.abs(numerator - Math.round(numerator)) <= NOISE * numerator) return denominator;
    rest = 1 / (rest - Math.floor(rest));
    [before, denominator] = [denominator, Math.floor(rest) * denominator + before];
  }
  return Infinity;
}

/** The least whole numbers in the costs' proportions, if they fit. Equal costs give 2, as 1 for storage and 1 for traffic. */
function exactSizes(costs: Float64Array, weighted: WeightedGraph): Int32Array | undefined {
  const least = costs.reduce((found, cost) => (cost > 0 && cost < found ? cost : found), Infinity);
  const ratios = costs.map((cost) => cost / least);
  const most = Math.min(LARGEST_SUM, (budgetOf(weighted) / loadOf(ratios, weighted)) * (1 + NOISE));
  let leastSize = most >= 2 && ratios.every((ratio) => ratio <= 1 + NOISE) ? 2 : 1;
  for (const ratio of ratios) {
    leastSize *= denominatorOf(ratio * leastSize);
    if (!(leastSize <= most)) return undefined;
  }
  return new Int32Array(ratios.map((ratio) => Math.round(ratio * leastSize)));
}

/** Rounds costs that were scaled to a mean of `meanSize`, or to the highest mean whose sums fit. */
function roundedSizes(costs: Float64Array, weighted: WeightedGraph, meanSize: number): Int32Array {
  const { graph, cloudCount } = weighted;
  const [total, load, budget] = [sumOf(costs), loadOf(costs, weighted), budgetOf(weighted)];
  // Rounding up adds less than 1 to each size. Where there is no room for that, round down.
  const room = budget - cloudCount * graph.userCount - 4 * graph.edgeCount;
  const isCramped = room < budget / 2;
  const sizeOfAll = Math.min(meanSize * graph.userCount, (total / load) * (isCramped ? budget : room));
  return new Int32Array(
    costs.map((cost) => {
      // Simple costs often land on a half, or a whole. The nudge puts them on one side of it in every unit.
      const size = (cost / total) * sizeOfAll * (1 + NOISE);
      return isCramped ? Math.floor(size) : Math.max(Math.sign(cost), Math.round(size));
    }),
  );
}

/** For hypergraph partitioners, which should solve the true problem: exact if possible, and else as fine as fits. */
export function netWeights(weighted: WeightedGraph): Int32Array {
  const costs = costsOf(weighted);
  return exactSizes(costs, weighted) ?? roundedSizes(costs, weighted, Infinity);
}

/**
 * For METIS, which finds cheaper partitions from coarse sizes than from exact ones, and the more so in a small graph.
 * docs/reference/graph-files.md has the measurements behind the default mean. Exact sizes are kept where they are about as coarse.
 */
export function vertexSizes(weighted: WeightedGraph, meanSize?: number): Int32Array {
  const costs = costsOf(weighted);
  if (costs.every((cost) => cost === 0)) return new Int32Array(costs.length);
  if (meanSize !== undefined) return roundedSizes(costs, weighted, meanSize);
  const bestMean = Math.max(1, Math.sqrt(costs.length) / 30);
  const exact = exactSizes(costs, weighted);
  const isCoarse = exact !== undefined && sumOf(exact) <= (bestMean + 2) * costs.length;
  return isCoarse ? exact : roundedSizes(costs, weighted, bestMean);
}

export function sizeScaleOf(sizes: Int32Array, weighted: WeightedGraph): SizeScale {
  const costs = costsOf(weighted);
  // A user counts as often as she can have replicas, since a volume is mostly made of the well connected.
  const reach = (user: number): number => Math.min(weighted.cloudCount, 1 + degree(weighted.graph, user));
  const units = sumOf(sizes, reach);
  const costPerUnit = units === 0 ? 0 : sumOf(costs, reach) / units;
  const missed = sumOf(costs.map((cost, user) => Math.abs(sizes[user] * costPerUnit - cost))) / sumOf(costs);
  return {
    costPerUnit: Number(costPerUnit.toPrecision(12)),
    roundingError: missed > 2 * NOISE ? Number(missed.toPrecision(2)) : 0,
  };
}
