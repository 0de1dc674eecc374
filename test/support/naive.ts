// The model written out with sets and no cleverness, as the independent reference for the property tests.
export const range = (length) => Array.from({ length }, (_, index) => index);
const sum = (values) => values.reduce((total, value) => total + value, 0);

export function friendsOf({ graph }, user) {
  return [...graph.neighbours.subarray(graph.offsets[user], graph.offsets[user + 1])];
}

export function heldIn(problem, placement, user) {
  return range(problem.cloudCount).filter((cloud) => placement.held[user * problem.cloudCount + cloud]);
}

const preferencesOf = ({ preferences, cloudCount }, user) => [
  ...preferences.subarray(user * cloudCount, (user + 1) * cloudCount),
];

export function naiveHeld(problem, masters, user) {
  const held = new Set([user, ...friendsOf(problem, user)].map((member) => masters[member]));
  const isNew = (cloud) => 1 - problem.existing.held[user * problem.cloudCount + cloud];
  const storage = problem.storageCost[user];
  const cost = (cloud) =>
    problem.prices[cloud] * (storage + problem.trafficCost[user] + isNew(cloud) * problem.beta * storage);
  for (const cloud of preferencesOf(problem, user).sort((a, b) => cost(a) - cost(b) || isNew(a) - isNew(b))) {
    if (held.size <= problem.minSlaves) held.add(cloud);
  }
  return [...held].sort((a, b) => a - b);
}

export function naiveCost(problem, masters) {
  const cost = { storage: 0, traffic: 0, redistribution: 0 };
  for (const user of range(problem.userCount)) {
    const before = heldIn(problem, problem.existing, user);
    for (const cloud of naiveHeld(problem, masters, user)) {
      const price = problem.prices[cloud];
      cost.storage += price * problem.storageCost[user];
      if (cloud !== masters[user]) cost.traffic += price * problem.trafficCost[user];
      if (!before.includes(cloud)) cost.redistribution += price * problem.beta * problem.storageCost[user];
    }
  }
  return { ...cost, total: sum(Object.values(cost)) };
}

export const naiveTotal = (problem, masters) => naiveCost(problem, masters).total;

export function naiveMeetsQos(problem, masters) {
  if (problem.latency) {
    const reached = range(problem.userCount).map((user) => problem.measured[user * problem.cloudCount + masters[user]]);
    const shareWithin = (limit) => reached.filter((latency) => latency <= limit).length / problem.userCount;
    return problem.asked.every(({ share, milliseconds }) => shareWithin(milliseconds) >= share - 1e-12);
  }
  const ranks = range(problem.userCount).map((user) => preferencesOf(problem, user).indexOf(masters[user]));
  return range(problem.cloudCount).every((row) => {
    const share = ranks.filter((rank) => rank <= row).length / problem.userCount;
    return share >= problem.qos.lower[row] - 1e-12 && share <= problem.qos.upper[row] + 1e-12;
  });
}

export const naiveLoads = (problem, masters) =>
  range(problem.cloudCount).map((cloud) => [...masters].filter((master) => master === cloud).length);

export const naiveMeetsCapacity = (problem, masters) =>
  naiveLoads(problem, masters).every((load, cloud) => load <= (problem.capacity?.[cloud] ?? Infinity));

export const naiveIsFeasible = (problem, masters) =>
  naiveMeetsCapacity(problem, masters) && naiveMeetsQos(problem, masters);

export function moved(masters, user, cloud) {
  return Uint8Array.from(masters).with(user, cloud);
}

/** The least and greatest total over every placement that meets QoS and capacity. */
export function enumerateTotals(problem) {
  const { userCount, cloudCount } = problem;
  const totals = range(cloudCount ** userCount)
    .map((code) => range(userCount).map((user) => Math.floor(code / cloudCount ** user) % cloudCount))
    .filter((masters) => naiveIsFeasible(problem, masters))
    .map((masters) => naiveTotal(problem, masters));
  return { least: Math.min(...totals), greatest: Math.max(...totals) };
}
