// What a placement that misses the requirement would cost an operator who had to meet it.
import { leastAssignment } from "../analysis/assignment.js";
import { bestQosMapping } from "../analysis/qos-bounds.js";
import { replicaCosts } from "../model/costs/replica-costs.js";
import { scorePlacement } from "../model/costs/score.js";
import { type Problem, withChanges } from "../model/problem.js";
import { placeReplicas } from "../model/slaves/replicas.js";
import { meetsBoth } from "./capacity/feasibility.js";
import { PlacementState } from "./placement-state.js";
import { repairQos } from "./repair.js";

export interface FairForm {
  readonly masters: Uint8Array;
  /** By the repair, after the mapping of parts. */
  readonly movedMasters: number;
}

/** The cloud of each part at which the replicas that locality needs cost least, redistribution included. */
function cheapestMapping(problem: Problem, parts: Uint8Array): Uint8Array {
  const { userCount, cloudCount, trafficCost, prices } = problem;
  const needed = placeReplicas(withChanges(problem, { minSlaves: 0, beta: 0 }), parts).held;
  const replicas = replicaCosts(problem);
  const costs = new Float64Array(cloudCount * cloudCount);
  for (let user = 0, row = 0; user < userCount; user++, row += cloudCount) {
    for (let part = 0; part < cloudCount; part++) {
      if (needed[row + part] === 0) continue;
      const spared = part === parts[user] ? trafficCost[user] : 0;
      for (let cloud = 0; cloud < cloudCount; cloud++) {
        costs[part * cloudCount + cloud] += replicas[row + cloud] - spared * prices[cloud];
      }
    }
  }
  return Uint8Array.from(leastAssignment(costs, cloudCount));
}

function mappedForms(problem: Problem, parts: Uint8Array): Uint8Array[] {
  const mappings = [bestQosMapping(problem, parts), cheapestMapping(problem, parts)];
  // Where clouds differ in capacity, a partitioner may have cut each part to the size of its own cloud.
  if (new Set(problem.capacity).size > 1 || meetsBoth(problem, parts))
    mappings.push(mappings[0].map((_, part) => part));
  const distinct = new Map(mappings.map((mapping) => [mapping.join(), mapping]));
  return [...distinct.values()].map((mapping) => parts.map((part) => mapping[part]));
}

/**
 * Repairs an answer, cheapest moves first, and improves nothing else. Parts are first mapped to clouds: for the best QoS
 * and for the least cost, and the mapping that is cheaper after its repair is kept.
 */
export function fairForm(problem: Problem, answer: Uint8Array, partitions: boolean): FairForm {
  const forms = (partitions ? mappedForms(problem, answer) : [answer]).map((start) => {
    const state = new PlacementState(problem, start);
    repairQos(state);
    const { masters } = state;
    const movedMasters = masters.reduce((count, cloud, user) => count + Number(cloud !== start[user]), 0);
    return { masters, movedMasters, total: scorePlacement(problem, masters).cost.total };
  });
  const { masters, movedMasters } = forms.reduce((best, form) => (form.total < best.total ? form : best));
  return { masters, movedMasters };
}

/** The masters that the harness scores for an answer on equal terms. */
export function repairAnswer(problem: Problem, answer: Uint8Array, partitions: boolean = false): Uint8Array {
  return fairForm(problem, answer, partitions).masters;
}
