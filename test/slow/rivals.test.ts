// Values from independent prototypes: slaves at R = 0 with unit weights, as the median of three seeds.
import { join } from "node:path";
import { createProblem, loadDataset, scorePlacement } from "cosplay-bench";
import { describe, expect, test } from "vitest";
import { createRandom } from "../../src/model/numbers/random.js";
import { BASELINES } from "../../src/run/loading/baselines.js";
import { sharedRoot } from "../support/cli.js";
import { networkOf, place } from "../support/problems.js";

const CHECKS = [
  ["shp", {}, 0.05, [20_225, 38_700]],
  ["restreamed-ldg", {}, 0.05, [24_943, 38_521]],
  ["ldg", {}, 0.05, [31_764, 54_302]],
  ["fennel", {}, 0.05, [32_938, 53_311]],
  ["hada-online", {}, 0, [86_431, 32_107]],
  ["hada-online", { order: "shuffled" }, 0.15, [64_172, 38_679]],
  ["hada-offline", {}, 0.05, [38_887, 31_416]],
];

describe.each([
  ["ego-facebook/edges.txt.gz", 128, 0, [["hada-offline", { partner: "best" }, 0.05, [28_000]]]],
  ["brightkite-us", 10, 1, []],
])("%s in %i parts", async (path, cloudCount, column, ownChecks) => {
  const { graph } = await loadDataset(join(sharedRoot, "data", path));
  const problem = createProblem({ ...networkOf(createRandom(1), graph.userCount, cloudCount, []), graph });

  test.each([...CHECKS, ...ownChecks])(
    "%s %j is within %f of its check value",
    async (name, options, tolerance, values) => {
      const strategy = (await BASELINES[name]()).default;
      const slaves = [];
      for (const seed of tolerance === 0 ? [1] : [1, 2, 3]) {
        slaves.push(
          scorePlacement(problem, (await place(strategy, problem, { ...options, seed })).masters).slaves.total,
        );
      }
      const median = slaves.sort((one, other) => one - other)[slaves.length >> 1];
      expect(Math.abs(median / values[column] - 1)).toBeLessThanOrEqual(tolerance);
    },
  );
});
