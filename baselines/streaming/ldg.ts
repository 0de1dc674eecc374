// Stanton and Kliot, "Streaming Graph Partitioning for Large Distributed Graphs", KDD 2012.
// Decided: users come in random order, a part holds ⌈n/N⌉ of them, and ties go to the smaller part.
import { defineStrategy, randomOrder } from "cosplay-bench/strategy";
import { withPaidSlaves } from "../online/paid-slaves.js";
import { followStream } from "./follow.js";
import { linearScore, partLimits, stream } from "./stream.js";

export default defineStrategy({
  name: "ldg",
  description:
    "Linear deterministic greedy (Stanton and Kliot, 2012): places each user once, weighing friends by the room left.",
  improvesExisting: false,
  respectsQos: false,
  respectsCapacity: true,
  partitions: true,
  balanced: true,
  ignores: ["minSlaves", "beta", "qos", "existing"],
  place: ({ problem, random }) =>
    stream(problem.graph, randomOrder(problem.userCount, random), partLimits(problem), linearScore),
  follow: ({ service }) => withPaidSlaves(service, (own) => followStream(own, () => linearScore)),
});
