import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { datasetInfo } from "../../src/commands/dataset/info.js";
import { importCheckIns } from "../../src/data/checkins/import.js";
import { exportDataset } from "../../src/data/datasets/export.js";
import { loadDataset } from "../../src/data/datasets/load.js";
import { fileWith, idsOf, monthsOf, refusal } from "../data/files.js";
import { scratchFolder, sharedRoot, spawnCli } from "../support/cli.js";

const data = (path) => join(sharedRoot, "data", path);

test.each([
  ["wiki-Vote.txt", 7115, 100_762],
  ["socfb-Caltech36.mtx", 769, 16_656],
  ["out.advogato", 6539, 39_285],
  ["PGPgiantcompo.graph", 10_680, 24_316],
  ["ENGB_edges.csv", 7126, 35_324],
])("%s has its published counts, gzipped or not, and is refused when cut short", async (name, userCount, edgeCount) => {
  const bytes = readFileSync(data(`formats/${name}`));
  for (const file of [data(`formats/${name}`), fileWith(`${name}.gz`, gzipSync(bytes))]) {
    expect((await loadDataset(file)).graph).toMatchObject({ userCount, edgeCount });
  }
  // A CSV file states no count, so only gzip can tell that it was cut.
  const cut = name.endsWith(".csv") ? gzipSync(bytes).subarray(0, 50_000) : bytes.subarray(0, 100_000);
  expect(await refusal(loadDataset(fileWith(name, cut)))).toMatch(/line \d+: .*truncated/);
});

test.each([
  ["gowalla-us", 45_877, 220_195],
  ["brightkite-us", 29_648, 107_978],
])("friends in %s live close, until its users are renumbered", async (name, users, edges) => {
  const dataset = await loadDataset(data(name));
  expect(datasetInfo(dataset)).toMatchObject({ users, edges, components: { count: 1 }, warnings: [] });
  const homes = { lat: dataset.homes.lat.toReversed(), lon: dataset.homes.lon.toReversed() };
  expect(datasetInfo({ ...dataset, homes }).warnings).toHaveLength(1);
});

test("New York's check-ins import with every one accounted for", async () => {
  const [friends, checkIns, clouds] = ["friends.csv", "checkins.txt.gz", "clouds.csv"].map((name) =>
    data(`gowalla-nyc-checkins/${name}`),
  );
  const { dataset } = await importCheckIns(friends, checkIns, { clouds, allComponents: true });
  expect([dataset.graph.userCount, dataset.graph.edgeCount, dataset.activity.monthCount]).toEqual([7115, 15_021, 19]);
  const counts = {};
  for (const id of gunzipSync(readFileSync(checkIns)).toString().match(/^\d+/gm)) counts[id] = (counts[id] ?? 0) + 1;
  expect([...dataset.storageCost]).toEqual(idsOf(dataset).map((id) => counts[id]));
  const out = scratchFolder();
  await exportDataset(dataset, out);
  expect(monthsOf(await loadDataset(out))).toEqual(monthsOf(dataset));
});

test("gpmetis reads an export, and evaluate agrees with the volume that it reports", () => {
  const cwd = scratchFolder();
  const dataset = ["--dataset", data("brightkite-us")];
  expect(spawnCli(["dataset", "export", ...dataset, "--out", "g.graph"], { cwd }).status).toBe(0);
  const output = execFileSync("gpmetis", ["-objtype=vol", "g.graph", "10"], { cwd, encoding: "utf8" });
  const { runs } = JSON.parse(spawnCli(["evaluate", ...dataset, "g.graph.part.10", "--json"], { cwd }).stdout);
  // With unit costs, each slave adds a storage and a traffic cost to the volume.
  expect(2 * runs[0].slaves.total).toBe(Number(/communication volume: (\d+)/.exec(output)[1]));
});
