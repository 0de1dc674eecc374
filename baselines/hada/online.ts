// Hada, Wu and Jin, "Scalable Minimum-Cost Balanced Partitioning of Large-Scale Social Networks: Online and Offline
// Solutions", IEEE TPDS 29(7), 2018. Decided: replicas weigh storage plus traffic cost, a swap's saving is exact, and
// there are no virtual primaries, since the model's padding never costs more.
import { defineStrategy, randomOrder, type StrategyContext } from "cosplay-bench/strategy";
import { fillEvenly } from "../even-parts.js";
import { withPaidSlaves } from "../online/paid-slaves.js";
import { Benefits } from "./benefits.js";
import { followEvents } from "./follow.js";
import { type Hypergraph, userHypergraph } from "./hypergraph.js";
import { admitUsers, rebalance } from "./relocate.js";

export const ORDER_OPTION = {
  type: "choice",
  choices: ["input", "shuffled"],
  default: "input",
  description: "The order in which users arrive, where no history gives it.",
} as const;

/**
 * Under a tight capacity the first users fill a few parts that their later friends cannot join, which costs more than
 * keeping parts even. So it runs with the paper's balance too, and keeps the cheaper. If cut short, some have no part.
 */
export function placeOnline(
  hypergraph: Hypergraph,
  { problem, random, options, deadline }: StrategyContext<{ order: typeof ORDER_OPTION }>,
): { benefits: Benefits; cutShort: boolean } {
  const { userCount, cloudCount, capacity } = problem;
  const order =
    options.order === "shuffled" ? randomOrder(userCount, random) : new Int32Array(userCount).map((_, user) => user);
  const benefits = new Benefits(hypergraph, cloudCount);
  if (!admitUsers(benefits, order, capacity, deadline)) return { benefits, cutShort: true };
  if (capacity === undefined) return { benefits, cutShort: false };

  const even = new Benefits(hypergraph, cloudCount);
  if (!admitUsers(even, order, undefined, deadline)) return { benefits, cutShort: true };
  rebalance(even, capacity);
  return { benefits: even.cost() < benefits.cost() ? even : benefits, cutShort: false };
}

export default defineStrategy({
  name: "hada-online",
  description:
    "Hada et al. (2018), online: each arriving user joins the smallest part, then moves or swaps if that saves.",
  improvesExisting: false,
  respectsQos: false,
  respectsCapacity: true,
  partitions: true,
  balanced: true,
  ignores: ["minSlaves", "beta", "qos", "existing"],
  options: { order: ORDER_OPTION },
  place(context) {
    const { problem } = context;
    context.bestSoFar?.(fillEvenly(problem));
    const { benefits, cutShort } = placeOnline(userHypergraph(problem), context);
    return { masters: fillEvenly(problem, benefits.parts), cutShort };
  },
  follow: ({ service }) => withPaidSlaves(service, followEvents),
});
