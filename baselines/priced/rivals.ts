// On a small problem the simple strategies cost next to nothing, so they enter the race, and it never ends above them.
import { type Problem, type Random, repairAnswer, type Strategy } from "cosplay-bench/strategy";
import central from "../central.js";
import multilevel from "../multilevel/index.js";

/** In (2 × edges + users) × clouds. */
export const SMALL = 1e6;

/** A random source that can be heard again from its first number, once. */
export function taped(source: Random): { random: Random; rewound(): Random } {
  let tape: number[] | undefined = [];
  return {
    random(): number {
      const value = source();
      tape?.push(value);
      return value;
    },
    rewound(): Random {
      const [heard, at] = [tape ?? [], { next: 0 }];
      tape = undefined;
      return () => (at.next < heard.length ? heard[at.next++] : source());
    },
  };
}

/** What each answers with this random source and its default options, repaired. */
export function rivalAnswers(problem: Problem, random: Random, deadline: number): Uint8Array[] {
  return ([multilevel, central] as Strategy[]).map((rival) => {
    const options = Object.fromEntries(Object.entries(rival.options ?? {}).map(([name, spec]) => [name, spec.default]));
    const result = rival.place({ problem, random, options, deadline, progress() {} }) as
      | Uint8Array
      | { masters: Uint8Array };
    return repairAnswer(problem, "masters" in result ? result.masters : result, rival.partitions === true);
  });
}
