// What is assumed of today's slaves, and what a placement costs as it stands.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { drawingsOf, familiesOf } from "../../src/commands/report/stored-scopes.js";
import { compare, evaluate, figures, runExperiment, timeline } from "../../src/index.js";
import { RunIndex } from "../../src/report/runs/run-index.js";
import { runCli, scratchFolder } from "../support/cli.js";
import { writeService } from "../support/drawn-settings.js";

function service() {
  const { folder, today } = writeService();
  const warnings = [];
  return {
    warnings,
    options: {
      dataset: folder,
      existing: today,
      strategies: ["greedy"],
      warn: (text) => text.includes("existing") && warnings.push(text),
    },
  };
}
const todays = ({ comparisons }) => comparisons.map(({ existing }) => existing.cost.total);

test("today's R follows a sweep, with a warning, unless it is given", async () => {
  const { options, warnings } = service();
  const following = todays(await compare({ ...options, sweep: "min-slaves=0..3" }));
  expect(following[3]).toBeGreaterThan(following[0]);
  expect(warnings).toEqual([expect.stringContaining("3 slave(s) per user already")]);

  const fixed = await compare({ ...options, sweep: "min-slaves=0..3", existingMinSlaves: 2 });
  expect(todays(fixed)).toEqual(Array(4).fill(following[2]));
  expect(fixed.sweeps.map(({ points }) => points.length)).toEqual([4]);
  expect(warnings).toHaveLength(1);
});

test("runs with today's R fixed make one figure, although the one at that R does not record it", async () => {
  const { folder, today } = writeService();
  const datasets = [{ source: folder, existing: today, existingMinSlaves: 1 }];
  const { runs } = await runExperiment({ datasets, strategies: ["greedy"], settings: { minSlaves: [0, 1, 2] } });
  const [family, ...others] = familiesOf(runs);
  const [{ points }] = drawingsOf(family, new RunIndex(runs), [9]);
  expect([others, points.map(({ state }) => state)]).toEqual([[], ["ok", "ok", "ok"]]);
});

test("today's rule for slaves is the run's own, which is said, unless it is given", async () => {
  const { options, warnings } = service();
  const withReads = { ...options, settings: { readCost: 0.5 } };
  const [plain, selective] = [await compare(options), await compare(withReads)];
  expect(warnings).toEqual([expect.stringContaining("--existing-replication friends")]);
  const friends = await compare({ ...withReads, existingReplication: "friends" });
  expect(friends.existing.slaves).toEqual(plain.existing.slaves);
  expect(selective.existing.slaves.total).toBeLessThan(plain.existing.slaves.total);
});

test.each([
  [{ existingReplication: "selective" }, /about reads/],
  [{ existingMinSlaves: 1, existing: undefined }, /lists only masters/],
  [{ existingMinSlaves: 4 }, /impossible with 4 cloud/],
])("%j is refused", async (change, message) => {
  await expect(compare({ ...service().options, ...change })).rejects.toThrow(message);
});

test("the library's timeline refuses what it cannot honour, as the command line does", async () => {
  await expect(timeline({ repair: true })).rejects.toThrow("--fair");
});

test("the library's figures take latency targets and a file of today", { tags: "slow" }, async () => {
  const options = { ...service().options, latency: [{ share: 0.9, milliseconds: 90 }], strategies: ["cosplay"] };
  const { comparison } = await figures({ ...options, only: [8], out: scratchFolder() });
  const { runs, settings } = await compare(options);
  expect(comparison).toMatchObject([{ settings, cost: runs[0].cost }]);
});

test("a placement that lacks a slave is priced without it, and the slave is named", async () => {
  const { dataset } = service().options;
  const saved = scratchFolder();
  const [whole] = (await compare({ dataset, strategies: ["greedy"], savePlacements: saved })).runs;
  const file = join(saved, "greedy.csv");
  const text = readFileSync(file, "utf8");
  const [line, user, master, cloud, rest] = /^(u\d+),(c\d),(c\d)\|(.*)$/m.exec(text);
  writeFileSync(file, text.replace(line, `${user},${master},${rest}`));

  const { asItStands, runs } = await evaluate(file, { dataset });
  expect(asItStands).toMatchObject([{ placement: "greedy", lacking: [{ user, cloud }] }]);
  expect(asItStands[0].cost.total).toBeLessThan(whole.cost.total);
  expect(asItStands[0].cost).toEqual(
    (await compare({ dataset, existing: file, strategies: ["greedy"] })).existing.cost,
  );
  expect(runs[0].cost).toEqual(whole.cost);
  expect(runCli(["evaluate", file, "--dataset", dataset]).stdout).toContain(`of ${user} on ${cloud}`);
});
