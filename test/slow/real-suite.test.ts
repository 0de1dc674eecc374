import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { checkFile } from "../../src/data/checkins/checksums.js";
import { readCheckIns } from "../../src/data/checkins/read-checkins.js";
import { loadRealSuite } from "../../src/data/checkins/real-suite.js";
import { loadClouds } from "../../src/data/tables/clouds.js";
import { fileWith, idsOf } from "../data/files.js";
import { scratchFolder } from "../support/cli.js";
import { snapFiles, startMirror } from "../support/mirror.js";

vi.mock("../../src/data/checkins/read-checkins.js", { spy: true });

async function setUp() {
  const [{ mirror, requests }, cacheDir] = [await startMirror(), scratchFolder()];
  const load = async (options = {}) => {
    const warnings = [];
    readCheckIns.mockClear();
    const datasets = await loadRealSuite({ mirror, cacheDir, warn: (text) => warnings.push(text), ...options });
    const contents = datasets.map((dataset) => ({ ...dataset, ids: idsOf(dataset) }));
    return { datasets: contents, warnings, imports: readCheckIns.mock.calls.length };
  };
  const cached = (end) =>
    join(
      cacheDir,
      readdirSync(cacheDir, { recursive: true }).find((name) => name.endsWith(end)),
    );
  return { load, cached, requests, cacheDir };
}

test("builds three networks from two downloads of two files", async () => {
  const { load, requests } = await setUp();
  const { datasets, imports } = await load();
  const [gowalla, us, world] = datasets;
  expect([requests.length, imports]).toEqual([4, 2]);
  expect(datasets.map(({ name, graph }) => [name, graph.userCount])).toEqual([
    ["gowalla-us", 100],
    ["brightkite-us", 100],
    ["brightkite-world", 160],
  ]);
  expect([...gowalla.storageCost]).toEqual(gowalla.ids.map((id) => 1 + (id % 5)));
  expect([...gowalla.trafficCost]).toEqual(gowalla.ids.map((id) => (1 + (id % 5)) / 10));
  for (const { storageCost, trafficCost } of [us, world])
    expect(new Set([...storageCost, ...trafficCost])).toEqual(new Set([1]));
  expect([us.homes.lat[1], us.homes.lon[1]]).toEqual([37.8, -122.4]);
  expect([us.clouds, world.clouds]).toEqual([loadClouds("us10"), loadClouds("world10")]);
});

test("a second call downloads and imports nothing, and gives the same data and mismatches", async () => {
  const { load, requests } = await setUp();
  const first = await load();
  const mismatches = first.warnings.filter((text) => text.includes("differs from the file recorded"));
  expect(mismatches).toHaveLength(4);
  expect(await load()).toEqual({ datasets: first.datasets, warnings: mismatches, imports: 0 });
  expect(requests).toHaveLength(4);
});

test("imports again after a change of content or settings, damage, or a refresh", async () => {
  const { load, cached, requests } = await setUp();
  const { datasets } = await load();
  const edges = cached(join("brightkite-us", "edges.txt"));
  truncateSync(edges, readFileSync(edges, "utf8").indexOf("\n") + 1);
  expect(await load()).toMatchObject({ datasets, imports: 1 });
  expect((await load({ skipBadRows: true })).imports).toBe(2);
  expect((await load({ clouds: "aws" })).datasets[2].clouds).toEqual(loadClouds("aws"));
  const name = "loc-gowalla_totalCheckins.txt.gz";
  writeFileSync(cached(name), snapFiles(80)[name]);
  expect((await load()).datasets.map(({ graph }) => graph.userCount)).toEqual([50, 100, 160]);
  expect(await load({ refresh: true })).toMatchObject({ datasets, imports: 2 });
  expect(requests).toHaveLength(8);
});

test("carries on, with a warning, where the imports cannot be kept", async () => {
  const { load, cacheDir } = await setUp();
  writeFileSync(join(cacheDir, "imported"), "");
  const { datasets, warnings } = await load();
  expect(datasets).toHaveLength(3);
  expect(warnings.join()).toContain("gowalla-us could not be kept");
});

// The published test vectors for "abc".
test.each([
  ["md5", "900150983cd24fb0d6963f7d28e17f72"],
  ["sha256", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"],
])("warns only of a file whose size or %s is not the recorded one", async (algorithm, checksum) => {
  const warn = vi.fn();
  for (const text of ["abc", "abd", "abcd"])
    await checkFile(fileWith("f", text), { bytes: 3, algorithm, checksum }, warn);
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringMatching(`its ${algorithm} is \\w+, not ${checksum}`),
    expect.stringContaining("it has 4 bytes, not 3"),
  ]);
});
