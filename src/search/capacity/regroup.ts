import { InputError } from "../../errors.js";
import type { PlacementState } from "../placement-state.js";
import { Balancer } from "./balancer.js";
import { decide, sweepsFor } from "./decide.js";
import { undecidedError } from "./feasibility.js";
import { countsOf, type Groups, groupsOf } from "./groups.js";

/** The mean loss, in the balancer's prices. The higher it is, the cheaper the moves and the longer the search. */
const WEIGHT = 30;

/** Per group and cloud, about what it costs to send one more of its users there: that of its cheaper users. */
function lossesOf(state: PlacementState, { groupOf, sizes }: Groups): Float64Array {
  const { userCount, cloudCount } = state.problem;
  const least = new Float64Array(sizes.length * cloudCount).fill(Number.POSITIVE_INFINITY);
  const means = new Float64Array(least.length);
  for (let user = 0; user < userCount; user++) {
    for (let cloud = 0, at = groupOf[user] * cloudCount; cloud < cloudCount; cloud++, at++) {
      const loss = Math.max(0, -state.saving(user, cloud));
      means[at] += loss / sizes[groupOf[user]];
      if (cloud !== state.masters[user]) least[at] = Math.min(least[at], loss);
    }
  }
  const losses = means.map((mean, at) => (mean + Math.min(mean, least[at])) / 2);
  const typical = losses.reduce((sum, loss) => sum + loss, 0) / losses.length || 1;
  return losses.map((loss) => WEIGHT * (0.1 + loss / typical));
}

/**
 * Meets both requirements where no single move helps any more, since full clouds and tight rows block each other.
 * It finds how many of each group must go where, and the cheapest users then go.
 */
export function regroup(state: PlacementState): void {
  const { problem, masters } = state;
  const { userCount, cloudCount } = problem;
  const groups = groupsOf(problem);
  const members = groups.sizes.map((): number[] => []);
  for (let user = 0; user < userCount; user++) members[groups.groupOf[user]].push(user);
  const now = countsOf(groups, cloudCount, masters);
  const settled = (losses?: Float64Array): Int32Array | undefined => {
    const balancer = new Balancer(problem, groups, now.slice(), losses);
    for (let left = sweepsFor(balancer); left > 0 && !balancer.isFeasible; left--) balancer.sweep();
    return balancer.isFeasible ? balancer.counts : undefined;
  };
  // The last is the very search that admitted the settings.
  const solved = settled(lossesOf(state, groups)) ?? settled() ?? decide(problem, groups);
  if (solved === "none")
    throw new InputError("No placement meets both QoS and the capacities.", { cure: "Loosen either." });
  if ("undecided" in solved) throw undecidedError(solved.undecided);
  const wantedCounts = solved;

  for (const [group, users] of members.entries()) {
    const surplus = Array.from(
      { length: cloudCount },
      (_, cloud) => now[group * cloudCount + cloud] - wantedCounts[group * cloudCount + cloud],
    );
    const wanted = [...surplus.keys()].filter((cloud) => surplus[cloud] < 0);
    const moves = users
      .filter((user) => surplus[masters[user]] > 0)
      .flatMap((user) =>
        wanted.map((cloud) => ({ user, from: masters[user], cloud, saving: state.saving(user, cloud) })),
      );
    for (const { user, from, cloud } of moves.sort((one, other) => other.saving - one.saving)) {
      if (masters[user] !== from || surplus[from] === 0 || surplus[cloud] === 0) continue;
      state.move(user, cloud);
      surplus[from]--;
      surplus[cloud]++;
    }
  }
}
