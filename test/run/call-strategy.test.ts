import { expect, onTestFinished, test, vi } from "vitest";
import { callStrategy } from "../../src/run/workers/call-strategy.js";
import { createProblem } from "../../src/search/create-problem.js";
import { smallDataset } from "../support/runs.js";

test("the time of passing on reports and progress is not the strategy's", async () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const spend = (seconds) => {
    now += 1000 * seconds;
  };
  const place = ({ problem, bestSoFar, progress }) => {
    for (const share of [0.3, 0.6]) {
      spend(1);
      bestSoFar(problem.start);
      progress(share);
    }
    return problem.start;
  };
  const call = { options: {}, seed: 1, timeout: 100, probes: { budget: [100] } };
  const attempt = await callStrategy({ name: "mine", place }, createProblem(smallDataset()), {
    ...call,
    onBest: () => spend(5),
    onProgress: () => spend(3),
  });
  expect(attempt).toMatchObject({ seconds: 2, reports: [{ seconds: 1 }, { seconds: 2 }] });
});
