import { closedNeighbourhoods, type Problem, type Sets, tiesOf } from "cosplay-bench/strategy";

export type Objective = "volume" | "cut";

/** `members` are a node's neighbours, and `weights` runs beside them. */
export interface WeightedGraph extends Sets {
  readonly weights: Float32Array;
}

/** Communication volume is the sum over nets of weight × (parts touched − 1). A net is one user's closed neighbourhood. */
export interface Hypergraph {
  readonly pinsOf: Sets;
  readonly netsOf: Sets;
  readonly netWeights: Float64Array;
}

/** The network at one degree of coarseness. A node stands for `users[node]` users. */
export interface Level {
  readonly users: Int32Array;
  readonly graph: WeightedGraph;
  /** Absent where the objective is the graph's own cut. */
  readonly hypergraph?: Hypergraph;
}

/** Weights are scaled so that a typical user's is 1. */
export function finestLevel({ graph, userCount, storageCost, trafficCost }: Problem, objective: Objective): Level {
  const { offsets, neighbours } = graph;
  const users = new Int32Array(userCount).fill(1);
  const weights = new Float32Array(neighbours.length);
  const weighted: WeightedGraph = { offsets, members: neighbours, weights };
  if (objective === "cut") {
    weights.fill(1);
    return { users, graph: weighted };
  }

  const netWeights = new Float64Array(userCount).map((_, user) => storageCost[user] + trafficCost[user]);
  const mean = netWeights.reduce((sum, size) => sum + size, 0) / userCount || 1;
  // An edge stands in for volume by each end's size, shared among that end's edges.
  const share = new Float32Array(userCount);
  for (let user = 0; user < userCount; user++) {
    netWeights[user] /= mean;
    share[user] = netWeights[user] / (offsets[user + 1] - offsets[user]);
  }
  for (let user = 0; user < userCount; user++) {
    for (let at = offsets[user]; at < offsets[user + 1]; at++) weights[at] = share[user] + share[neighbours[at]];
  }
  const closed = closedNeighbourhoods(graph);
  return { users, graph: weighted, hypergraph: { pinsOf: closed, netsOf: closed, netWeights } };
}

/** Where reads have a cost, the cut of the graph that they weigh. */
export function levelByReads(problem: Problem): Level | undefined {
  const ties = tiesOf(problem);
  return (
    ties && {
      users: new Int32Array(ties.userCount).fill(1),
      graph: { offsets: ties.offsets, members: ties.neighbours, weights: Float32Array.from(ties.weights) },
    }
  );
}
