// The project's own benchmarks, at sizes that show only that they run. No time is checked.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkConformance } from "../../src/conformance.js";
import { projectRoot } from "../support/cli.js";

const example = ["--dataset", join(projectRoot, "datasets/paper-fig1")];

test.each([
  ["readers", 10],
  ["scorer", 4],
  ["startup", 3],
  ["star", 2],
  ["targets", 14, ...example],
  ["rivals", 7],
  ["tenfold", 3],
  ["timeline", 4],
  ["replay", 7, "--users=400"],
  ["optimality", 6, ...example],
  ["gap", 15],
  ["proof", 1, ...example],
  ["grid", 3, ...example],
  ["standard", 2, "--dataset", "lastfm-asia/paper", "--release", projectRoot],
  ["regression", 2, "--tries=1"],
])("the suite %s prints its %i rows", (suite, rows, ...flags) => {
  const args = [join(projectRoot, "dist/bench/main.js"), suite, "--users=200", "--repeats=1", "--strategies=cosplay"];
  const output = execFileSync(process.execPath, [...args, ...flags], { encoding: "utf8", stdio: "pipe" });
  expect(output.match(/^\| /gm)).toHaveLength(rows + 2);
  expect(output).toContain("Machine: ");
  expect(output).not.toMatch(/NaN|undefined|failed/);
});

test("gpmetis passes the conformance checks", async () => {
  const results = await checkConformance("gpmetis");
  expect(results.flatMap(({ faults }) => faults)).toEqual([]);
  expect(results.filter(({ status }) => status === "passed")).toHaveLength(4);
});
