import { join } from "node:path";
import { expect, test } from "vitest";
import { leaderboard } from "../../src/index.js";
import { HISTORIES, historyCalled } from "../../src/run/standard/histories.js";
import { readHistoryRecords } from "../../src/run/standard/history-records.js";
import { digestOfHistory, poseHistory } from "../../src/run/standard/pose-history.js";
import { scratchFolder, sharedRoot } from "../support/cli.js";

test("each standard history has its digest, and a draw of the log is another history", async () => {
  const [reading, loaded] = [{ mirror: join(sharedRoot, "data/mirror"), cacheDir: scratchFolder() }, new Map()];
  for (const history of HISTORIES)
    expect(digestOfHistory(await poseHistory(history, { reading }, loaded))).toBe(history.digest);
  const logged = historyCalled("facebook-posts/churn-reads");
  const { facts, dataset } = await poseHistory(logged, { reading, draw: 1 }, loaded);
  const reads = dataset.reads.planned.counts.reduce((sum, count) => sum + count);
  expect(facts.history).toMatchObject({ source: "log", periods: 12, joins: dataset.graph.userCount, reads });
  expect(reads).toBeLessThan(137_170);
  await expect(poseHistory(logged, { reading, settings: { minSlaves: 1 } }, loaded)).rejects.toThrow(/own settings/);
});

test("the records have the means that today's strategies give", async () => {
  const name = "facebook-posts/churn-reads";
  const recorded = readHistoryRecords().histories[name];
  const reading = { cacheDir: scratchFolder() };
  const strategies = ["spar", "rent-or-buy"];
  const { histories } = await leaderboard({ overTime: true, only: [name], strategies, reading });
  for (const strategy of strategies)
    expect(histories[0].means[`${strategy} (run here)`]).toBeCloseTo(recorded.means[strategy], 9);
});
