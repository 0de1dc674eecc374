import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { executeRuns } from "../../../src/run/execute-runs.js";
import { resolveStrategy } from "../../../src/run/resolve-strategy.js";
import { readStores, Store } from "../../../src/run/store/store.js";
import { scratchFolder } from "../../support/cli.js";
import { madeRun } from "../../support/reports.js";
import { smallDataset, writePlugIn } from "../../support/runs.js";

const dataset = smallDataset();
const run = async (strategy, options) => (await executeRuns([{ dataset, strategy, seed: 1 }], options))[0];
const stored = async (store, field) => (await readStores([store])).runs.map((record) => record[field]);

test("a store keeps a run for each budget that cut it short, beside the complete one", async () => {
  const store = new Store(scratchFolder());
  for (const [finished, timeLimit] of [0.5, 1e-7, 5, undefined].entries()) {
    await store.write({
      ...madeRun("mine", { timeLimit, cutShort: timeLimit && true }),
      key: "k",
      finished: `${finished}`,
    });
  }
  expect(await stored(store.folder, "timeLimit")).toEqual([0.5, 1e-7, 5, undefined]);
});

test("a plug-in that reads its deadline is reused only under the same limit", { tags: "slow" }, async () => {
  const store = scratchFolder();
  const strategy = await resolveStrategy(writePlugIn(store, "mine.mjs", "context.deadline; return problem.start;"));
  const reused = [];
  for (const timeout of [undefined, 500, 900, 500, undefined])
    reused.push((await run(strategy, { store, timeout, reuse: true })).reused);
  expect(reused).toEqual([undefined, undefined, undefined, true, true]);
});

test("a result whose input is gone does not outlive the failure that follows", { tags: "slow" }, async () => {
  const store = scratchFolder();
  const file = join(store, "model");
  writeFileSync(file, "");
  const body = `(await import("node:fs")).readFileSync(${JSON.stringify(file)}); return problem.start;`;
  const strategy = await resolveStrategy(
    writePlugIn(store, "mine.mjs", body, { fields: `inputs: [${JSON.stringify(file)}],` }),
  );
  expect((await run(strategy, { store })).status).toBe("ok");
  rmSync(file);
  await run(strategy, { store });
  expect(await stored(store, "status")).toEqual(["failed"]);
});
