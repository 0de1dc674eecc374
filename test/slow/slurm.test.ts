import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cliPath, scratchFolder, sharedRoot, spawnCli } from "../support/cli.js";
import { numbersOf, writePlugIn } from "../support/runs.js";

test("a grid survives an interruption and a cancelled task on real Slurm, and gives a local run's numbers", () => {
  const cwd = join(scratchFolder(), "it's 100%a $HOME");
  mkdirSync(cwd);
  const body = `
    if (existsSync("hold")) writeFileSync("held", process.env.SLURM_ARRAY_JOB_ID + "_" + process.env.SLURM_ARRAY_TASK_ID);
    while (existsSync("hold")) await new Promise((resolve) => setTimeout(resolve, 100));
    return problem.start;`;
  writePlugIn(cwd, "held.mjs", body, { top: 'import { existsSync, writeFileSync } from "node:fs";' });
  const grids = [
    { strategies: ["./held.mjs"] },
    { strategies: ["spar", "cosplay"], settings: { minSlaves: [0, 1] }, seeds: [1, 2], bound: true },
  ];
  writeFileSync(join(cwd, "grid.json"), JSON.stringify({ datasets: ["twitter-like:users=300"], grids }));
  writeFileSync(join(cwd, "hold"), "");

  const scenario = [process.execPath, join(import.meta.dirname, "slurm-scenario.js"), cliPath];
  const seen = JSON.parse(execFileSync(join(sharedRoot, "tools/with-slurm"), scenario, { cwd, encoding: "utf8" }));
  expect(seen.refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/sbatch failed.*partition/s) });
  expect(seen.timeLimit).toBe("7:00");
  expect(seen.interrupted.stderr).toMatch(/Submitted 11 runs as Slurm job \d+, in 3 tasks/);

  expect(seen.cancelled.status).toBe(1);
  expect(seen.cancelled.stderr).not.toContain("Submitted");
  const partial = JSON.parse(seen.cancelled.stdout);
  const lost = partial.runs.filter((run) => run.status === "failed");
  expect(lost[0].reason).toMatch(new RegExp(`task ${seen.task}: .*CANCELLED`));
  const missing = lost.length + 2 - partial.bounds.length;
  expect(missing).toBeLessThanOrEqual(4);

  expect(seen.resumed).toMatchObject({ status: 0, stderr: expect.stringContaining(`Submitted ${missing} run`) });
  expect(seen.complete).toMatchObject({ status: 0, stderr: expect.stringContaining("nothing was submitted") });
  const numbers = (text) => ["runs", "bounds"].map((part) => JSON.parse(text)[part].map(numbersOf));
  expect(numbers(seen.resumed.stdout)).toEqual(
    numbers(spawnCli(["run", "grid.json", "--json", "--no-cache"], { cwd }).stdout),
  );
});
