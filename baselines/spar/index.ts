// Pujol et al., "The Little Engine(s) That Could: Scaling Online Social Networks", IEEE/ACM ToN 20(4), 2012.
import { defineStrategy, type Graph, type Random, renumberByDegree } from "cosplay-bench/strategy";
import { smallestWithRoom } from "../even-parts.js";
import { withPaidSlaves } from "../online/paid-slaves.js";
import { onNewEdge } from "./edge-event.js";
import { followEvents } from "./follow.js";
import { GrowingNetwork, UNPLACED } from "./growing-network.js";

const EDGES_PER_CLOCK_CHECK = 1 << 10;
const EDGES_PER_REPORT = 1 << 18;

export default defineStrategy({
  name: "spar",
  description:
    "Hears friendships as they form, or in random order, moving masters to keep replicas few and parts balanced.",
  improvesExisting: false,
  respectsQos: false,
  partitions: true,
  balanced: true,
  ignores: ["beta", "qos", "existing"],
  options: {
    balance: {
      type: "choice",
      choices: ["quotient", "difference"],
      default: "quotient",
      description: "How a move's saving is weighed against imbalance. The difference lets parts grow uneven.",
    },
  },
  place({ problem: original, random, options, deadline, progress, bestSoFar }) {
    bestSoFar?.(original.start.map((_, user) => user % original.cloudCount));
    const { problem, restore } = renumberByDegree(original, random);
    const { graph, cloudCount, minSlaves } = problem;
    const network = new GrowingNetwork(cloudCount, minSlaves + 1, graph);
    const edges = shuffledEdges(graph, random);
    let moves = 0;
    let cutShort = false;
    for (let at = 0; at < edges.length; at += 2) {
      cutShort = at % (2 * EDGES_PER_CLOCK_CHECK) === 0 && performance.now() >= deadline;
      if (cutShort) break;
      admit(network, edges[at]);
      admit(network, edges[at + 1]);
      if (onNewEdge(network, edges[at], edges[at + 1], options.balance)) moves++;
      if (at % (2 * EDGES_PER_REPORT) === 0) progress(at / edges.length);
    }
    for (let user = 0; user < graph.userCount; user++) admit(network, user);
    return { masters: restore(network.parts), counters: { moves }, cutShort };
  },
  follow: ({ service, options, counters }) =>
    withPaidSlaves(service, (own) => followEvents(own, options.balance, counters)),
});

/** A user who is seen for the first time goes to the part with the fewest masters. */
function admit(network: GrowingNetwork, user: number): void {
  if (network.parts[user] === UNPLACED) network.addUser(user, smallestWithRoom(network.mastersOn));
}

/** Flat pairs, shuffled as they are listed. */
function shuffledEdges({ userCount, edgeCount, offsets, neighbours }: Graph, random: Random): Int32Array {
  const edges = new Int32Array(2 * edgeCount);
  let listed = 0;
  for (let user = 0; user < userCount; user++) {
    for (let at = offsets[user]; at < offsets[user + 1]; at++) {
      if (neighbours[at] < user) continue;
      const slot = 2 * Math.floor(random() * (listed + 1));
      edges[2 * listed] = edges[slot];
      edges[2 * listed + 1] = edges[slot + 1];
      edges[slot] = user;
      edges[slot + 1] = neighbours[at];
      listed++;
    }
  }
  return edges;
}
