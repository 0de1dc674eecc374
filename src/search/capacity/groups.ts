// Users who give every cloud the same tier are alike to both QoS and capacity.
import type { Problem } from "../../model/problem.js";
import { tiersOf } from "../../model/requirements/qos.js";

export type Requirements = Pick<
  Problem,
  "userCount" | "cloudCount" | "preferences" | "ranks" | "qos" | "latency" | "capacity"
>;

export interface Groups {
  readonly groupOf: Int32Array;
  readonly sizes: readonly number[];
  /** One user of each. */
  readonly examples: readonly number[];
}

export function groupsOf(problem: Requirements): Groups {
  const { userCount, cloudCount } = problem;
  const { tiers } = tiersOf(problem);
  const bytes = Buffer.from(tiers.buffer, tiers.byteOffset, tiers.length);
  const numbers = new Map<string, number>();
  const [sizes, examples]: number[][] = [[], []];
  const groupOf = new Int32Array(userCount).map((_, user) => {
    const order = bytes.toString("latin1", user * cloudCount, (user + 1) * cloudCount);
    const group = numbers.get(order) ?? numbers.size;
    numbers.set(order, group);
    sizes[group] = (sizes[group] ?? 0) + 1;
    examples[group] ??= user;
    return group;
  });
  return { groupOf, sizes, examples };
}

/** Entry `group * cloudCount + cloud` is the number of a group's masters there. */
export function countsOf({ groupOf, sizes }: Groups, cloudCount: number, masters: Uint8Array): Int32Array {
  const counts = new Int32Array(sizes.length * cloudCount);
  for (let user = 0; user < masters.length; user++) counts[groupOf[user] * cloudCount + masters[user]]++;
  return counts;
}
