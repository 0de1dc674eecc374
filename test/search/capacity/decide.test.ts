import { expect, test } from "vitest";
import { loadDataset } from "../../../src/data/datasets/load.js";
import { createRandom } from "../../../src/model/numbers/random.js";
import { poseProblem } from "../../../src/model/problem.js";
import { decide } from "../../../src/search/capacity/decide.js";
import { undecidedError } from "../../../src/search/capacity/feasibility.js";
import { solveGroups, whyStopped } from "../../../src/search/capacity/group-program.js";
import { groupsOf } from "../../../src/search/capacity/groups.js";
import { solveNow } from "../../../src/search/capacity/solver.js";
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
  ["Time limit reached", /ran out of time/],
])("a solver that stops with %s is reported as that", (status, words) => {
  expect(undecidedError(whyStopped(status)).message).toMatch(words);
});

test("the solver's own words for its limits on nodes and on time are understood", { tags: "slow" }, () => {
  const random = createRandom("market split");
  const names = range(30).map((at) => `x${at}`);
  const equations = range(4).map(() => {
    const weights = names.map(() => Math.floor(100 * random()));
    const half = Math.floor(weights.reduce((sum, weight) => sum + weight) / 2);
    return `${names.map((name, at) => `${weights[at]} ${name}`).join(" + ")} = ${half}`;
  });
  const program = `Minimize\n x0\nSubject To\n ${equations.join("\n ")}\nBinary\n ${names.join(" ")}\nEnd\n`;
  expect(whyStopped(solveNow(program, 120).status)).toMatch(/limit of nodes/);
  expect(whyStopped(solveNow(program, 0.001).status)).toMatch(/out of time/);
});
