import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { executeRuns } from "../../src/run/execute-runs.js";
import { scratchFolder, spawnCli } from "../support/cli.js";
import { dataset, folderWith, plugIn, run } from "../support/reading-plug-ins.js";

test("under reuse, an edit of the plug-in, of a module of its own or of its program makes it run again", async () => {
  const files = { "own.mjs": "export {};", "solve.sh": '#!/bin/sh\nyes 0 | head -60 > "$1/masters.txt"\n' };
  const [folder, store] = [folderWith(files), scratchFolder()];
  const strategy = plugIn(
    folder,
    'await import("./own.mjs"); await runCommand(context, { command: (to) => [here("solve.sh"), to] })',
  );
  const reused = async () => (await run(strategy, { store, reuse: true })).reused;
  for (const name of ["mine.mjs", ...Object.keys(files)]) {
    appendFileSync(join(folder, name), "\n");
    expect([await reused(), await reused()], name).toEqual([undefined, true]);
  }
});

test("copies of a plug-in that read different files are different strategies", async () => {
  const body = 'return problem.start.map(() => Number(readFileSync(here("cloud"))))';
  const strategies = ["0", "1"].map((cloud) => plugIn(folderWith({ cloud }), body));
  const [one, other] = await executeRuns(
    strategies.map((strategy) => ({ dataset, strategy, seed: 1 })),
    { jobs: 1 },
  );
  expect(one.placement).not.toBe(other.placement);
});

test("the command shows the cost of the file as it is, and after --no-cache never an older one", () => {
  const cwd = folderWith({ cloud: "0" });
  const counted = 'return { masters: problem.start, counters: { cloud: +readFileSync("cloud"), pid: process.pid } }';
  plugIn(cwd, counted);
  const args = ["compare", "--dataset", "paper-fig1", "--strategies", "./mine.mjs", "--json"];
  const compare = (...flags) => JSON.parse(spawnCli([...args, ...flags], { cwd }).stdout).runs[0];
  expect(compare().counters.cloud).toBe(0);
  writeFileSync(join(cwd, "cloud"), "1");
  expect(compare().counters.cloud).toBe(1);
  const { counters } = compare("--no-cache");
  expect(compare("--reuse")).toMatchObject({ reused: true, counters });
});
