import { demandsOf, type Problem, replicaCosts, tiersOf } from "cosplay-bench/strategy";

export type Goal = "least" | "greatest";

export const masterVariable = (user: number, cloud: number): string => `m${user}_${cloud}`;
const heldVariable = (user: number, cloud: number): string => `h${user}_${cloud}`;
const term = (coefficient: number, variable: string): string =>
  `${coefficient < 0 ? "-" : "+"} ${Math.abs(coefficient)} ${variable}`;
// Lines of the LP format have a limited length, and a row may span many.
const row = (terms: string[], relation: string): string => `${terms.join("\n ")} ${relation}`;

export interface Program {
  /** In CPLEX LP format. */
  readonly text: string;
  /** The total cost is the objective times this. */
  readonly scale: number;
}

// The solver's tolerances are absolute, so costs are brought to a size at which they do not matter.
const LARGEST_COST = 1e6;

/** The placement problem as a mixed-integer program, or with `integral` false its linear relaxation. */
export function writeProgram(problem: Problem, goal: Goal, integral: boolean = true): Program {
  const { userCount, cloudCount, trafficCost, prices } = problem;
  const { tiers, qos } = tiersOf(problem);
  const costs = replicaCosts(problem);
  const scale = costs.reduce((most, cost) => Math.max(most, cost), 0) / LARGEST_COST || 1;
  const { offsets, members, limits } = demandsOf(problem);
  const users = Array.from({ length: userCount }, (_, user) => user);
  const clouds = Array.from({ length: cloudCount }, (_, cloud) => cloud);

  const objective: string[] = [];
  const rows: string[] = [];
  const bounds: string[] = [];
  for (const user of users) {
    const neighbourhood = [...members.subarray(offsets[user], offsets[user + 1])];
    const own = costs.subarray(user * cloudCount, (user + 1) * cloudCount).map((cost) => cost / scale);
    const replicas = (goal === "least" ? cheapestReplicas : dearestReplicas)(
      user,
      neighbourhood,
      own,
      problem.minSlaves + 1,
      limits?.subarray(offsets[user], offsets[user + 1]).map((limit) => limit / scale),
    );
    objective.push(
      ...replicas.objective,
      ...clouds.map((c) => term((-trafficCost[user] * prices[c]) / scale, masterVariable(user, c))),
    );
    rows.push(
      ...replicas.rows,
      row(
        clouds.map((cloud) => term(1, masterVariable(user, cloud))),
        "= 1",
      ),
    );
    bounds.push(...clouds.map((cloud) => `${heldVariable(user, cloud)} <= 1`));
  }
  for (const rank of qos.minUsers.keys()) {
    const within = users.flatMap((user) =>
      clouds
        .filter((cloud) => tiers[user * cloudCount + cloud] <= rank)
        .map((cloud) => term(1, masterVariable(user, cloud))),
    );
    rows.push(row(within, `>= ${qos.minUsers[rank]}`), row(within, `<= ${qos.maxUsers[rank]}`));
  }
  for (const [cloud, limit] of problem.capacity?.entries() ?? []) {
    rows.push(
      row(
        users.map((user) => term(1, masterVariable(user, cloud))),
        `<= ${limit}`,
      ),
    );
  }
  const masters = users.flatMap((user) => clouds.map((cloud) => masterVariable(user, cloud)));
  const sections = [
    [goal === "least" ? "Minimize" : "Maximize", "cost:", objective],
    ["Subject To", rows.map((text, index) => `r${index}: ${text}`)],
    ["Bounds", bounds],
    integral ? ["Binary", masters] : [],
  ];
  return { text: `${sections.flat(2).join("\n ")}\nEnd\n`, scale };
}

interface Replicas {
  readonly objective: string[];
  readonly rows: string[];
}

/**
 * A replica wherever a neighbour's master is, unless she pays her limit instead, and enough of them. Minimizing picks the
 * cheapest padding by itself.
 */
function cheapestReplicas(
  user: number,
  neighbourhood: number[],
  costs: Float64Array,
  minReplicas: number,
  limits?: Float64Array,
): Replicas {
  const held = Array.from(costs, (_, cloud) => heldVariable(user, cloud));
  const objective = held.map((variable, cloud) => term(costs[cloud], variable));
  const rows = held.flatMap((variable, cloud) =>
    neighbourhood.map((member, at) => {
      const served = `${variable} - ${masterVariable(member, cloud)}`;
      if (!limits || limits[at] >= costs[cloud]) return `${served} >= 0`;
      const remote = `r${user}_${cloud}_${at}`;
      objective.push(term(limits[at], remote));
      return `${served} + ${remote} >= 0`;
    }),
  );
  return {
    objective,
    rows: [
      ...rows,
      row(
        held.map((variable) => term(1, variable)),
        `>= ${minReplicas}`,
      ),
    ],
  };
}

/**
 * Maximizing must not pick dear padding. By duality, the cheapest way to pad the needed clouds S costs the greatest, over
 * thresholds t among her costs and 0, of  t × minReplicas + Σ over S of max(0, cost − t) − Σ over all of max(0, t − cost).
 * So t becomes one more choice for the solver to maximize over.
 */
function dearestReplicas(user: number, neighbourhood: number[], costs: Float64Array, minReplicas: number): Replicas {
  const thresholds = [...new Set([0, ...(minReplicas > 1 ? costs : [])])];
  const chosen = thresholds.map((_, index) => `t${user}_${index}`);
  const objective = thresholds.map((threshold, index) =>
    term(
      costs.reduce((sum, cost) => sum - Math.max(0, threshold - cost), threshold * minReplicas),
      chosen[index],
    ),
  );
  const rows = [
    row(
      chosen.map((variable) => term(1, variable)),
      "= 1",
    ),
  ];
  for (const [cloud, cost] of costs.entries()) {
    const needed = heldVariable(user, cloud);
    const neededAt = thresholds.map((_, index) => `${needed}_${index}`);
    objective.push(...thresholds.map((threshold, index) => term(Math.max(0, cost - threshold), neededAt[index])));
    rows.push(
      row([needed, ...neighbourhood.map((member) => term(-1, masterVariable(member, cloud)))], "<= 0"),
      ...neededAt.flatMap((variable, index) => [`${variable} - ${chosen[index]} <= 0`, `${variable} - ${needed} <= 0`]),
    );
  }
  return { objective, rows };
}
