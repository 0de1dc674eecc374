/** @module-tag slow */
import { expect, test } from "vitest";
import { compare } from "../../src/commands/compare/compare.js";
import { scratchFolder } from "../support/cli.js";
import { smallDataset, writePlugIn } from "../support/runs.js";

test("a plug-in that is killed at its limit keeps the last placement that it reported", async () => {
  const folder = scratchFolder();
  const reports = "context.bestSoFar(problem.start); context.bestSoFar(new Uint8Array(problem.userCount));";
  const strategies = [
    writePlugIn(folder, "busy.mjs", `${reports} for (;;);`),
    writePlugIn(folder, "silent.mjs", "for (;;);"),
    writePlugIn(folder, "wrong.mjs", "context.bestSoFar([0]); for (;;);"),
  ];
  expect((await compare({ dataset: smallDataset(), strategies, timeout: 1 })).runs).toMatchObject([
    { status: "ok", cutShort: true, timeLimit: 1, slaves: { total: 0 } },
    { status: "failed", reason: expect.stringContaining("timed out") },
    { status: "failed", reason: expect.stringContaining("1 masters for 60 users") },
  ]);
});

test("under a limit that is far too short, every built-in that can still answers, and is marked", async () => {
  const strategies = ["cosplay", "cosplay-migrate", "priced", "multilevel", "spar", "exact:limit=99999999"];
  // A first report takes milliseconds and a whole run seconds, so neither a busy nor a fast machine decides this.
  const { runs } = await compare({ dataset: "twitter-like-full", strategies, timeout: 0.3 });
  expect(runs).toMatchObject(strategies.map(() => ({ status: "ok", cutShort: true })));
  expect(runs.map(({ meetsQos }) => meetsQos)).toEqual([true, true, true, false, false, true]);
});

test("priced is marked exactly where the limit changed its answer", async () => {
  const options = { dataset: "twitter-like:users=500", strategies: ["priced"] };
  const [unlimited] = (await compare(options)).runs;
  for (const timeout of [0.1, 0.3, 1000]) {
    const [run] = (await compare({ ...options, timeout })).runs;
    expect(run.cutShort === true || run.cost.total === unlimited.cost.total).toBe(true);
    if (timeout === 1000) expect(run.cutShort).toBeUndefined();
  }
  await expect(compare({ ...options, strategies: ["priced:effort=unlimited"] })).rejects.toThrow(/--timeout/);
});
