// Whether any placement meets both QoS and capacity is a small integer program: how many of each group go to each cloud.
import { tiersOf } from "../../model/requirements/qos.js";
import type { Groups, Requirements } from "./groups.js";
import { solveNow } from "./solver.js";

/** Groups times clouds. Ten clouds on a map make a few thousand, which take under a second; thirty take minutes. */
const MOST_VARIABLES = 12_000;

/** Entry `group * cloudCount + cloud` is the number of a group's users there. */
export type Outcome = Int32Array | "none" | { readonly undecided: string };

/** The number of a group's users on a cloud. */
const countName = (group: number, cloud: number): string => `x${group}_${cloud}`;

export function solveGroups(problem: Requirements, { sizes, examples }: Groups, seconds: number = 60): Outcome {
  const { cloudCount, capacity } = problem;
  const { tiers, qos } = tiersOf(problem);
  if (sizes.length * cloudCount > MOST_VARIABLES)
    return { undecided: `it is too near the edge, and ${sizes.length} kinds of users are too many for the solver` };

  const clouds = Array.from({ length: cloudCount }, (_, cloud) => cloud);
  const sum = (names: readonly string[]): string => names.join("\n + ");
  const atRank = qos.minUsers.map((): string[] => []);
  for (const [group, user] of examples.entries()) {
    for (const cloud of clouds) atRank[tiers[user * cloudCount + cloud]].push(countName(group, cloud));
  }
  const rows = [
    ...sizes.map((size, group) => `${sum(clouds.map((cloud) => countName(group, cloud)))} = ${size}`),
    ...clouds.map((cloud) => `${sum(sizes.map((_, group) => countName(group, cloud)))} <= ${capacity?.[cloud]}`),
    // w counts the users within a rank.
    ...atRank.map((names, rank) => `${sum([...names, ...(rank > 0 ? [`w${rank - 1}`] : [])])} - w${rank} = 0`),
  ];
  const sections = [
    ["Minimize", "cost: 0 w0"],
    ["Subject To", rows.map((text, index) => `r${index}: ${text}`)],
    ["Bounds", atRank.map((_, rank) => `${qos.minUsers[rank]} <= w${rank} <= ${qos.maxUsers[rank]}`)],
    ["General", atRank.flat()],
  ];
  const { status, values } = solveNow(`${sections.flat(2).join("\n ")}\nEnd\n`, seconds);
  if (/^(primal )?infeasible/i.test(status)) return "none";
  if (status !== "Optimal") return { undecided: whyStopped(status) };
  return new Int32Array(sizes.length * cloudCount).map((_, at) =>
    Math.round(values[countName(Math.floor(at / cloudCount), at % cloudCount)] ?? 0),
  );
}

export function whyStopped(status: string): string {
  if (/memory|abort|alloc/i.test(status)) return "the solver ran out of memory";
  if (/time limit/i.test(status)) return "the solver ran out of time";
  // HiGHS's wrapper has no word for the limit on nodes, which is the only other one that is set.
  if (/^unknown$|solution limit/i.test(status)) return "the solver reached its limit of nodes";
  return `the solver ended with "${status}"`;
}
