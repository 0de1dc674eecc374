// The built product under each supported Node. `.ci/install-nodes` fetches the binaries.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, expect, test } from "vitest";
import { cliPath, projectRoot, scratchFolder, sharedRoot, spawnCli } from "../support/cli.js";
import { writePlugIn } from "../support/runs.js";

const MAJORS = [20, 22, 24, 26];
/** A record's checksum covers its times. */
const FROM_THE_CLOCK = /^(seconds|secondsPerEvent|\w+Seconds|finished|checksum)$/;

const binary = (major) => join(projectRoot, `.ci/nodes/${major}/bin/node`);
const parse = (json) => JSON.parse(json, (name, value) => (FROM_THE_CLOCK.test(name) ? undefined : value));

async function node(major, args, cwd) {
  return (await promisify(execFile)(binary(major), args, { cwd, maxBuffer: 1 << 28 })).stdout;
}

const cli = async (major, args, cwd) => parse(await node(major, [cliPath, ...args, "--json", "--quiet"], cwd));

/** Returns what all of them gave. */
async function sameUnderAll(work) {
  const [first, ...others] = await Promise.all(MAJORS.map(work));
  for (const [at, other] of others.entries()) expect(other, `Node ${MAJORS[at + 1]}`).toEqual(first);
  return first;
}

function filesOf(folder, read) {
  return Object.fromEntries(readdirSync(folder).map((name) => [name, read(readFileSync(join(folder, name)))]));
}

const digestsOf = (folder) => filesOf(folder, (bytes) => createHash("sha256").update(bytes).digest("hex"));
const recordsOf = (store) => filesOf(join(store, "records"), (bytes) => parse(bytes.toString()));

function folderWith(experiment) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "grid.json"), JSON.stringify({ format: 1, ...experiment }));
  return folder;
}

beforeAll(async () => {
  for (const major of MAJORS) {
    if (!existsSync(binary(major))) throw new Error(`Node ${major} is missing. Run .ci/install-nodes.`);
    expect(await node(major, ["--version"])).toMatch(`v${major}.`);
  }
});

test("every built-in dataset, made-up homes and the homes of check-ins are the same", async () => {
  const { datasets } = JSON.parse(spawnCli(["dataset", "list", "--json"]).stdout);
  const sources = [
    ...datasets.map(({ name }) => name),
    ...datasets.filter(({ family }) => family).map(({ name }) => `${name}:users=3000,seed=2`),
    ...["ego-facebook/edges.txt.gz", "brightkite-world"].map((path) => join(sharedRoot, "data", path)),
  ];
  const script = join(import.meta.dirname, "print-data-digests.js");
  const args = [script, join(sharedRoot, "data/gowalla-nyc-checkins"), ...sources];
  const digests = await sameUnderAll(async (major) => JSON.parse(await node(major, args)));
  expect(digests["twitter-like-full"], "as released").toEqual({
    graph: "1ba846c6ffae",
    costs: "2c4555f867ee",
    homes: "441417755726",
    preferences: "b79e37df715f",
    activity: "ecb67b8e06ae",
  });
});

test("every built-in strategy and the bound store the same records, keys and placements included", async () => {
  const strategies = JSON.parse(spawnCli(["strategies", "--json"]).stdout).strategies.map(({ name }) => name);
  const common = { settings: { minSlaves: [0, 2] }, seeds: [2], bound: true };
  // The first is for tiny problems, and the second needs reads, which the timeline's test has.
  const apart = ["exact", "rent-or-buy"];
  const grids = [
    { ...common, datasets: ["twitter-like:users=600"], strategies: strategies.filter((name) => !apart.includes(name)) },
    { ...common, datasets: ["twitter-like:users=12"], strategies: ["exact"] },
  ];
  for (const grid of grids) {
    const folder = folderWith(grid);
    const records = await sameUnderAll(async (major) => {
      await cli(major, ["run", "grid.json", "--jobs", "1", "--store", `store${major}`], folder);
      return recordsOf(join(folder, `store${major}`));
    });
    const placed = Object.values(records).filter(({ placement }) => placement !== undefined);
    expect(new Set(placed.map(({ strategy }) => strategy.name))).toEqual(new Set(grid.strategies));
    expect(Object.values(records).filter(({ lowerBound }) => lowerBound > 0)).toHaveLength(2);
  }
});

test("a plug-in's process is kept only if it is stateless, and Node warns of nothing, such as a deprecation", async () => {
  const cwd = scratchFolder();
  const body = "calls++; random(); return { masters: problem.start, counters: { pid: process.pid } };";
  const top = "let calls: number = 0;";
  const files = [
    writePlugIn(cwd, "kept.ts", body, { top, fields: "stateless: true," }),
    writePlugIn(cwd, "fresh.ts", body, { top }),
  ];
  // Not quiet, since that would drop what a plug-in's process prints.
  const args = [cliPath, "compare", "--dataset", "paper-fig1", "--repeats", "3", "--jobs", "1", "--no-cache", "--json"];
  const counts = await sameUnderAll(async (major) => {
    const { stdout, stderr } = await promisify(execFile)(binary(major), [...args, "--strategies", files.join()], {
      cwd,
    });
    expect(stderr, `Node ${major}`).not.toMatch(/\(node:\d+\)|deprecat/i);
    const runs = JSON.parse(stdout).runs;
    const processesOf = (name) =>
      new Set(runs.filter(({ strategy }) => strategy === name).map(({ counters }) => counters.pid));
    return ["kept", "fresh"].map((name) => processesOf(name).size);
  });
  expect(counts).toEqual([1, 3]);
});

test("the timeline is the same", async () => {
  const args = ["timeline", "--dataset", "twitter-like:users=600", "--jobs", "1"];
  const { runs } = await sameUnderAll((major) => cli(major, args, scratchFolder()));
  expect(runs.map(({ months }) => months.length)).toEqual([48, 48, 48]);
});

test("so are online strategies under a read cost", async () => {
  const flags = "--history synthetic --reads synthetic --read-ratio 10 --fair --jobs 1".split(" ");
  const args = ["timeline", "--dataset", "national:users=150", "--strategies", "rent-or-buy,priced-online", ...flags];
  const { runs } = await sameUnderAll((major) => cli(major, args, scratchFolder()));
  expect(runs.map(({ status }) => status)).toEqual(["ok", "ok", "ok"]);
});

test("shards from different Nodes merge into one report, and each Node reuses the runs of the others", async () => {
  const folder = folderWith({
    datasets: ["twitter-like:users=600"],
    strategies: ["greedy", "multilevel", "cosplay"],
    settings: { minSlaves: [0, 1, 2] },
    seeds: [1, 2],
  });
  const run = ["run", "grid.json", "--jobs", "1", "--store", "store"];
  await Promise.all(MAJORS.map((major, at) => cli(major, [...run, "--shard", `${at + 1}/${MAJORS.length}`], folder)));
  const records = recordsOf(join(folder, "store"));
  expect(new Set(Object.values(records).map(({ dataset }) => dataset.digest)).size).toBe(1);

  const { runs } = await sameUnderAll((major) => cli(major, run, folder));
  expect(runs.map(({ reused }) => reused)).toEqual(Array(18).fill(true));
  expect(recordsOf(join(folder, "store"))).toEqual(records);

  const report = await sameUnderAll(async (major) => {
    // A report names its command, so all give the same one.
    const own = join(folder, `node${major}`);
    mkdirSync(own);
    await cli(major, ["report", "../store", "--out", "report"], own);
    return digestsOf(join(own, "report"));
  });
  expect(Object.keys(report).filter((name) => name.endsWith(".svg"))).not.toEqual([]);
});
