// `check` on a store, and the Python scorer: two ways to score that trust no stored number.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, compare, exportProblem } from "../../../src/index.js";
import { projectRoot, runCli, scratchFolder } from "../../support/cli.js";
import { drawSettings, writeService } from "../../support/drawn-settings.js";

const strategies = ["greedy", "random", "multilevel", "cosplay"];

test("an honest store holds under any settings, also where its runs miss the requirement", {
  tags: "slow",
}, async () => {
  const [{ folder, today }, store] = [writeService(), scratchFolder()];
  for (const { settings, fromToday } of drawSettings(6, "stores")) {
    await compare({
      dataset: folder,
      existing: fromToday ? today : undefined,
      settings,
      strategies,
      store,
      bound: true,
    });
  }
  const { findings } = await check(store, { datasets: [folder], existing: today });
  expect(findings.filter(({ status, unconfirmed }) => status !== "holds" || unconfirmed?.includes("key"))).toEqual([]);
  expect(findings).toHaveLength(30);
  const without = await check(store, { datasets: [folder] });
  expect(without.findings.filter(({ status }) => status === "skipped")).toHaveLength(20);
});

test("a store on other data is not said to hold", async () => {
  const store = scratchFolder();
  await compare({ dataset: "paper-fig1", strategies: ["greedy"], store });
  await expect(check(store, { datasets: [writeService().folder] })).rejects.toThrow(/on paper-fig1.*--dataset/);
});

test("the Python scorer agrees with the harness on an exported problem, under any settings", {
  tags: "slow",
}, async () => {
  const { folder, today } = writeService();
  for (const { settings, fromToday } of drawSettings(6, "scorer")) {
    const options = { dataset: folder, existing: fromToday ? today : undefined, settings };
    const [problem, placements] = [scratchFolder(), []];
    await exportProblem(problem, options);
    const { runs } = await compare({
      ...options,
      strategies,
      onPlacement: (_, masters, at) => void placements.push([at, masters]),
    });
    for (const [at, masters] of placements) {
      writeFileSync(join(problem, "masters.txt"), masters.join("\n"));
      const { status, stdout } = spawnSync("python3", [
        join(projectRoot, "examples/placement_score.py"),
        problem,
        join(problem, "masters.txt"),
      ]);
      const { meetsQos, meetsCapacity, planned, cost } = runs[at];
      // The folder has only what a strategy sees, and under the paper's rule that is no read.
      const {
        storage,
        traffic,
        redistribution,
        reads = 0,
      } = settings.replication ? { ...cost, reads: 0 } : (planned ?? cost);
      const total = expect.closeTo(storage + traffic + reads + redistribution / (settings.horizon ?? 1), 8);
      expect([status, JSON.parse(stdout)]).toMatchObject([
        meetsQos && meetsCapacity ? 0 : 1,
        { total, meetsQos, meetsCapacity },
      ]);
    }
  }
});

test("the Python template runs on an exported problem, and saves money there", { tags: "slow" }, () => {
  const cwd = scratchFolder();
  expect(runCli(["new", "mine.py"], { cwd }).stdout).toContain("placement_score.py");
  expect(
    runCli(["dataset", "export", "national:users=500", "--format", "problem", "--min-slaves", "1", "--out", "sample"], {
      cwd,
    }).status,
  ).toBe(0);
  expect(spawnSync("python3", ["mine.py", "sample"], { cwd }).status).toBe(0);
  const { total, meetsQos } = JSON.parse(
    spawnSync("python3", ["placement_score.py", "sample", "sample/masters.txt"], { cwd }).stdout,
  );
  const { runs } = JSON.parse(
    runCli(["compare", "--dataset", "national:users=500", "--min-slaves", "1", "--strategies", "greedy", "--json"])
      .stdout,
  );
  expect([meetsQos, total < runs[0].cost.total]).toEqual([true, true]);
});

test("a setting is not lost in a format that has no place for it", () => {
  const { status, stderr } = runCli(["dataset", "export", "paper-fig1", "--out", "copy", "--min-slaves", "1"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("--format problem")]);
});
