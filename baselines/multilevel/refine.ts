import { portableMath, type Random } from "cosplay-bench/strategy";
import type { Balance } from "./balance.js";
import type { Gains } from "./gains.js";

const LEARNING_RATE = 0.7;
// A loss of this many temperatures is as good as never accepted, and not worth a random number.
const HOPELESS = 8;
const LEAST_GAIN = 1e-9;

export interface Cooling {
  readonly sweeps: number;
  readonly temperature: number;
  readonly deadline: number;
}

/** Offers each node its best move at the parts' prices, accepting losses less and less. Returns the moves made. */
export function anneal(gains: Gains, users: Int32Array, balance: Balance, cooling: Cooling, random: Random): number {
  const { parts, sums } = gains;
  const { prices, loads } = balance;
  const partCount = prices.length;
  let moves = 0;
  for (let sweep = 1; sweep <= cooling.sweeps && performance.now() < cooling.deadline; sweep++) {
    const temperature = cooling.temperature * (1 - sweep / cooling.sweeps);
    for (let node = 0, row = 0; node < parts.length; node++, row += partCount + 1) {
      const from = parts[node];
      const size = users[node];
      let to = from;
      let least = Number.POSITIVE_INFINITY;
      for (let part = 0; part < partCount; part++) {
        const added = sums[row + part] + size * prices[part];
        if (added >= least || part === from) continue;
        least = added;
        to = part;
      }
      if (sums[row + partCount] + size * prices[from] - least <= -HOPELESS * temperature) continue;
      // A heavy node changes the prices by its own move, so they are taken halfway.
      const toll = balance.priceAt(to, loads[to] + size / 2) - balance.priceAt(from, loads[from] - size / 2);
      const gain = sums[row + partCount] - sums[row + to] - size * toll;
      if (gain <= LEAST_GAIN && !(random() < portableMath.exp(gain / temperature))) continue;
      gains.move(node, to);
      balance.shift(size, from, to);
      moves++;
    }
    balance.learn(LEARNING_RATE);
  }
  return moves;
}

/** On the finest level: brings every part within the limits, cheapest moves first. */
export function rebalance(gains: Gains, balance: Balance): void {
  const { parts } = gains;
  const losses = new Float64Array(parts.length);
  for (let excess = balance.totalExcess(); excess > 0; excess = balance.totalExcess()) {
    const lossOf = (node: number): number => -gainOf(gains, node, bestMove(gains, balance, node, 1));
    for (let node = 0; node < parts.length; node++) losses[node] = lossOf(node);
    const sorted = losses.filter((loss) => loss < Number.POSITIVE_INFINITY).sort();
    const limit = sorted[Math.min(excess, sorted.length) - 1];
    for (let node = 0; node < parts.length; node++) {
      if (losses[node] <= limit && lossOf(node) <= limit)
        moveUser(gains, balance, node, bestMove(gains, balance, node, 1));
    }
  }
}

/** On the finest level: makes every move that gains and keeps within the limits. */
export function descend(gains: Gains, balance: Balance, deadline: number): void {
  for (let improved = true; improved && performance.now() < deadline; ) {
    improved = false;
    for (let node = 0; node < gains.parts.length; node++) {
      const to = bestMove(gains, balance, node, 0);
      if (gainOf(gains, node, to) <= LEAST_GAIN) continue;
      moveUser(gains, balance, node, to);
      improved = true;
    }
  }
}

/** The best part for a user among those that lower the total excess by at least `relief`; −1 if there is none. */
function bestMove({ parts, sums }: Gains, balance: Balance, node: number, relief: number): number {
  const { loads, limits } = balance;
  const from = parts[node];
  if (loads[from] <= limits.min) return -1;
  const row = node * (limits.partCount + 1);
  const anyWillDo = relief === 0 || loads[from] > limits.max[from];
  let best = -1;
  for (let part = 0; part < limits.partCount; part++) {
    if (part === from || loads[part] >= (anyWillDo ? limits.max[part] : limits.min)) continue;
    if (best < 0 || sums[row + part] < sums[row + best]) best = part;
  }
  return best;
}

function gainOf({ parts, sums }: Gains, node: number, to: number): number {
  const stride = sums.length / parts.length;
  return to < 0 ? Number.NEGATIVE_INFINITY : sums[(node + 1) * stride - 1] - sums[node * stride + to];
}

function moveUser(gains: Gains, balance: Balance, node: number, to: number): void {
  balance.shift(1, gains.parts[node], to);
  gains.move(node, to);
}
