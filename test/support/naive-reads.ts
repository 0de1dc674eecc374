// The model of reads, written out with lists.
import { heldIn, range } from "./naive.js";
import { integerBelow } from "./problems.js";

/** `rows` are [reader, owner, count]. */
export function countsOf(userCount, rows) {
  const byOwner = range(userCount).map((owner) =>
    range(userCount).flatMap((reader) => {
      const count = rows.reduce((sum, row) => sum + (row[0] === reader && row[1] === owner ? row[2] : 0), 0);
      return count > 0 && reader !== owner ? [[reader, count]] : [];
    }),
  );
  return {
    offsets: Int32Array.from(range(userCount + 1), (owner) => byOwner.slice(0, owner).flat().length),
    readers: Int32Array.from(byOwner.flat(), ([reader]) => reader),
    counts: Float64Array.from(byOwner.flat(), ([, count]) => count),
  };
}

export const randomRows = (random, userCount) =>
  range(integerBelow(random, 5 * userCount)).map(() => [
    integerBelow(random, userCount),
    integerBelow(random, userCount),
    1 + Math.floor(9 * random() ** 3),
  ]);

/** The same problem with random reads. They stay beside it as `rows`. */
export function withRandomReads(problem, random) {
  const rows = randomRows(random, problem.userCount);
  const cost = [0, 0.25, 1, 3 * random(), 30 * random(), 1e12][integerBelow(random, 6)];
  return { ...problem, rows, reads: { ...countsOf(problem.userCount, rows), cost } };
}

/** Tries every set of clouds for every user, and so assumes no rule for slaves. */
export function leastTotalWithReads(problem, masters) {
  const { cloudCount, prices, storageCost, trafficCost, beta, rows, reads } = problem;
  const costOf = (user, held) => {
    const before = heldIn(problem, problem.existing, user);
    const replicas = held.map(
      (cloud) =>
        prices[cloud] *
        (storageCost[user] * (before.includes(cloud) ? 1 : 1 + beta) +
          (cloud === masters[user] ? 0 : trafficCost[user])),
    );
    const remote = rows
      .filter(([reader, owner]) => owner === user && !held.includes(masters[reader]))
      .map(([, , count]) => count * reads.cost);
    return [...replicas, ...remote].reduce((sum, cost) => sum + cost, 0);
  };
  const subsets = range(1 << cloudCount)
    .map((bits) => range(cloudCount).filter((cloud) => (bits >> cloud) & 1))
    .filter(({ length }) => length > problem.minSlaves);
  return range(problem.userCount).reduce(
    (sum, user) =>
      sum + Math.min(...subsets.filter((held) => held.includes(masters[user])).map((held) => costOf(user, held))),
    0,
  );
}
