// No run of a plug-in sees what another left, and one that declares `stateless` is held to that.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkConformance } from "../../src/commands/validate/conformance/checks.js";
import { bench, compare, timeline } from "../../src/index.js";
import { readStores } from "../../src/run/store/store.js";
import { projectRoot, scratchFolder } from "../support/cli.js";
import { isRunning, smallDataset } from "../support/runs.js";

const slow = { tags: ["slow"] };
const dataset = smallDataset();
const CASES = join(projectRoot, "test/fixtures/plug-ins");
const STATELESS = "stateless: true,";

function written(text, name = "mine.mjs") {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return path;
}

/** Its counter `seen` is the value of `seen`. */
const plugIn = (top, seen, fields = "", masters = "problem.start") =>
  written(`${top}
    export default { name: "mine", improvesExisting: true, respectsQos: false, ${fields}
      async place({ problem, random, options, deadline }) { random(); const seen = ${seen};
        return { masters: ${masters}, counters: { seen, pid: process.pid } }; } };`);

const declaredStateless = (name) =>
  written(readFileSync(join(CASES, name), "utf8").replace("improvesExisting:", `${STATELESS} improvesExisting:`));

async function runsOf(path, options) {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const { runs } = await compare({ dataset, strategies: [path], repeats: 3, jobs: 1, warn, ...options });
  const seen = runs.map((run) => run.reason ?? run.counters.seen);
  return { runs, warnings, seen, processes: new Set(runs.map((run) => run.counters?.pid)).size };
}

test("every run has a new process, and none outlasts the command", { tags: "slow" }, async () => {
  const { runs, ...found } = await runsOf(join(CASES, "emit.mjs"));
  expect(found).toEqual({ seen: [11, 11, 11], processes: 3, warnings: [] });
  expect(runs.some((run) => isRunning(run.counters.pid))).toBe(false);
});

test("a plug-in is loaded just before its run, even in a process that was started ahead", slow, async () => {
  const { runs } = await runsOf(plugIn("const loaded = process.uptime();", "loaded"), { jobs: 1 });
  expect(new Set(runs.map((run) => run.counters.seen)).size).toBe(3);
  expect((await runsOf(join(CASES, "meta.mjs"))).seen).toEqual([1, 1, 1]);
  const clock = written(readFileSync(join(CASES, "clock.mjs"), "utf8").replace("< 100", "< 500"));
  expect((await runsOf(clock)).runs.every((run) => run.counters.steps > 0)).toBe(true);
});

test("one that declares stateless keeps its process, whatever its options", { tags: "slow" }, async () => {
  const path = plugIn(
    "",
    "options.x",
    `${STATELESS} options: { x: { type: "integer", default: 0, description: "" } },`,
  );
  const { runs, ...found } = await runsOf("", { strategies: [1, 2, 3].map((x) => `${path}:x=${x}`), repeats: 1 });
  expect(found).toEqual({ seen: [1, 2, 3], processes: 1, warnings: [] });
  expect(isRunning(runs[0].counters.pid)).toBe(false);
});

test("a file is loaded once to be described, however often it is listed", slow, async () => {
  const top =
    'import fs from "node:fs"; fs.appendFileSync(new URL("loads.log", import.meta.url + "/../").pathname + "", ".");';
  const path = plugIn(top, "1", 'options: { x: { type: "integer", default: 0, description: "" } },');
  await runsOf("", { strategies: [1, 2, 3].map((x) => `${path}:x=${x}`), repeats: 1 });
  expect(readFileSync(join(path, "../loads.log"), "utf8")).toBe("....");
});

test("a false declaration is found out, and only new processes' runs are given or stored", slow, async () => {
  const large = { dataset: "national:users=1000", repeats: 4 };
  const totals = ({ runs }) => runs.map((run) => run.cost.total);
  const right = totals(await runsOf(join(CASES, "table.mjs"), large));
  for (const jobs of [1, 2]) {
    const [store, placed] = [scratchFolder(), []];
    const onPlacement = (run) => void placed.push(run.cost.total);
    const found = await runsOf(declaredStateless("table.mjs"), { ...large, jobs, store, onPlacement });
    expect(found.warnings).toEqual([expect.stringMatching(/^table declares stateless, but .* run afresh/)]);
    expect(totals(found)).toEqual(right);
    for (const given of [placed, totals(await readStores([store]))]) expect(given.toSorted()).toEqual(right.toSorted());
  }
});

const FALSE_DECLARATIONS = {
  "a counter": () => declaredStateless("meta.mjs"),
  "the time of its loading": () => declaredStateless("clock.mjs"),
  "a failure of every second run": () => plugIn("let calls = 0;", "calls++ ? missing : 1", STATELESS),
};

test.each(Object.keys(FALSE_DECLARATIONS))("state that shows only in %s is found too", slow, async (name) => {
  const { warnings, runs } = await runsOf(FALSE_DECLARATIONS[name](), { repeats: 4 });
  expect(warnings).toEqual([expect.stringContaining("declares stateless, but")]);
  expect(runs.map((run) => [run.status, run.counters.seen ?? 1])).toEqual(Array(4).fill(["ok", 1]));
});

test("conformance and bench test the declaration as well", slow, async () => {
  const statusOf = async (path) =>
    (await checkConformance(path, { jobs: 1 })).find(({ name }) => name.includes("keeps nothing")).status;
  expect(await statusOf(declaredStateless("meta.mjs"))).toBe("failed");
  expect(await statusOf(plugIn("", "performance.now()", STATELESS))).toBe("passed");

  const warnings = [];
  const strategies = [declaredStateless("meta.mjs"), plugIn("", "1", STATELESS), join(CASES, "emit.mjs")];
  const { measurements } = await bench({
    datasets: [dataset],
    strategies,
    repeats: 2,
    warn: (one) => warnings.push(one),
  });
  expect(warnings).toEqual([expect.stringContaining("meta declares stateless")]);
  expect(measurements.map(({ cold, counters }) => [cold, counters.seen])).toEqual([
    [true, 1],
    [undefined, 1],
    [true, 11],
  ]);
});

test("so does a timeline", slow, async () => {
  const warnings = [];
  const billOf = async (path) => {
    const options = { dataset: "national:users=300", history: "synthetic", jobs: 1, warn: (one) => warnings.push(one) };
    return (await timeline({ ...options, strategies: [path] })).runs[1].months.at(-1).cumulativeDollars;
  };
  expect(await billOf(declaredStateless("table.mjs"))).toBe(await billOf(join(CASES, "table.mjs")));
  await billOf(join(projectRoot, "examples/best-move.ts"));
  expect(warnings).toEqual([expect.stringContaining("table declares stateless")]);
});

test("a run that the clock ends cannot be repeated, so it hands nothing on", slow, async () => {
  const seen =
    "(() => { while (problem.userCount > 2000 && performance.now() < deadline); return problem.userCount > 2000 && ++calls; })() + 0";
  const found = await runsOf(plugIn("let calls = 0;", seen, STATELESS), {
    dataset: "national:users=2100",
    timeout: 0.5,
  });
  expect(found).toMatchObject({ seen: [1, 1, 1], processes: 3 });
});

test(
  "only one that declares stateless is warmed up, and its rehearsal prints nothing and fails no run",
  slow,
  async () => {
    const large = { dataset: "national:users=2100", budget: [5], repeats: 2 };
    const coldOf = ({ runs }) => runs.map((run) => run.status === "ok" && run.cold);
    let printed = "";
    const onOutput = (text) => (printed += text);
    const warm = await runsOf(plugIn("", "(console.log('once'), 1)", STATELESS), { ...large, onOutput });
    expect([printed, coldOf(warm)]).toEqual(["once\nonce\n", [undefined, undefined]]);
    expect(coldOf(await runsOf(plugIn("", "1"), large))).toEqual([true, true]);
    const picky = plugIn("", "problem.userCount === 2100 ? 1 : process.exit(3)", STATELESS);
    expect(coldOf(await runsOf(picky, large))).toEqual([true, true]);
  },
);

test("a kept process that grows large is ended", slow, async () => {
  const path = plugIn("const kept = [];", "kept.push(Buffer.alloc(2e8, 1))", STATELESS);
  expect(await runsOf(path)).toMatchObject({ seen: [1, 1, 1], processes: 3 });
});

test("a file that is read while loading is read again by the next command", slow, async () => {
  const top = 'import fs from "node:fs"; const value = Number(fs.readFileSync(process.env.VALUE_FILE));';
  const path = plugIn(top, "value", STATELESS);
  process.env.VALUE_FILE = join(path, "../value");
  for (const value of [1, 2]) {
    writeFileSync(process.env.VALUE_FILE, String(value));
    expect((await runsOf(path, { repeats: 1 })).seen).toEqual([value]);
  }
});
