// A multilevel partitioner in the manner of METIS (Karypis and Kumar, 1998), for communication volume.
import { defineStrategy, renumberByDegree } from "cosplay-bench/strategy";
import { balanceLimits } from "./balance.js";
import { coarsen } from "./coarsen.js";
import { finestLevel, levelByReads } from "./level.js";
import { EFFORTS, partition } from "./partition.js";

export default defineStrategy({
  name: "multilevel",
  description: "METIS-style partitioner: coarsens, partitions, and refines while uncoarsening. It ignores QoS.",
  improvesExisting: false,
  respectsQos: false,
  partitions: true,
  ignores: ["minSlaves", "beta", "qos", "existing"],
  options: {
    objective: {
      type: "choice",
      choices: ["volume", "cut"],
      default: "volume",
      description: "Minimize communication volume, weighted by storage plus traffic cost, or the number of cut edges.",
    },
    imbalance: {
      type: "number",
      default: 0.03,
      min: 0,
      max: 1,
      description: "How far a part's number of users may lie from an even share. A capacity takes its place.",
    },
    effort: {
      type: "choice",
      choices: ["standard", "thorough"],
      default: "standard",
      description: "How long to refine, and from how hot.",
    },
    byReads: {
      type: "boolean",
      default: true,
      description: "Where reads have a cost, cut the graph that they weigh, in place of the objective.",
    },
  },
  place({ problem: original, random, options, deadline, bestSoFar }) {
    const { userCount, cloudCount, capacity } = original;
    if (cloudCount === 1) return new Uint8Array(userCount);
    bestSoFar?.(new Uint8Array(userCount).map((_, user) => user % cloudCount));
    const { problem, restore } = renumberByDegree(original, random);
    const hierarchy = coarsen(
      (options.byReads && levelByReads(problem)) || finestLevel(problem, options.objective),
      cloudCount,
      random,
    );
    const levels = hierarchy.length;
    const { parts, moves } = partition(
      hierarchy,
      capacity === undefined
        ? balanceLimits(userCount, cloudCount, options.imbalance)
        : { partCount: cloudCount, min: 0, max: Int32Array.from(capacity) },
      EFFORTS[options.effort],
      deadline,
      random,
    );
    return { masters: restore(parts), counters: { levels, moves } };
  },
});
