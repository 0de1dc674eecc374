// Values from independent prototypes, on the US parts of Gowalla and Brightkite (Cho, Myers and Leskovec, KDD 2011).
import { join } from "node:path";
import { bound, compare, loadDataset } from "cosplay-bench";
import { describe, expect, test } from "vitest";
import { sharedRoot } from "../support/cli.js";

const pathOf = (name) => join(sharedRoot, "data", name);

test.each([
  ["gowalla-us", 0, 12_821_330, 935_925.3, 74_632],
  ["gowalla-us", 2, 15_065_745, 1_160_366.8, 119_796],
  ["gowalla-us", 9, 34_620_770, 3_115_869.3, 412_893],
  ["brightkite-us", 0, 73_757, 44_109, 44_109],
  ["brightkite-us", 2, 106_243, 76_595, 76_595],
])("greedy on %s at R = %i has the reference cost", async (name, minSlaves, storage, traffic, slaves) => {
  const [run] = (await compare({ dataset: pathOf(name), strategies: ["greedy"], settings: { minSlaves } })).runs;
  expect(run).toMatchObject({ cost: { storage, traffic: expect.closeTo(traffic, 3) }, slaves: { total: slaves } });
});

describe.each([
  ["gowalla-us", { random: 1.66, spar: 1.08, "spar:balance=difference": 0.87, cosplay: 0.487 }, 0.379, 0.3815, 0.385],
  ["brightkite-us", { random: 1.81, spar: 1.15, "spar:balance=difference": 1.06, cosplay: 0.724 }, 0.55, 0.5752, 0.579],
])("%s", async (name, reference, boundAtLeast, bestKnown, pricedAtMost) => {
  const dataset = await loadDataset(pathOf(name));
  const meanTotal = async (strategy, repeats = 3) => {
    const { runs } = await compare({ dataset, strategies: [strategy], repeats });
    return runs.reduce((sum, run) => sum + run.normalized.total, 0) / repeats;
  };

  test.each(Object.entries(reference))("%s is within three percent of %f", async (strategy, total) => {
    expect(Math.abs((await meanTotal(strategy)) / total - 1)).toBeLessThan(0.03);
  });

  test("multilevel costs no more than gpmetis", async () => {
    expect(await meanTotal("multilevel")).toBeLessThanOrEqual(await meanTotal("gpmetis"));
  });

  test("the bound is tight and below the best placement known, and priced comes near it", async () => {
    const [{ normalized }, priced] = await Promise.all([bound({ dataset }), meanTotal("priced", 1)]);
    expect(normalized).toBeGreaterThanOrEqual(boundAtLeast);
    expect(normalized).toBeLessThanOrEqual(Math.min(bestKnown, priced));
    expect(priced).toBeLessThanOrEqual(pricedAtMost);
  });
});
