/** @module-tag slow */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { explain } from "../../../src/commands/explain/explain.js";
import { numberedIds } from "../../../src/model/dataset.js";
import { createRandom } from "../../../src/model/numbers/random.js";
import { runCli, scratchFolder } from "../../support/cli.js";
import { networkOf } from "../../support/problems.js";

const PROBLEM = ["--dataset", "twitter-like:users=200", "--max-masters", "0.2", "--min-slaves", "1", "--jobs", "1"];

test("a strategy and its saved placement are the same, at compare's charged total", () => {
  const cwd = scratchFolder();
  const compared = runCli(["compare", "--strategies", "random", "--save-placements", "p", "--json", ...PROBLEM], {
    cwd,
  });
  const args = ["explain", "random", "p/random.csv", "--no-page", ...PROBLEM];
  const { placements, difference, capacity } = JSON.parse(runCli([...args, "--json"], { cwd }).stdout);
  const { cost } = JSON.parse(compared.stdout).runs[0].chargedTotal;
  expect(placements.map((one) => one.cost.total)).toEqual([cost, cost]);
  expect(difference.byKind.map(({ users }) => users)).toEqual([0, 0, 200]);
  expect(capacity).toEqual(new Array(10).fill(40));
  expect(existsSync(join(cwd, "out"))).toBe(false);
});

test("a failed strategy is reported, and the other is still explained", () => {
  const cwd = scratchFolder();
  const traits = 'name: "broken", improvesExisting: false, respectsQos: false';
  writeFileSync(join(cwd, "broken.mjs"), `export default { ${traits}, place() { throw new Error("no luck"); } };`);
  const { status, stdout, stderr } = runCli(["explain", "./broken.mjs", "cosplay", "--no-page", ...PROBLEM], { cwd });
  expect(status).toBe(1);
  expect(stderr).toMatch(/failed: broken: .*no luck/);
  expect(stdout).toContain("(synthetic)");
  expect(stdout).toContain("Dearest cloud");
  expect(stdout).not.toContain("B − A");
});

test("a mistyped name is taken for a strategy, and a mistyped path for a file", () => {
  expect(runCli(["explain", "cosply", ...PROBLEM])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no strategy"),
  });
  expect(runCli(["explain", "gone.csv", ...PROBLEM])).toMatchObject({
    status: 2,
    stderr: expect.not.stringContaining("strategy"),
  });
});

test("the page keeps names as text, and marks a placement that misses the requirement", async () => {
  const network = networkOf(createRandom("page", 1), 4, 2, [0, 1, 1, 2]);
  const clouds = [
    { name: "<img src=x>", price: 1 },
    { name: "b", price: 1 },
  ];
  const dataset = { ...network, clouds, name: "tiny", synthetic: "all", ids: numberedIds(4) };
  const [nearest, farthest] = [0, 1].map((rank) => [0, 1, 2, 3].map((user) => network.preferences[2 * user + rank]));
  const out = scratchFolder();
  const result = await explain([nearest, farthest], { dataset, out, style: "paper" });
  const page = readFileSync(join(out, "index.html"), "utf8");
  expect(page).toContain("&lt;img src=x&gt;");
  expect(page).not.toContain("<img src=x>");
  expect(page).toContain("B: placement †");
  expect(page).toContain("That ranks nothing");
  expect(page).toContain("There is no map");
  for (const name of ["clouds.figure.tex", "clouds.csv", "summary.csv", "summary.md", "difference.tex"])
    expect(readFileSync(join(out, name), "utf8")).toContain("synthetic");
  expect(JSON.parse(readFileSync(join(out, "explain.json"), "utf8"))).toEqual(result);
});

test("an experiment explains each of its settings, at the totals of its runs", () => {
  const cwd = scratchFolder();
  const grid = { datasets: ["twitter-like:users=200"], strategies: ["cosplay"], seeds: [3] };
  writeFileSync(
    join(cwd, "e.json"),
    JSON.stringify({ ...grid, settings: { minSlaves: [0, 2] }, explain: ["cosplay"] }),
  );
  const { runs, explanations } = JSON.parse(runCli(["run", "e.json", "--json", "--out", "o"], { cwd }).stdout);
  expect(explanations.map(({ placements }) => placements[0].cost.total)).toEqual(runs.map(({ cost }) => cost.total));
  expect(existsSync(join(cwd, "o/explain/2/index.html"))).toBe(true);
});
