// The offline algorithm of the paper cited in online.ts. Decided: a group takes only ungrouped users of its own part,
// any group of like size may be its partner, and balance is restored by the moves that cost least.
import { defineStrategy, randomOrder } from "cosplay-bench/strategy";
import { fillEvenly } from "../even-parts.js";
import { userHypergraph } from "./hypergraph.js";
import { mergeUsers } from "./merge.js";
import { ORDER_OPTION, placeOnline } from "./online.js";
import { rebalance, relocate, STEPS_PER_CLOCK_CHECK } from "./relocate.js";
import { bestPartner, firstPartner, swapGroups } from "./swap-groups.js";

export default defineStrategy({
  name: "hada-offline",
  description: "Hada et al. (2018), offline: improves hada-online's result by relocating users and swapping groups.",
  improvesExisting: false,
  respectsQos: false,
  respectsCapacity: true,
  partitions: true,
  balanced: true,
  ignores: ["minSlaves", "beta", "qos", "existing"],
  options: {
    order: ORDER_OPTION,
    passes: { type: "integer", default: 10, min: 0, description: "The most passes that relocate every user." },
    partner: {
      type: "choice",
      choices: ["first", "best"],
      default: "first",
      description: "Swap a group with the first that saves, which matches the paper, or with the one that saves most.",
    },
  },
  place(context) {
    const { problem, random, options, deadline, progress, bestSoFar } = context;
    const { graph, userCount, capacity } = problem;
    bestSoFar?.(fillEvenly(problem));
    const hypergraph = userHypergraph(problem);
    const { benefits, cutShort: unfinished } = placeOnline(hypergraph, context);
    const masters = benefits.parts;
    if (unfinished) return { masters: fillEvenly(problem, masters), cutShort: true };

    let passes = 0;
    for (let changed = true; changed && passes < options.passes; passes++) {
      bestSoFar?.(masters);
      progress((passes + 1) / (options.passes + 2));
      changed = false;
      const order = randomOrder(userCount, random);
      for (let turn = 0; turn < userCount; turn++) {
        if (turn % STEPS_PER_CLOCK_CHECK === 0 && performance.now() >= deadline) return { masters, cutShort: true };
        if (relocate(benefits, order[turn], capacity)) changed = true;
      }
    }

    bestSoFar?.(masters);
    const groups = mergeUsers(graph, masters, random);
    const choose = options.partner === "best" ? bestPartner : firstPartner;
    const { swaps, cutShort } = swapGroups(benefits, hypergraph, groups, { choose, random, deadline });
    rebalance(benefits, capacity);
    return { masters, counters: { passes, groups: groups.offsets.length - 1, groupSwaps: swaps }, cutShort };
  },
});
