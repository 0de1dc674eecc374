import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare } from "../../src/index.js";
import { projectRoot, scratchFolder } from "../support/cli.js";
import { isRunning, smallDataset } from "../support/runs.js";

const dataset = smallDataset();
const COUNTER = "let count = 0; const next = () => ++count;";

/** A plug-in whose counter `seen` is the value of `seen`, which is 1 in a process of its own. */
function plugIn(top, seen, extension = "mjs") {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules/tally"), { recursive: true });
  writeFileSync(join(folder, "node_modules/tally/index.js"), `${COUNTER} exports.next = next;`);
  writeFileSync(join(folder, "helper.mjs"), `${COUNTER} export { next };`);
  writeFileSync(join(folder, "typed.ts"), `${COUNTER} export { next };`);
  const place = `async place({ problem, random, options }) { random(); const seen = ${seen}; return { masters: problem.start, counters: { seen, pid: process.pid, loaded } }; }`;
  const path = join(folder, `mine.${extension}`);
  writeFileSync(
    path,
    `${top}\nconst loaded = performance.now();\nexport default { name: "mine", improvesExisting: true, respectsQos: true, ${place} };`,
  );
  return path;
}

async function runsOf(path, options) {
  const { runs } = await compare({ dataset, strategies: [path], repeats: 3, jobs: 1, ...options });
  const distinct = (name) => new Set(runs.map((run) => run.counters?.[name])).size;
  return {
    runs,
    seen: runs.map((run) => run.reason ?? run.counters.seen),
    processes: distinct("pid"),
    loads: distinct("loaded"),
  };
}

const bump = (place) => `(${place} = (Number(${place}) || 0) + 1)`;

test("a plug-in that keeps nothing is loaded once, and its process ends with the command", async () => {
  const { runs, ...found } = await runsOf(
    plugIn('import fs from "node:fs";', "(console.log(fs.existsSync('.')), 1)", "ts"),
  );
  expect(found).toEqual({ seen: [1, 1, 1], processes: 1, loads: 1 });
  expect(isRunning(runs[0].counters.pid)).toBe(false);
});

test("two plug-ins do not take turns, in which each run would start cold", { tags: ["slow"] }, async () => {
  const strategies = [plugIn("", "1"), plugIn("// Another.", "1", "ts")];
  expect(await runsOf("", { strategies, repeats: 6 })).toMatchObject({ seen: Array(12).fill(1), processes: 2 });
});

test("a run's own timings are dropped, and its process is kept", { tags: ["slow"] }, async () => {
  const marks = '(performance.mark("step"), performance.getEntriesByName("step").length)';
  expect(await runsOf(plugIn("", marks))).toMatchObject({ seen: [1, 1, 1], processes: 1 });
});

const IN_MODULES = {
  "a variable": [COUNTER, "next()", "ts"],
  "an imported module": ['import { next } from "./helper.mjs";', "next()"],
  "an imported TypeScript module": ['import { next } from "./typed.ts";', "next()", "ts"],
  "a package": ['import { next } from "tally";', "next()"],
  "a module imported late": ["", '(await import("./helper.mjs")).next()'],
  "a module required late": [
    'import { createRequire } from "node:module";',
    'createRequire(import.meta.url)("tally").next()',
  ],
  "a module required by the loader": ["", 'require("tally").next()', "ts"],
  "the strategy itself": ["", bump("this.count")],
  "a private field": [
    "class Tally { #count = 0; next() { return ++this.#count; } } const tally = new Tally();",
    "tally.next()",
  ],
  "a typed array": ["const counts = new Int32Array(9).subarray(2);", "++counts[3]"],
  "a Map": ["const map = new Map();", "map.set(random(), 1).size"],
  "a WeakMap": ["const map = new WeakMap();", "(map.set(Math, (map.get(Math) ?? 0) + 1), map.get(Math))"],
  "a generator": ["const counts = (function* () { for (let at = 1; ; ) yield at++; })();", "counts.next().value"],
  "a bound function": ["const next = function () { return ++this.count; }.bind({ count: 0 });", "next()"],
  "a regular expression": ["const letter = /./g;", 'letter.exec("abc").index + 1'],
  "a hash": [
    'import { createHash } from "node:crypto"; const hash = createHash("md5");',
    'Number(hash.update("a").copy().digest("hex").startsWith("0cc175"))',
  ],
};

const IN_THE_PROCESS = {
  globalThis: ["", bump("globalThis.count")],
  "a prototype": ["", bump("Array.prototype.count")],
  "a built-in function": ["", "(Math.abs = ((abs) => (x) => abs(x) + 1)(Math.abs))(0)"],
  "the environment": ["", `Number(${bump("process.env.COUNT")})`],
  "a module of Node's": ['import os from "node:os";', bump("os.count")],
  "a module of Node's that is seldom used": ['import dgram from "node:dgram";', bump("dgram.count")],
  "the strategy API": [
    'import { PlacementState } from "cosplay-bench/strategy";',
    bump("PlacementState.prototype.count"),
    "ts",
  ],
  "a class that the strategy API only hands out": [
    'import { PlacementState } from "cosplay-bench/strategy";',
    bump("Object.getPrototypeOf(new PlacementState(problem).qos).count"),
    "ts",
  ],
  "a package that the harness uses too": [
    `import seedrandom from ${JSON.stringify(join(projectRoot, "node_modules/seedrandom/index.js"))};`,
    bump("seedrandom.count"),
  ],
  "a script's global variable": [
    'import vm from "node:vm";',
    `(vm.runInThisContext("typeof count") === "undefined" && vm.runInThisContext("let count = 0"), vm.runInThisContext("++count"))`,
  ],
  "a prototype that has no name": ["", bump('Object.getPrototypeOf(""[Symbol.iterator]()).count')],
  "a listener": ["", 'process.on("tally", () => {}).listenerCount("tally")'],
  "the working folder": ["", '((was) => (process.chdir("/"), Number(was !== "/")))(process.cwd())'],
  "a timer": ["", "(setTimeout(() => { throw new Error('late'); }, 5000), 1)"],
  "a timer that keeps nothing alive": ["", "(setInterval(() => {}, 1).unref(), 1)"],
  "an open file": ['import { openSync } from "node:fs";', "(openSync(process.execPath), 1)"],
  "much memory": ["const kept = [];", "kept.push(Buffer.alloc(2e8, 1))"],
};

const slowBut =
  (...names) =>
  (name) =>
    names.includes(name) ? {} : { tags: ["slow"] };
const tagsOf = slowBut("a variable", "globalThis");

for (const [name, source] of Object.entries(IN_MODULES)) {
  test(`what a run leaves in ${name} is not seen by the next`, tagsOf(name), async () => {
    expect(await runsOf(plugIn(...source))).toMatchObject({ seen: [1, 1, 1], loads: 3 });
  });
}

for (const [name, source] of Object.entries(IN_THE_PROCESS)) {
  test(`a run that leaves something in ${name} is the last of its process`, tagsOf(name), async () => {
    expect(await runsOf(plugIn(...source))).toMatchObject({ seen: [1, 1, 1], processes: 3 });
  });
}

test("a rehearsal changes no answer, prints nothing, and fails no run", { tags: ["slow"] }, async () => {
  const large = { dataset: "national:users=2100", budget: [5], repeats: 2 };
  let printed = "";
  const clean = await runsOf(plugIn("", "(console.log('once'), 1)"), {
    ...large,
    onOutput: (text) => (printed += text),
  });
  expect([printed, clean.runs.map((run) => run.cold)]).toEqual(["once\nonce\n", [undefined, undefined]]);
  for (const source of [
    [COUNTER, "next()"],
    ["", bump("globalThis.count")],
    ["", "problem.userCount === 2100 ? 1 : process.exit(3)"],
  ]) {
    const { seen, runs } = await runsOf(plugIn(...source), large);
    expect([seen, runs.map((run) => run.cold)]).toEqual([
      [1, 1],
      [true, true],
    ]);
  }
});

test("a crash in a process that has served before fails that run alone, and leaves no orphan", {
  tags: ["slow"],
}, async () => {
  const top =
    'import { execSync } from "node:child_process"; import fs from "node:fs"; const log = new URL("log", import.meta.url).pathname;';
  const calls = "(fs.appendFileSync(log + '.txt', '.'), fs.statSync(log + '.txt').size)";
  const path = plugIn(
    top,
    `[0, () => 1, () => process.exit(3), () => Number(execSync("sleep 60 >/dev/null 2>&1 & echo $!")), () => 1][${calls}]()`,
  );
  const { seen, runs } = await runsOf(path, { repeats: 4 });
  expect(seen).toEqual([1, "exited with status 3 instead of returning", expect.any(Number), 1]);
  expect([isRunning(seen[2]), runs[2].counters.pid === runs[3].counters.pid]).toEqual([false, false]);
  expect(readFileSync(join(path, "../log.txt"), "utf8")).toBe("....");
});

test("a file that is read while loading is read again by the next command", { tags: "slow" }, async () => {
  const path = plugIn(
    'import fs from "node:fs"; const value = Number(fs.readFileSync(process.env.VALUE_FILE));',
    "value",
  );
  process.env.VALUE_FILE = join(path, "../value");
  for (const value of [1, 2]) {
    writeFileSync(process.env.VALUE_FILE, String(value));
    expect((await runsOf(path, { repeats: 1 })).seen).toEqual([value]);
  }
});
