import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare } from "../../src/commands/compare/compare.js";
import { runExperiment } from "../../src/commands/experiment/experiment.js";
import { scorePlacement } from "../../src/model/costs/score.js";
import { slotAt } from "../../src/run/workers/reports.js";
import { createProblem } from "../../src/search/create-problem.js";
import { scratchFolder } from "../support/cli.js";
import { smallDataset, writePlugIn } from "../support/runs.js";

const dataset = smallDataset();
const problem = createProblem(dataset);
const costOf = (masters) => scorePlacement(problem, masters).cost.total;

test("slots are few, and part at each budget", () => {
  expect(slotAt(3600, [1])).toBeLessThan(120);
  expect(slotAt(1.000001, [1])).toBeGreaterThan(slotAt(1, [1]));
  expect(slotAt(5)).toBe(slotAt(0));
});

test("a plug-in and a program that are killed keep their scored reports", { tags: "slow" }, async () => {
  const folder = scratchFolder();
  const script = join(folder, "solve.cjs");
  writeFileSync(
    script,
    `const fs = require("fs"); process.chdir(process.argv[2]);
    fs.writeFileSync("partial", "0\\n".repeat(Number(process.argv[3]))); fs.renameSync("partial", "best-so-far.txt");
    setInterval(() => {}, 1000);`,
  );
  const command = (count) =>
    `return runCommand(context, { command: (folder) => [process.execPath, ${JSON.stringify(script)}, folder, ${count}] });`;
  const pause = "await new Promise((resolve) => setTimeout(resolve, 500));";
  const strategies = [
    writePlugIn(
      folder,
      "slow.mjs",
      `context.bestSoFar(problem.start); ${pause} context.bestSoFar(new Uint8Array(60)); ${pause.replace("500", "1e6")}`,
    ),
    writePlugIn(folder, "program.mjs", command(60)),
    writePlugIn(folder, "short.mjs", command(7)),
  ];
  const { runs, budgets } = await compare({ dataset, strategies, budget: [4, 0.4], jobs: 3 });
  const [start, zeros] = [costOf(problem.start), costOf(new Uint8Array(60))];
  expect(runs[0].trace.map(({ cost }) => cost)).toEqual([start, zeros, zeros]);
  expect(budgets[0].strategies[0].at).toMatchObject([
    { seconds: 0.4, cost: { mean: start }, feasible: true },
    { seconds: 4, cost: { mean: zeros }, feasible: false },
  ]);
  expect(runs[1]).toMatchObject({ status: "ok", cutShort: true, trace: [{ cost: zeros }, { cost: zeros }] });
  expect(runs[2].reason).toMatch(/best-so-far\.txt, line 7: .* has 60 users\. Write another file/);
});

test("a budget changes no answer, and a stored run without a trace does not stand in for one", async () => {
  const options = { dataset, strategies: ["cosplay"], store: scratchFolder(), jobs: 1 };
  const [plain] = (await compare(options)).runs;
  const [traced] = (await compare({ ...options, budget: [100] })).runs;
  expect(plain.trace).toBeUndefined();
  expect(traced.cost).toEqual(plain.cost);
  expect(traced.trace.at(-1).cost).toBe(plain.cost.total);
  expect(traced.trace.length).toBeGreaterThan(1);
  expect((await compare({ ...options, budget: [100] })).runs[0]).toMatchObject({ reused: true, trace: traced.trace });
});

test("an experiment takes a budget, within its time limit", async () => {
  const experiment = { datasets: ["paper-fig1"], strategies: ["greedy"], budget: [50] };
  const { budgets } = await runExperiment(experiment, { jobs: 1 });
  expect(budgets[0].strategies[0].at).toMatchObject([{ seconds: 50, cost: { mean: 520 } }]);
  await expect(runExperiment({ ...experiment, timeout: 5 })).rejects.toThrow(/beyond the time limit/);
});
