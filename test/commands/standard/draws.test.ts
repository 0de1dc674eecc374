import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expandExperiment } from "../../../src/commands/experiment/expand.js";
import { findComponents } from "../../../src/data/datasets/components.js";
import { logDigest, networkDigest } from "../../../src/data/digest.js";
import { sampleNetwork } from "../../../src/data/networks/sample.js";
import { withReads } from "../../../src/data/reads/with-reads.js";
import { compare, loadDataset, runExperiment } from "../../../src/index.js";
import { createRandom } from "../../../src/model/numbers/random.js";
import { openProblems } from "../../../src/run/several-datasets.js";
import { instanceCalled } from "../../../src/run/standard/instances.js";
import { poseInstances } from "../../../src/run/standard/play.js";
import { runCli, scratchFolder } from "../../support/cli.js";

const strategies = ["greedy", "random"];

test("a sample keeps all that its users had, among themselves, in another order", async () => {
  const loaded = await withReads(await loadDataset("hub-city:users=600", { reads: "synthetic" }), { readRatio: 10 });
  // Each user's cost gives her away.
  const whole = { ...loaded, storageCost: loaded.storageCost.map((_, user) => user) };
  const sample = sampleNetwork(whole, createRandom("test"));
  const origin = [...sample.storageCost];
  const row = (offsets, values, at) => [...values.subarray(offsets[at], offsets[at + 1])];
  const readsOf = ({ reads: { planned } }, owner, rename) => {
    const counts = row(planned.offsets, planned.counts, owner);
    return row(planned.offsets, planned.readers, owner).map((reader, at) => [rename(reader), counts[at]]);
  };
  const placeOf = (user) => origin.indexOf(user);

  expect(new Set(origin).size).toBe(origin.length);
  expect(origin.length).toBeGreaterThan(420);
  expect(origin.length).toBeLessThanOrEqual(480);
  expect(origin.filter((user, at) => user > origin[at + 1]).length).toBeGreaterThan(origin.length / 3);
  expect(findComponents(sample.graph).count).toBe(1);
  for (const [at, user] of origin.entries()) {
    const friends = row(whole.graph.offsets, whole.graph.neighbours, user).map(placeOf);
    const reads = readsOf(whole, user, placeOf).filter(([reader]) => reader >= 0);
    expect(row(sample.graph.offsets, sample.graph.neighbours, at)).toEqual(
      friends.filter((friend) => friend >= 0).sort((one, other) => one - other),
    );
    expect(readsOf(sample, at, Number)).toEqual(reads.sort(([one], [other]) => one - other));
    expect(sample.preferences.subarray(10 * at, 10 * at + 10)).toEqual(
      whole.preferences.subarray(10 * user, 10 * user + 10),
    );
    expect([sample.trafficCost[at], sample.homes.lat[at]]).toEqual([whole.trafficCost[user], whole.homes.lat[user]]);
  }
  expect([networkDigest(sample), logDigest(sample.reads)]).toMatchInlineSnapshot(`
    [
      "d2159693ba5e63299084b5e5d0285043",
      "5f381f13a327ce045e12800e39968ca0",
    ]
  `);
});

test("a draw of a synthetic network is the same on every machine, and never the fixed one", {
  tags: "slow",
}, async () => {
  const instance = instanceCalled("national/even");
  const [first, second] = await openProblems({ instance: instance.name, draws: [1, 2, 1] });
  const digests = [first, second].map(({ dataset }) => networkDigest(dataset));
  expect(digests).toMatchInlineSnapshot(`
    [
      "b0aef2bc8072b007d7cdc0537d702048",
      "9354e0b3a549b3aee282bbdb4f714cb3",
    ]
  `);
  expect(new Set([...digests, instance.digest]).size).toBe(3);
  const [posed] = await poseInstances([instance], { draw: 2 });
  expect([second.name, networkDigest(posed.dataset)]).toEqual(["national/even:draw=2", digests[1]]);
  expect(await second.pose([{}])).toMatchObject([{ fair: true, settings: { balance: 0.03 } }]);
});

test("two tracks of one network are two problems, with a row and a folder each", { tags: "slow" }, async () => {
  const [instances, folder] = [["national/paper", "national/one-slave"], scratchFolder()];
  const fixed = await compare({ instances: [...instances, instances[0]], strategies, jobs: 1 });
  expect(fixed.comparisons.map(({ instance }) => instance.name)).toEqual(instances);

  const drawn = await compare({ instances, draws: [1, 2], strategies, jobs: 1, savePlacements: folder });
  expect(
    drawn.comparisons.map(({ dataset, settings, instance }) => [dataset.name, settings.minSlaves, instance]),
  ).toEqual([0, 1].flatMap((slaves) => [1, 2].map((draw) => [`national:draw=${draw}`, slaves, undefined])));
  expect(drawn.overviews[0].rows).toMatchObject(
    ["R = 0", "R = 1"].map((setting) => ({ dataset: "national:draws", draws: 2, setting })),
  );
  expect(readdirSync(folder)).toContain("national_one-slave_draw=2");

  const { overviews } = await runExperiment({ instances, draws: "1..2", strategies }, { jobs: 1 });
  const totals = ([{ rows }]) => rows.map(({ entries }) => entries.map(({ total }) => total));
  expect(totals(overviews)).toEqual(totals(drawn.overviews));
});

test("a draw is not pooled with the generator's other seeds", { tags: "slow" }, async () => {
  const grids = [{ instances: ["national/paper"], draws: 2 }, { instances: ["national/paper"] }];
  const { overviews } = await runExperiment({ grids, strategies }, { jobs: 1 });
  expect(overviews[0].rows.map(({ dataset }) => dataset)).toEqual(["national:draw=2", "national"]);
});

test.each([
  [{ draw: 1 }, /no instance is named\. Add --instance/],
  [{ datasets: ["national"], draws: [1, 2] }, /no instance is named/],
  [{ instance: "national/paper", draw: 0 }, /There is no draw 0\. Give a whole number from 1/],
  [{ instance: "national/paper", draws: [1, 1.5] }, /There is no draw 1\.5/],
  [{ instance: "national/paper", draw: 1, draws: [2] }, /Either draw or draws/],
  [{ instances: [] }, /Either instance or instances/],
  [{ instances: ["yelp-us/even", "national/odd"] }, /There is no instance "national\/odd"/],
  [{ instances: ["national/paper"], datasets: ["hub-city"] }, /has its own network/],
])("%j is refused", (options, message) => expect(openProblems(options)).rejects.toThrow(message));

test("an experiment's draws need instances", () => {
  for (const experiment of [{ draws: 1 }, { grids: [{ draws: 1 }, { instances: ["even"] }] }])
    expect(() => expandExperiment(experiment, ".")).toThrow(/no instances for them/);
  const cells = expandExperiment({ draws: 3, strategies: ["greedy"], grids: [{}, { instances: ["half"] }] }, ".");
  expect(cells.map(({ dataset }) => dataset.draw)).toEqual([undefined, 3]);
});

test("every command that takes an instance plays its draw, and quotes no record", { tags: "slow" }, async () => {
  const cwd = scratchFolder();
  const run = (line) => runCli([...line.split(" "), "--instance", "national/paper", "--draw", "3"], { cwd });
  for (const line of [
    "compare --strategies greedy --save-placements saved",
    "evaluate saved/greedy.csv",
    "explain greedy",
    "bound",
    "bench --strategies greedy --repeats 1 --warmup 0",
  ]) {
    const { status, stdout } = await run(line);
    expect([line, status, stdout]).toEqual([line, 0, expect.stringContaining("national:draw=3")]);
    expect(stdout).not.toContain("best known");
  }
  expect((await run("dataset export --format problem --out problem")).status).toBe(0);
  const [{ dataset }] = await openProblems({ instance: "national/paper", draw: 3 });
  expect(readFileSync(join(cwd, "problem/edges.txt"), "utf8")).toMatch(
    new RegExp(`^0 ${dataset.graph.neighbours[0]}\n`),
  );
  const several = await run("compare --strategies greedy --instance national/even --draw 1..2 --json");
  expect(JSON.parse(several.stdout).comparisons).toHaveLength(6);
});
