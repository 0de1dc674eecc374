import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, compare, evaluate, explain } from "../../../src/index.js";
import { scratchFolder } from "../../support/cli.js";

function service() {
  const folder = scratchFolder();
  writeFileSync(join(folder, "clouds.csv"), "name\na\nb\nc\n");
  writeFileSync(join(folder, "users.csv"), "id,preferences\nann,a|b|c\nbob,b|c|a\ncat,c|a|b\n");
  const rows = ["ann,bob,1,9", "bob,ann,1,1", "cat,ann,1,1", "ann,bob,2,1", "cat,ann,2,10"];
  writeFileSync(join(folder, "reads.csv"), `reader,owner,month,count\n${rows.join("\n")}\n`);
  return folder;
}

const settings = { readCost: 1, billFrom: "2" };
const choosing = (slaves) => ({
  name: "forecast",
  improvesExisting: true,
  respectsQos: true,
  place: ({ problem }) => ({ masters: problem.start, slaves }),
});
const runOf = async (strategy, options) =>
  (await compare({ dataset: service(), settings, strategies: [strategy], ...options })).runs[0];

test("a better forecast beats the selective rule on later reads, and is billed as the file that is saved of it", async () => {
  const [dataset, savePlacements] = [service(), scratchFolder()];
  const forecast = choosing([[2], [], []]);
  const [greedy, own] = (await compare({ dataset, settings, strategies: ["greedy", forecast], savePlacements })).runs;
  // Three masters, and one slave with its traffic. Hers is new, and leaves 1 read remote where greedy's leaves 10.
  expect([own.cost.total, greedy.cost.total]).toEqual([3 + 2 + 1 + 1, 3 + 2 + 10]);
  const file = join(savePlacements, "forecast.csv");
  expect(readFileSync(file, "utf8")).toBe("id,master,slaves\nann,a,c\nbob,b,\ncat,c,\n");
  expect((await evaluate(file, { dataset, settings })).runs[0].cost).toEqual(own.cost);
  const { placements } = await explain([forecast, file], { dataset, settings });
  expect(placements).toHaveLength(2);
  for (const { byCloud, run } of placements) {
    expect(byCloud.map(({ replicas }) => replicas)).toEqual([1, 1, 2]);
    expect(run.cost).toEqual(own.cost);
  }
});

test("slaves may be flat, are padded to R, and come back from a renumbered copy to their own users", async () => {
  expect((await runOf(choosing([1, 0, 1, 0, 0, 0, 0, 0, 0]))).cost.total).toBe(7);
  expect((await runOf(choosing([[], [], []]), { settings: { ...settings, minSlaves: 1 } })).cost.storage).toBe(6);
  const ofFirstCloud = {
    ...choosing(),
    place: ({ problem: { start } }) => ({ masters: start, slaves: Array.from(start, (cloud) => (cloud ? [] : [2])) }),
  };
  for (const seed of [1, 2, 3]) expect((await runOf(ofFirstCloud, { renumber: true, seed })).cost.total).toBe(7);
});

test.each([
  [[[2], [], []], {}, /returned slaves, but here they follow from the masters.*only under a read cost/],
  [[[2], [], []], { readCost: 1, replication: "friends" }, /returned slaves, but/],
  [[[2], []], settings, /not a list of clouds for each of the 3 users/],
  [[[3], [], []], settings, /put a slave of user 0 on 3/],
  [[2, 1, 0], settings, /returned 2 as the slaves of user 0/],
  [[2, 0, 0, 0, 0, 0, 0, 0, 0], settings, /flat slaves with 2/],
])("the slaves %j are refused under %j", async (slaves, own, reason) => {
  expect(await runOf(choosing(slaves), { settings: own })).toMatchObject({
    status: "failed",
    reason: expect.stringMatching(reason),
  });
});

test("a program's slaves are stored, reused and checked with its masters", { tags: "slow" }, async () => {
  const [dataset, folder] = [service(), scratchFolder()];
  const writes =
    'require("fs").writeFileSync(process.argv[1] + "/masters.txt", "id,master,slaves\\n0,0,2\\n1,1,\\n2,2,\\n")';
  const strategy = join(folder, "program.mjs");
  writeFileSync(
    strategy,
    `import { runCommand } from "cosplay-bench/strategy";
     export default { name: "program", improvesExisting: true, respectsQos: true,
       place: (context) => runCommand(context, { command: (folder) => [process.execPath, "-e", ${JSON.stringify(writes)}, folder] }) };`,
  );
  const [store, given] = [join(folder, "store"), []];
  const options = {
    dataset,
    settings,
    strategies: [strategy],
    store,
    reuse: true,
    onPlacement: (...all) => void given.push([...all[3]]),
  };
  const runs = [(await compare(options)).runs[0], (await compare(options)).runs[0]];
  expect(runs.map(({ cost, reused }) => [cost.total, Boolean(reused)])).toEqual([
    [7, false],
    [7, true],
  ]);
  expect(given).toEqual([0, 1].map(() => [0, 0, 1, 0, 0, 0, 0, 0, 0]));
  expect(await check(store, { datasets: [dataset] })).toMatchObject({
    verdict: "holds",
    findings: [{ status: "holds" }],
  });
});
