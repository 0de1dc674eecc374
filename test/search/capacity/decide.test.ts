import { expect, test } from "vitest";
import { loadDataset } from "../../../src/data/load.js";
import { poseProblem } from "../../../src/model/problem.js";
import { decide } from "../../../src/search/capacity/decide.js";
import { undecidedError } from "../../../src/search/capacity/feasibility.js";
import { solveGroups, whyStopped } from "../../../src/search/capacity/group-program.js";
import { groupsOf } from "../../../src/search/capacity/groups.js";
import { checkSettings } from "../../../src/search/create-problem.js";
import { range } from "../../support/naive.js";
import { smallDataset } from "../../support/runs.js";

test("it agrees with the integer program, on both sides of the edge", { tags: "slow" }, async () => {
  const dataset = await loadDataset("twitter-like:users=300");
  const verdicts = range(30).map((step) => {
    const problem = poseProblem(dataset, {
      balance: 0.1 * (step % 2),
      qosFirst: 0.7 + 0.01 * step,
      preferredClouds: 3 + (step % 4),
    });
    const groups = groupsOf(problem);
    const verdict = decide(problem, groups) !== "none";
    expect(verdict).toBe(solveGroups(problem, groups) !== "none");
    return verdict;
  });
  expect(new Set(verdicts).size).toBe(2);
});

test("with no time to decide, it says that and not that there is no placement", () => {
  const check = (patience) => () => checkSettings(smallDataset(), { balance: 0, qosFirst: 0.5 }, patience);
  expect(check({})).not.toThrow();
  expect(check({ seconds: -1 })).toThrow(/^It cannot be told .* the time limit came first\. Raise --timeout/);
});

test.each([
  ["RuntimeError: Aborted(RangeError: WebAssembly.instantiate(): Out of memory)", /ran out of memory\. Free some/],
  ["Error: Unable to solve the problem. HiGHS error 16", /limit of nodes/],
  ["Time limit reached", /ran out of time/],
])("a solver that stops with %s is reported as that", (status, words) => {
  expect(undecidedError(whyStopped(status)).message).toMatch(words);
});
