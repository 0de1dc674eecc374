import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectRoot, spawnCli } from "../support/cli.js";

const misses = (figures) => figures.filter(([ours, paper]) => !(Math.abs(ours / paper - 1) <= 0.05));

function compare(name, ...args) {
  const { status, stdout, stderr } = spawnCli(["compare", "--dataset", name, "--json", "--no-cache", ...args]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const gpmetisOn = (name) => compare(name, "--strategies", "gpmetis").runs.find((run) => run.strategy === "gpmetis");

test.each([
  ["twitter-like", 10_000, 106_916],
  ["twitter-like-full", 321_505, 3_437_409],
])("%s gives the paper's greedy and random figures to within a twentieth", (name, users, edges) => {
  const { dataset, runs } = compare(name, "--strategies", "greedy,random");
  const [full] = compare(name, "--strategies", "greedy", "--min-slaves", "9").runs;
  const [greedy, random] = ["greedy", "random"].map((one) => runs.find((run) => run.strategy === one));
  expect(dataset).toMatchObject({ users, edges, synthetic: true });
  const figures = [
    [greedy.slaves.perUser, 3.21],
    [random.slaves.perUser, 4.4],
    [random.normalized.total, 1.21],
    [full.normalized.total, 1.56],
  ];
  expect(misses(figures)).toEqual([]);
});

test("twitter-like-full gives the paper's METIS figures to within a twentieth", () => {
  const { slaves, normalized } = gpmetisOn("twitter-like-full");
  const figures = [
    [slaves.perUser, 2.29],
    [normalized.total, 0.73],
  ];
  expect(misses(figures)).toEqual([]);
});

test("twitter-like gives them only at the finest sizes, to which it was fitted; gpmetis's own are a tenth cheaper", () => {
  const script = [join(projectRoot, "scripts/calibrate.js"), "users=10000", "meanSize=Infinity"];
  const output = execFileSync(process.execPath, script, { encoding: "utf8" });
  const [total, slaves] = [/metis +total +R=0 (\S+)/, /metis +slaves +R=0 (\S+)/].map((line) =>
    Number(line.exec(output)[1]),
  );
  const figures = [
    [slaves, 2.29],
    [total, 0.73],
  ];
  expect(misses(figures)).toEqual([]);
  expect(gpmetisOn("twitter-like").normalized.total / total).toBeLessThan(0.92);
});
