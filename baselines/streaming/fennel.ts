// Tsourakakis, Gkantsidis, Radunović and Vojnović, "FENNEL: Streaming Graph Partitioning for Massive Scale Graphs",
// WSDM 2014. Decided: users come in random order, a part holds at least ⌈n/N⌉, and ties go to the smaller part.
import { defineStrategy, type Graph, randomOrder } from "cosplay-bench/strategy";
import { withPaidSlaves } from "../online/paid-slaves.js";
import { followStream } from "./follow.js";
import { type PartScore, partLimits, stream } from "./stream.js";

/** The paper's γ. Its powers below are written as square roots. */
const GAMMA = 1.5;
/** The paper's ν. */
const LOAD_LIMIT = 1.1;

function scoreFor({ userCount, edgeCount }: Pick<Graph, "userCount" | "edgeCount">, partCount: number): PartScore {
  const alpha = (edgeCount * Math.sqrt(partCount)) / (userCount * Math.sqrt(userCount));
  return (friends, size) => friends - alpha * GAMMA * Math.sqrt(size);
}

export default defineStrategy({
  name: "fennel",
  description: "Fennel (Tsourakakis et al., 2014): places each user once, by friends less a penalty on a part's size.",
  improvesExisting: false,
  respectsQos: false,
  respectsCapacity: true,
  partitions: true,
  balanced: true,
  ignores: ["minSlaves", "beta", "qos", "existing"],
  place({ problem, random }) {
    const { graph, userCount, cloudCount } = problem;
    return stream(graph, randomOrder(userCount, random), partLimits(problem, LOAD_LIMIT), scoreFor(graph, cloudCount));
  },
  follow: ({ service }) =>
    withPaidSlaves(service, (own) => followStream(own, () => scoreFor(own, own.cloudCount), LOAD_LIMIT)),
});
