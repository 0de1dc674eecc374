// Draws of the real networks.
import { beforeEach, expect, test, vi } from "vitest";
import { logDigest, networkDigest } from "../../src/data/digest.js";
import { REAL_NETWORKS } from "../../src/data/networks/catalogue.js";
import { compare } from "../../src/index.js";
import { prepareScenarios } from "../../src/run/request.js";
import { openProblems } from "../../src/run/several-datasets.js";
import { chooseInstances } from "../../src/run/standard/instances.js";
import { scratchFolder } from "../support/cli.js";

beforeEach(() => {
  vi.stubEnv("XDG_CACHE_HOME", scratchFolder());
});

test.each([
  ["lastfm-asia", "132c30bfb51a59914f0a4b63a2f1db4a"],
  ["yelp-us", "5dba81fbc2af584dac801291297eb7a3"],
  ["gowalla-active", "e925b8610ae9a1feaea09112877dfa0c"],
  ["facebook-posts", "4ef006e4ba4486585715038c4d94a4f3", "c404e8272c298987866811c75c1ec76b"],
])(
  "draws of %s are the same everywhere, and every track can be met on them",
  async (network, digest, log = undefined) => {
    const instances = chooseInstances([network], false).map(({ name }) => name);
    const sources = await openProblems({ instances, draws: [1, 2, 987_654_321] });
    const [{ dataset }] = sources;
    expect([networkDigest(dataset), dataset.reads && logDigest(dataset.reads)]).toEqual([digest, log]);
    for (const { dataset, pose } of sources) {
      const [{ dataset: summary }] = prepareScenarios(await pose([{}]));
      expect(summary.credit).toBe(REAL_NETWORKS[network].credit);
      expect(dataset.graph.userCount / REAL_NETWORKS[network].users).toBeCloseTo(0.77, 1);
    }
  },
);

test("draws with a log of their own make one row, which is not called synthetic without cause", async () => {
  const instances = ["facebook-posts/reads-10", "lastfm-asia/paper"];
  const { overviews } = await compare({ instances, draws: [1, 2], strategies: ["greedy"] });
  expect(overviews[0].rows.map(({ title }) => title)).toEqual([
    "facebook-posts:draws (synthetic homes, 2 draws)",
    "lastfm-asia:draws (2 draws)",
  ]);
});
