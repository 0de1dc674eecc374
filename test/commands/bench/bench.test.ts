/** @module-tag slow */
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bench } from "../../../src/commands/bench/bench.js";
import { compare } from "../../../src/commands/compare/compare.js";
import { runCli, scratchFolder } from "../../support/cli.js";

const plugIn = (body) =>
  `export default { name: "mine", improvesExisting: true, respectsQos: false, place({ problem }) { ${body} } };`;

function writePlugIn(folder, body) {
  writeFileSync(join(folder, "mine.mjs"), plugIn(body));
  return join(folder, "mine.mjs");
}

test("it reaches the costs that compare does, seed by seed", async () => {
  const options = { strategies: ["cosplay"], seed: 4, repeats: 3, settings: { minSlaves: 1 } };
  const dataset = "twitter-like:users=300";
  const [{ samples, seconds, counters, normalizedCost }] = (await bench({ ...options, datasets: [dataset] }))
    .measurements;
  const { runs, summary } = await compare({ ...options, dataset, jobs: 1 });
  expect(samples.map(({ seed, cost }) => [seed, cost])).toEqual(runs.map(({ seed, cost }) => [seed, cost.total]));
  expect(normalizedCost).toBeCloseTo(summary[0].normalized.total.mean, 12);
  expect(counters.visits).toBeCloseTo(runs.reduce((sum, run) => sum + run.counters.visits / 3, 0));
  expect(seconds.median).toBeCloseTo(samples.map((sample) => sample.seconds).sort((a, b) => a - b)[1], 12);
});

test("warm-up calls are made and not counted", async () => {
  let calls = 0;
  const place = ({ problem }) => ({ masters: problem.start, counters: { call: ++calls } });
  const strategies = [{ name: "counting", improvesExisting: true, respectsQos: true, place }];
  const { measurements } = await bench({ datasets: ["paper-fig1"], strategies, warmup: 2, repeats: 3 });
  expect([calls, measurements[0].counters.call]).toEqual([5, 4]);
});

test("one strategy's memory is not charged to the next", async () => {
  const hungry = writePlugIn(scratchFolder(), "new Uint8Array(150 * 2 ** 20).fill(1); return problem.start;");
  const { measurements } = await bench({ datasets: ["paper-fig1"], strategies: [hungry, "greedy"], repeats: 1 });
  expect(measurements[0].peakMemoryBytes - measurements[1].peakMemoryBytes).toBeGreaterThan(140 * 2 ** 20);
});

test("a sweep fits exponents and draws them, shows a failure, and stores no run", () => {
  const cwd = scratchFolder();
  writePlugIn(cwd, 'if (problem.userCount > 300) throw new Error("too large"); return problem.start;');
  const flags = ["--strategies", "greedy,./mine.mjs", "--sizes", "100,200,400", "--repeats", "2"];
  const { status, stdout, stderr } = runCli(["bench", ...flags, "--details"], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining("too large")]);
  expect(stdout).toMatch(/exponent.*greedy.* to /s);
  expect(readFileSync(join(cwd, "out/bench/scaling.svg"), "utf8")).toContain("failed at 1 size");
  const fits = readFileSync(join(cwd, "out/bench/scaling.csv"), "utf8");
  expect(fits).toMatch(/^strategy,exponent,95% interval,low,high\r?\ngreedy,[^',]+,[^',]+,-?[\d.e-]+,-?[\d.e-]+\r?\n/);
  expect(readdirSync(cwd).sort()).toEqual(["mine.mjs", "out"]);
});

test("a regression in cost sets the exit status, and does not replace the file it was compared with", () => {
  const cwd = scratchFolder();
  const flags = [
    "bench",
    "--dataset",
    "paper-fig1",
    "--strategies",
    "./mine.mjs",
    "--time-tolerance",
    "1e6",
    "--processes",
    "1",
  ];
  const ratchet = [...flags, "--compare", "saved.json", "--save", "saved.json"];
  writePlugIn(cwd, "return problem.start.map(() => 0);");
  expect(runCli([...flags, "--save", "saved.json"], { cwd }).status).toBe(0);
  expect(runCli(ratchet, { cwd }).status).toBe(0);

  const saved = readFileSync(join(cwd, "saved.json"), "utf8");
  writePlugIn(cwd, "return problem.start;");
  const { status, stdout } = runCli(ratchet, { cwd });
  expect([status, stdout]).toEqual([1, expect.stringContaining("regressed: dearer")]);
  expect(readFileSync(join(cwd, "saved.json"), "utf8")).toBe(saved);

  const unrelated = runCli([...ratchet, "--beta", "2"], { cwd });
  expect([unrelated.status, unrelated.stderr]).toEqual([2, expect.stringContaining("no timing of these")]);
});

test("strategies take turns in fresh processes, whose times and calibrations are saved and read back", async () => {
  const folder = scratchFolder();
  const [save, log] = [join(folder, "saved.json"), join(folder, "log")];
  const note = `process.getBuiltinModule("fs").appendFileSync(${JSON.stringify(log)}, process.pid + " ");`;
  const mine = writePlugIn(folder, `${note} return problem.start;`);
  const place = ({ problem }) => {
    appendFileSync(log, "object ");
    return problem.start;
  };
  const strategies = [mine, { name: "object", improvesExisting: true, respectsQos: true, place }];
  const options = { datasets: ["paper-fig1"], strategies, processes: 3, repeats: 1, warmup: 0 };
  const [{ samples, processes, costsVary }] = (await bench({ ...options, save })).measurements;
  const calls = readFileSync(log, "utf8").trim().split(" ").slice(0, 6);
  expect([calls[1], calls[3], calls[5], new Set(calls).size]).toEqual(["object", "object", "object", 4]);
  const times = processes.map(({ seconds }) => seconds[0]).sort((a, b) => a - b);
  expect([samples[0].seconds, costsVary]).toEqual([
    (times[(times.length - 1) >> 1] + times[times.length >> 1]) / 2,
    false,
  ]);

  const said = [];
  const again = { ...options, strategies: strategies.slice(1), compare: save, tolerances: { time: 1e9 } };
  const { changes } = await bench({ ...again, warn: (message) => said.push(message) });
  expect([changes, said]).toMatchObject([[{ status: "ok", costRatio: 1, machineRatio: expect.any(Number) }], []]);
});

test.each([
  { repeats: 0 },
  { warmup: -1 },
  { processes: 0 },
  { seed: 0.5 },
  { tolerances: { time: -1 } },
  { strategies: [] },
])("%o is refused", async (options) => {
  await expect(bench({ datasets: ["paper-fig1"], ...options })).rejects.toMatchObject({ name: "InputError" });
});
