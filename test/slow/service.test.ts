import { join } from "node:path";
import { expect, test } from "vitest";
import { sharedRoot, spawnCli } from "../support/cli.js";

const cwd = join(sharedRoot, "cases/service");
const run = (line) => spawnCli([...line.split(" "), "--dataset", ".", "--absolute", "--no-cache"], { cwd }).stdout;
const json = (line) => JSON.parse(run(`${line} --json`));

test("the synthetic service gives its known bills", () => {
  const { existing, runs } = json("compare --existing today.csv --strategies priced");
  const cents = [existing.cost.total, runs[0].saving.perPeriod, runs[0].saving.oneOff].map((value) => value.toFixed(2));
  expect([cents, existing.latency.p95]).toEqual([["72.36", "3.21", "0.46"], 231]);
  expect(run("evaluate today.csv")).toMatch(/^today costs 72.36 a period/);
  expect(run("evaluate today-full.csv --existing today-full.csv")).toMatch(/^Today costs 331.05 a period/);
});

test.each([350, 150])("a target of 95%% within %i ms means that", (limit) => {
  const { existing, runs } = json(`compare --existing today.csv --strategies cosplay,priced --latency 95%:${limit}`);
  expect(existing.meetsQos).toBe(limit === 350);
  for (const { latency, meetsQos, repair, cost } of runs) {
    expect([latency.p95 <= limit, meetsQos]).toEqual([true, true]);
    if (limit === 350) expect([repair, cost.total <= existing.cost.total]).toEqual([undefined, true]);
  }
});

test.each(["aws", "gcp", "azure"])("a refusal on %s gives a limit that works", (clouds) => {
  const common = [
    "compare",
    "--dataset",
    "twitter-like:users=3000",
    "--clouds",
    clouds,
    "--strategies",
    "cosplay",
    "--json",
  ];
  const { status, stderr } = spawnCli([...common, "--balance", "0.03"]);
  const cured = spawnCli([...common, ...(/--max-masters [\d.]+/.exec(stderr)?.[0].split(" ") ?? [])]);
  expect([status, JSON.parse(cured.stdout).runs[0]]).toMatchObject([2, { meetsQos: true, meetsCapacity: true }]);
});
