import { InputError } from "../../errors.js";
import type { PlacementState } from "../placement-state.js";
import { decide } from "./decide.js";
import { undecidedError } from "./feasibility.js";
import { countName, MOST_VARIABLES, type Outcome, solveGroups } from "./group-program.js";
import { countsOf, type Groups, groupsOf } from "./groups.js";

const CLOSE_ENOUGH = 0.02;

/** Counts that few and cheap moves lead to. */
function cheapCounts(state: PlacementState, groups: Groups, members: readonly number[][], now: Int32Array): Outcome {
  const { cloudCount } = state.problem;
  const cells = Array.from(now, (_, at) => ({ group: Math.floor(at / cloudCount), cloud: at % cloudCount }));
  const losses = cells.map(
    ({ group, cloud }) =>
      members[group].reduce((sum, user) => sum + Math.max(0, -state.saving(user, cloud)), 0) / groups.sizes[group],
  );
  const typical = losses.reduce((sum, loss) => sum + loss, 0) / losses.length || 1;
  return solveGroups(state.problem, groups, {
    // a counts the arrivals.
    objective: losses.map((loss, cell) => `+ ${(0.1 + loss / typical).toFixed(3)} a${cell}`),
    rows: cells.map(({ group, cloud }, cell) => `${countName(group, cloud)} - a${cell} <= ${now[cell]}`),
    gap: CLOSE_ENOUGH,
  });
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
  const isOpen = (outcome: Outcome): boolean => typeof outcome === "object" && "undecided" in outcome;
  let solved: Outcome = now.length <= MOST_VARIABLES ? cheapCounts(state, groups, members, now) : { undecided: "" };
  if (isOpen(solved)) solved = decide(problem, groups, {}, masters);
  // This is the very search that admitted the settings.
  if (isOpen(solved)) solved = decide(problem, groups);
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
