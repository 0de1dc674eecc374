// The online baselines on a real history, beside prototypes that share no code with them.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadDataset, timeline } from "../../src/index.js";
import { scratchFolder, sharedRoot } from "../support/cli.js";

function wallWithoutEdges() {
  const folder = scratchFolder();
  for (const file of ["users.csv", "reads.csv.gz", "dataset.json"])
    copyFileSync(join(sharedRoot, "data/facebook-wall", file), join(folder, file));
  return loadDataset(folder);
}

async function billsOf(strategy, options) {
  const dataset = await wallWithoutEdges();
  const { runs } = await timeline({ dataset, strategies: [strategy], fair: true, cache: false, ...options });
  expect(runs.map(({ status }) => status)).toEqual(["ok", "ok"]);
  return runs.map(({ months }) => months.at(-1).cumulativeDollars);
}

test.each([
  [undefined, 0.368],
  ["90d", 0.402],
])("with --forget %s, priced-online comes within a hundredth of %d of greedy's bill", async (forget, share) => {
  const [greedy, own] = await billsOf("priced-online", { forget });
  expect(own / greedy).toBeLessThan(1.01 * share);
});

test.each([
  [0.25, 40_500],
  [0.5, 57_200],
  [1, 86_600],
])("at a read cost of %d, rent-or-buy's bill rounds to %d", async (readCost, bill) => {
  const [, own] = await billsOf("rent-or-buy", { settings: { readCost } });
  expect(100 * Math.round(own / 100)).toBe(bill);
});
