// Tsourakakis, Gkantsidis, Radunović and Vojnović, "FENNEL: Streaming Graph Partitioning for Massive Scale Graphs",
// WSDM 2014. Decided: users come in random order, a part holds at least ⌈n/N⌉, and ties go to the smaller part.
import { defineStrategy, randomOrder } from "cosplay-bench/strategy";
import { type PartScore, partLimits, stream } from "./stream.js";

/** The paper's γ. Its powers below are written as square roots. */
const GAMMA = 1.5;
/** The paper's ν. */
const LOAD_LIMIT = 1.1;

export default defineStrategy({
  name: "fennel",
  description: "Fennel (Tsourakakis et al., 2014): one pass, counting friends less a penalty on a part's size.",
  improvesExisting: false,
  respectsQos: false,
  respectsCapacity: true,
  partitions: true,
  balanced: true,
  ignores: ["minSlaves", "beta", "qos", "existing"],
  place({ problem, random }) {
    const { graph, userCount, cloudCount } = problem;
    const alpha = (graph.edgeCount * Math.sqrt(cloudCount)) / (userCount * Math.sqrt(userCount));
    const score: PartScore = (friends, size) => friends - alpha * GAMMA * Math.sqrt(size);
    return stream(graph, randomOrder(userCount, random), partLimits(problem, LOAD_LIMIT), score);
  },
});
