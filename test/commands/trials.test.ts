import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { compare, trials } from "../../src/index.js";
import { cliPath, scratchFolder } from "../support/cli.js";
import { smallDataset, writePlugIn } from "../support/runs.js";

const slow = { tags: ["slow"] };
const datasets = [smallDataset(), smallDataset({ seed: 2 })];
const OPTION = 'options: { x: { type: "integer", min: 0, default: 0, description: "" } },';

async function opened(strategy, options) {
  const series = await trials(strategy, { datasets, ...options });
  onTestFinished(() => series.close());
  return series;
}

test("a trial's total is the geometric mean of what compare ranks by", async () => {
  const terms = { fair: true, settings: { minSlaves: 1, horizon: 3 } };
  const series = await opened("multilevel:objective=cut", terms);
  const result = await series.run({ options: { effort: "thorough" }, seed: 7, id: "a" });
  const strategies = ["multilevel:objective=cut,effort=thorough"];
  const { comparisons } = await compare({ datasets, strategies, seed: 7, ...terms });
  const totals = comparisons.map(({ runs }) => runs[0].bill.normalized);
  expect(result).toMatchObject({ id: "a", status: "ok", total: expect.closeTo(Math.sqrt(totals[0] * totals[1]), 12) });
  expect(result.problems.map(({ total }) => total)).toEqual(totals);
  expect(result.repairSeconds).toBeGreaterThan(0);
});

test("an answer that misses the requirement gets no total, however cheap it is", async () => {
  const place = ({ problem }) => new Uint8Array(problem.userCount);
  const series = await opened({ name: "zero", improvesExisting: false, respectsQos: false, place });
  expect(await series.run()).toMatchObject({
    status: "failed",
    total: null,
    reason: expect.stringMatching(/misses.*--fair/),
  });
});

test("a malformed trial is answered, and the next one runs", async () => {
  const series = await opened("multilevel", { fair: true });
  const bad = [
    null,
    [],
    { option: {} },
    { options: 3 },
    { options: { x: 1 } },
    { options: { imbalance: 2 } },
    { options: { imbalance: null } },
    { seed: 1.5 },
  ];
  const results = await Promise.all([...bad, {}].map((trial) => series.run(trial)));
  expect(results.map(({ status }) => status)).toEqual([...bad.map(() => "failed"), "ok"]);
  expect(results[5].reason).toMatch(/imbalance of multilevel cannot be "2"/);
});

test("an edit is noticed, even one that breaks the file for a while", slow, async () => {
  const folder = scratchFolder();
  const write = (value) =>
    writePlugIn(folder, "mine.ts", `return { masters: problem.start, counters: { value: ${value} + options.x } };`, {
      fields: `stateless: true, ${OPTION}`,
    });
  const series = await opened(write(10), { datasets: [datasets[0]] });
  const next = async (x) => {
    const { problems, reason, warnings } = await series.run({ options: { x } });
    return warnings ?? reason ?? problems[0].counters.value;
  };
  expect([await next(1), await next(2), await next(3)]).toEqual([11, 12, 13]);
  write(20);
  expect(await next(1)).toBe(21);
  writeFileSync(write(0), "export default {");
  expect(await next(1)).toMatch(/mine\.ts.*cannot be loaded/);
  write(30);
  expect(await next(1)).toBe(31);
});

test("a false declaration is found before its first wrong answer is given", slow, async () => {
  const body = "return { masters: problem.start, counters: { calls: ++calls } };";
  const path = writePlugIn(scratchFolder(), "mine.mjs", body, { top: "let calls = 0;", fields: "stateless: true," });
  const series = await opened(path, { datasets: [datasets[0]], jobs: 1 });
  const results = await Promise.all([1, 2, 3].map((seed) => series.run({ seed })));
  expect(results.map(({ problems }) => problems[0].counters.calls)).toEqual([1, 1, 1]);
  expect(results[1].warnings).toEqual([expect.stringContaining("declares stateless, but")]);
});

test("the command answers each line with one line, whatever befalls the trial", slow, () => {
  const cwd = scratchFolder();
  const body =
    'console.log("noise"); if (options.x === 1) throw new Error("no"); while (options.x === 2); return problem.start;';
  writePlugIn(cwd, "mine.ts", body, { fields: OPTION });
  const input = '\uFEFF{}\r\n\r\n{"options":{"x":1}}\n{broken\n{"options":{"x":2}}\n{"seed":3}';
  const flags = "--instance national/paper --instance national/even --draw 2 --timeout 1 --renumber".split(" ");
  const { status, stdout } = spawnSync(process.execPath, [cliPath, "trials", "./mine.ts", ...flags], {
    cwd,
    input,
    encoding: "utf8",
  });
  const reason = (pattern) => ({ total: null, reason: expect.stringMatching(pattern) });
  expect(status).toBe(0);
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { status: "ok", problems: [{ total: 1, dataset: expect.stringContaining("draw=2"), renumbered: true }, {}] },
    { ...reason(/threw Error: no/), stack: expect.stringContaining("mine.ts") },
    reason(/not JSON/),
    reason(/timed out/),
    { status: "ok", problems: [{ seed: 3 }, { seed: 3 }] },
  ]);
});

test.each([
  [{ jobs: 0 }, /cannot be 0 jobs/],
  [{ jobs: 1.5 }, /cannot be 1.5 jobs/],
  [{ timeout: -1 }, /time limit is -1/],
  [{ timeout: Number.NaN }, /time limit is NaN/],
  [{ maxMemory: 0 }, /memory limit is 0/],
])("%j is refused before any trial", async (limits, words) => {
  await expect(trials("greedy", { datasets, ...limits })).rejects.toThrow(words);
});
