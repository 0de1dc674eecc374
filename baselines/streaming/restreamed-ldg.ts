// Nishimura and Ugander, "Restreaming Graph Partitioning: Simple Versatile Algorithms for Advanced Balancing", KDD 2013.
// Decided: as for ldg, with one order for all passes.
import { defineStrategy, randomOrder } from "cosplay-bench/strategy";
import { linearScore, partLimits, stream } from "./stream.js";

export default defineStrategy({
  name: "restreamed-ldg",
  description: "Restreaming (Nishimura and Ugander, 2013): passes of ldg, each seeing where the last put everyone.",
  improvesExisting: false,
  respectsQos: false,
  respectsCapacity: true,
  partitions: true,
  balanced: true,
  ignores: ["minSlaves", "beta", "qos", "existing"],
  options: {
    passes: { type: "integer", default: 10, min: 1, description: "How many times the users are streamed." },
  },
  place({ problem, random, options, deadline, progress, bestSoFar }) {
    const order = randomOrder(problem.userCount, random);
    const limits = partLimits(problem);
    const masters = stream(problem.graph, order, limits, linearScore);
    let passes = 1;
    for (; passes < options.passes && performance.now() < deadline; passes++) {
      bestSoFar?.(masters);
      progress(passes / options.passes);
      stream(problem.graph, order, limits, linearScore, masters);
    }
    return { masters, counters: { passes }, cutShort: passes < options.passes };
  },
});
