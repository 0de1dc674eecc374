// Users are numbered as they arrive, so an online strategy's copy of a history has its clouds shuffled instead.
import { type Random, randomOrder } from "../numbers/random.js";
import { sharedArray } from "../numbers/shared-memory.js";
import { withCloudNumbers } from "./move-list.js";
import type { ReplayScenario } from "./scenario.js";

interface Shuffled {
  readonly scenario: ReplayScenario;
  /** Turns a list of moves for the copy into one for the original. */
  restore(moves: Int32Array): Int32Array;
}

export function withCloudsShuffled(scenario: ReplayScenario, random: Random): Shuffled {
  const { rules, latencies } = scenario;
  const { cloudCount, preferences, requirement, today } = rules;
  const oldOf = randomOrder(cloudCount, random);
  const newOf = oldOf.map((_, cloud) => oldOf.indexOf(cloud));
  const renamed = (clouds: Uint8Array): Uint8Array => {
    const own = sharedArray(Uint8Array, clouds.length);
    for (let at = 0; at < own.length; at++) own[at] = newOf[clouds[at]];
    return own;
  };
  const reordered = <Values extends Uint8Array | Float32Array>(rows: Values): Values => {
    const own = sharedArray(rows.constructor as typeof Uint8Array, rows.length);
    for (let row = 0; row < own.length; row += cloudCount)
      for (let cloud = 0; cloud < cloudCount; cloud++) own[row + cloud] = rows[row + oldOf[cloud]];
    return own as Values;
  };
  const clouds = Array.from(oldOf, (cloud) => requirement.clouds[cloud]);
  return {
    scenario: {
      ...scenario,
      latencies: latencies && reordered(latencies),
      rules: {
        ...rules,
        preferences: renamed(preferences),
        requirement: { ...requirement, clouds, tiers: reordered(requirement.tiers) },
        today: today && { masters: renamed(today.masters), held: today.held && reordered(today.held) },
      },
    },
    restore: (moves) => withCloudNumbers(moves, oldOf),
  };
}
