// The example wrapper, on Debian's Scotch.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withReads } from "../../src/data/reads/with-reads.js";
import { compare, loadDataset } from "../../src/index.js";
import { createProblem } from "../../src/search/create-problem.js";
import { writeProblemFiles } from "../../src/strategy/external/problem-files.js";
import { projectRoot, scratchFolder } from "../support/cli.js";

const example = join(projectRoot, "examples/scotch.mjs");

test("with the room that our partitioners get, its gap is less than half of that at 3%", async () => {
  const even = join(scratchFolder(), "even.mjs");
  const source = readFileSync(example, "utf8").replace('name: "scotch"', 'name: "even"');
  writeFileSync(even, source.replace("partRoom(context.problem).imbalance", "0.03"));
  const instances = ["national/paper", "hub-city/paper", "national/quarter"];
  const { comparisons } = await compare({ instances, strategies: [example, even] });
  const [roomy, tight] = [0, 1].map((at) =>
    comparisons.reduce((sum, { runs, instance }) => sum + runs[at].bill.normalized / instance.bestKnown - 1, 0),
  );
  expect(roomy).toBeLessThan(tight / 2);
});

test.each([[{}], [{ readRatio: 10 }]])("Scotch's own checker accepts graph.grf under %j", async (settings) => {
  const dataset = await withReads(await loadDataset("hub-city:users=300", { reads: "synthetic" }), settings);
  const [problem, folder] = [createProblem(dataset, settings), scratchFolder()];
  await writeProblemFiles(folder, ["graph.grf"], { problem, options: {}, deadline: Infinity }, 1);
  const report = execFileSync("gtst", [join(folder, "graph.grf")], { encoding: "utf8" });
  expect(report).toMatch(/Vertex\s+nbr=300\b/);
  expect(/Edge load\s+min=1\s+max=1\s/.test(report)).toBe(!problem.reads);
  if (!problem.reads) expect(report).toMatch(new RegExp(`Edge\\s+nbr=${dataset.graph.edgeCount}\\b`));
});
