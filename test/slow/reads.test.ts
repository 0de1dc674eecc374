// Values from an independent prototype, on wall posts (Viswanath et al., WOSN 2009) and e-mails (Klimt and Yang, ECML 2004).
import { join } from "node:path";
import { compare } from "cosplay-bench";
import { expect, test } from "vitest";
import { sharedRoot } from "../support/cli.js";

const pathOf = (name) => join(sharedRoot, "data", name);

test.each([
  ["facebook-wall", 10, 8222.86, 2729.86, 1754, 0.1679, 0.1652],
  ["facebook-wall", 100, 13_297.53, 2092.53, 4610, 0.2139, 0.2135],
  ["enron", 10, 143_180.46, 18_683.46, 18_878, undefined, 0.3978],
])("%s at %i reads per write", async (name, readRatio, total, reads, slaves, best, floor) => {
  const strategies = best
    ? ["greedy", "priced", "multilevel", "multilevel:byReads=false", "gpmetis", "gpmetis:byReads=false"]
    : ["greedy"];
  const { runs, bound } = await compare({ dataset: pathOf(name), strategies, settings: { readRatio }, bound: true });
  expect(runs[0]).toMatchObject({
    cost: { total: expect.closeTo(total, 2), reads: expect.closeTo(reads, 2) },
    slaves: { total: slaves },
  });
  expect(bound.normalized / floor).toBeCloseTo(1, 2);
  if (!best) return;
  const totals = runs.map((run) => run.normalized.total);
  expect(totals[1]).toBeLessThan(1.005 * best);
  for (const at of [2, 4]) expect(totals[at]).toBeLessThan(totals[at + 1]);
});

test.each([
  [10, 0, 0.3039, 0.4467],
  [10, 0.5, 0.4556, 0.4611],
  [100, 0, 0.4216, 1.6565],
  [100, 0.5, 0.986, 1.1507],
  [100, 1, 1, 1.014],
])("greedy's plan and bill at ratio %i and smoothing %f", async (readRatio, readSmoothing, planned, billed) => {
  const settings = { readRatio, readSmoothing, billFrom: "2007-07-01" };
  const { runs, dataset } = await compare({ dataset: pathOf("facebook-wall"), strategies: ["greedy"], settings });
  expect(runs[0].planned.total / dataset.standardCost.total).toBeCloseTo(planned, 4);
  expect(runs[0].normalized.total).toBeCloseTo(billed, 4);
});
