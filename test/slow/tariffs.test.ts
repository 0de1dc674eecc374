// Bills on a real network, against the reference values.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadClouds } from "../../src/data/tables/clouds.js";
import { compare } from "../../src/index.js";
import { sharedRoot } from "../support/cli.js";

test.each([
  ["aws", 3877.3495, 0.55],
  ["gcp", 4749.01, 0.5236],
])("at the prices of %s, greedy's bill is %d and priced's about %d of it", async (provider, bill, share) => {
  const { runs } = await compare({
    dataset: join(sharedRoot, "data/brightkite-world"),
    reading: { clouds: join(sharedRoot, `cases/prices/${provider}.csv`) },
    strategies: ["greedy", "priced"],
  });
  expect(runs[0].bill.total).toBeCloseTo(bill, 6);
  expect(runs[1].bill.normalized).toBeLessThan(1.005 * share);
});

test.each(["aws-2023", "gcp-2023", "azure-2023"])("%s has every price of its source", (name) => {
  const [header, ...rows] = readFileSync(join(sharedRoot, `data/prices/${name}.csv`), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const expected = rows.map((cells) => {
    const pairs = cells.map((cell, at) => [header[at].split(":")[1], cell]).filter(([to, cell]) => to && cell);
    return [cells[0], Number(cells[1]), Object.fromEntries(pairs.map(([to, cell]) => [to, Number(cell)]))];
  });
  expect(loadClouds(name).map(({ name, tariff }) => [name, tariff.storage, tariff.transfer])).toEqual(expected);
});
