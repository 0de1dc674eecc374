import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadDataset } from "../../../src/data/datasets/load.js";
import { FAMILY_NAMES } from "../../../src/data/generators/families.js";
import { generateTwitterLike } from "../../../src/data/generators/twitter-like.js";
import { loadClouds } from "../../../src/data/tables/clouds.js";
import { InputError } from "../../../src/errors.js";
import { runCli, scratchFolder } from "../../support/cli.js";
import { friendsOf, range } from "../../support/naive.js";

const content = ({ graph, homes }) => [graph.neighbours, homes.lat, homes.lon].map((one) => one.join());

function reachable(network) {
  const seen = new Set([0]);
  for (const user of seen) for (const friend of friendsOf(network, user)) seen.add(friend);
  return seen.size;
}

test("twitter-like gains a family, and is otherwise what its generator makes", async () => {
  const loaded = await loadDataset("twitter-like-full:users=200,seed=3");
  const made = generateTwitterLike({ users: 200, seed: 3, clouds: loadClouds() });
  expect({ ...loaded, ids: 0, activity: 0 }).toEqual({
    ...made,
    ids: 0,
    activity: 0,
    family: "twitter-like",
    draw: { part: "all", seed: 3 },
  });
  expect((await loadDataset("paper-fig1")).family).toBeUndefined();
});

describe.each(FAMILY_NAMES.filter((name) => name !== "twitter-like"))("%s", (family) => {
  test("is connected and has exactly the edges asked for, from a tree to a complete graph", {
    tags: "slow",
  }, async () => {
    for (const users of [1, 2, 3, 5, 12, 60, 150]) {
      const most = (users * (users - 1)) / 2;
      for (const edges of [users - 1, Math.min(users, most), Math.max(users - 1, most >> 1), most]) {
        const dataset = await loadDataset(`${family}:users=${users},edges=${edges},seed=${edges}`);
        expect([dataset.graph.edgeCount, reachable(dataset)]).toEqual([edges, users]);
        expect(dataset.storageCost.every((cost) => cost > 0 && Number.isFinite(cost))).toBe(true);
        expect(dataset.homes.lat.every((lat) => lat !== 0 && Math.abs(lat) < 90)).toBe(true);
      }
    }
  });

  test("is marked synthetic, depends on its seed alone, and its name loads it again", async () => {
    const dataset = await loadDataset(`${family}:seed=7,edges=900,users=400`);
    expect([dataset.family, dataset.synthetic, dataset.paperStandIn]).toEqual([family, "all", undefined]);
    expect(content(await loadDataset(dataset.name, { clouds: "aws" }))).toEqual(content(dataset));
    const other = content(await loadDataset(`${family}:users=400,edges=900,seed=8`));
    expect(content(dataset).filter((part, at) => part === other[at])).toEqual([]);
  });

  test("numbers its users without regard to their friends", async () => {
    const dataset = await loadDataset(`${family}:users=1000`);
    const gaps = range(1000).flatMap((user) => friendsOf(dataset, user).map((friend) => Math.abs(friend - user)));
    expect(gaps.filter((gap) => gap <= 10).length / gaps.length).toBeLessThan(0.04);
  });

  test.each(["users=0", "users=1e9", "users=10,edges=8", "users=10,edges=46", "seed=1e30", "size=3"])(
    "refuses %s",
    (settings) => expect(loadDataset(`${family}:${settings}`)).rejects.toThrow(InputError),
  );
});

test("worldwide has clouds of its own, unless others are asked for", async () => {
  expect((await loadDataset("worldwide:users=50")).clouds).toEqual(loadClouds("world10"));
  expect((await loadDataset("worldwide:users=50", { clouds: "us10" })).clouds).toEqual(loadClouds("us10"));
  expect((await loadDataset("national:users=50")).clouds).toEqual(loadClouds("us10"));
});

test("a user's folder that is named like a family is still read", () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "national"));
  writeFileSync(join(cwd, "national/edges.txt"), "a b\n");
  const { stdout, stderr } = runCli(["dataset", "info", "national"], { cwd });
  expect(stdout).toContain(": 2 users");
  expect(stderr).toContain("write national:seed=1");
  expect(runCli(["dataset", "info", "national:seed=1"], { cwd }).stdout).toContain("(synthetic): 10,000 users");
});

test("only hub-city has unequal costs, and they are those of its last month", async () => {
  for (const family of ["national", "worldwide"]) {
    const { storageCost, trafficCost, activity } = await loadDataset(`${family}:users=200`);
    expect([new Set([...storageCost, ...trafficCost]), activity.monthCount]).toEqual([new Set([1]), 48]);
  }
  const { trafficCost, activity } = await loadDataset("hub-city:users=200");
  const gigabytes = new Float64Array(200);
  activity.written(47, gigabytes);
  expect([...trafficCost]).toEqual([...gigabytes].map((volume) => 0.12 * volume));
});

// Published tables rest on these data, on every version of Node.
test.each([
  ["national", "2fef77a2304bee89"],
  ["hub-city", "03a3f2ceee4521c3"],
  ["worldwide", "7c5426bdc050682d"],
])("%s keeps its data bit for bit", async (family, digest) => {
  const { graph, homes, storageCost, trafficCost, preferences } = await loadDataset(`${family}:users=3000`);
  const parts = [graph.offsets, graph.neighbours, homes.lat, homes.lon, storageCost, trafficCost, preferences];
  expect(createHash("sha256").update(parts.join("|")).digest("hex").slice(0, 16)).toBe(digest);
});
