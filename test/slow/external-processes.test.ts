// Whole processes that are killed, starved or run side by side.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { executeRuns } from "../../src/run/execute-runs.js";
import { readStores } from "../../src/run/store/store.js";
import { cliPath, projectRoot, scratchFolder, spawnCli } from "../support/cli.js";
import { isRunning, smallDataset, writePlugIn } from "../support/runs.js";

const dataset = smallDataset();
const run = async (store, change, options) =>
  (await executeRuns([{ dataset, strategy: "cosplay", seed: 1, ...change }], { store, ...options }))[0];
const compareArgs = (strategies) => ["compare", "--dataset", "paper-fig1", "--json", "--strategies", strategies];
const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

test("a plug-in is reported when it fills the JavaScript heap", () => {
  const cwd = scratchFolder();
  const path = writePlugIn(cwd, "heap.mjs", "for (const all = []; ; ) all.push(Array(1e5).fill(0.5));");
  const args = ["compare", "--dataset", "paper-fig1", "--strategies", path, "--json", "--quiet"];
  const { status, stdout } = spawnCli(args, { cwd, env: { NODE_OPTIONS: "--max-old-space-size=96" } });
  expect([status, JSON.parse(stdout).runs[0].reason]).toEqual([1, expect.stringMatching(/out of memory/)]);
});

describe("nothing is left behind", () => {
  function spawner(folder, ending) {
    const top = 'import { spawn } from "node:child_process"; import { renameSync, writeFileSync } from "node:fs";';
    const file = JSON.stringify(join(folder, "pids"));
    const body = `
      const start = (detached) => spawn(process.execPath, ["-e", "setTimeout(() => {}, 120000)"], { detached, stdio: "inherit" });
      writeFileSync(${file} + "~", [process.pid, start(false).pid, start(process.platform === "linux").pid].join());
      renameSync(${file} + "~", ${file});
      ${ending}`;
    return writePlugIn(folder, "spawner.mjs", body, { top });
  }
  const survivors = (folder) => readFileSync(join(folder, "pids"), "utf8").split(",").map(Number).filter(isRunning);

  test.each(["return problem.start;", "process.exit(3);"])("after a plug-in's `%s`", async (ending) => {
    const folder = scratchFolder();
    await run(undefined, { strategy: spawner(folder, ending) });
    await eventually(() => expect(survivors(folder)).toEqual([]));
  });

  test.each(["SIGKILL", "SIGINT"])("after the command gets %s", async (signal) => {
    const [cwd, temporary] = [scratchFolder(), scratchFolder()];
    const args = [cliPath, "compare", "--dataset", "paper-fig1", "--strategies", spawner(cwd, "for (;;);")];
    const command = spawn(process.execPath, args, { cwd, env: { ...process.env, TMPDIR: temporary }, stdio: "ignore" });
    await eventually(() => expect(existsSync(join(cwd, "pids"))).toBe(true));
    expect(survivors(cwd)).toHaveLength(3);
    command.kill(signal);
    await eventually(() => expect([survivors(cwd), readdirSync(temporary)]).toEqual([[], []]));
  });
});

test("a built-in strategy runs again when its code or the model's changes, and only then", () => {
  const copy = scratchFolder();
  for (const part of ["dist", "datasets", "package.json"])
    cpSync(join(projectRoot, part), join(copy, part), { recursive: true });
  symlinkSync(join(projectRoot, "node_modules"), join(copy, "node_modules"));
  const reusedAfterEditing = (file) => {
    writeFileSync(join(copy, "dist", file), "\n// edited", { flag: "a" });
    const args = [join(copy, "dist/src/cli/main.js"), ...compareArgs("greedy,cosplay")];
    return JSON.parse(spawnSync(process.execPath, args, { cwd: copy }).stdout).runs.map((one) => one.reused === true);
  };
  expect(reusedAfterEditing("src/cli/compare.js")).toEqual([false, false]);
  expect(reusedAfterEditing("baselines/cosplay/search.js")).toEqual([true, false]);
  expect(reusedAfterEditing("src/model/slaves/replicas.js")).toEqual([false, false]);
});

test("a strategy that stops at its deadline is not killed, and its result is not taken as complete", async () => {
  const store = scratchFolder();
  const body =
    "while (context.deadline < Infinity && performance.now() < context.deadline) await pause(5); return problem.start;";
  const strategy = writePlugIn(store, "patient.mjs", body, {
    top: 'import { setTimeout as pause } from "node:timers/promises";',
  });
  expect(await run(store, { strategy }, { timeout: 3 })).toMatchObject({ status: "ok", cutShort: true });
  const unhurried = await run(store, { strategy });
  expect([unhurried.reused, unhurried.cutShort]).toEqual([undefined, undefined]);
});

test("after kill -9 the same command carries on", async () => {
  const cwd = scratchFolder();
  const top = 'import { existsSync, writeFileSync } from "node:fs";';
  writePlugIn(cwd, "slow.mjs", 'if (!existsSync("go")) for (;;); return problem.start;', { top });
  const args = [...compareArgs("cosplay,./slow.mjs"), "--jobs", "2"];
  const command = spawn(process.execPath, [cliPath, ...args], { cwd, stdio: "ignore" });
  await vi.waitFor(async () => expect((await readStores([join(cwd, ".cosplay-bench")])).runs).toHaveLength(1), {
    timeout: 60_000,
  });
  command.kill("SIGKILL");
  await once(command, "exit");
  writeFileSync(join(cwd, "go"), "");
  const { runs } = JSON.parse(spawnCli(args, { cwd }).stdout);
  expect(runs.map((one) => [one.status, one.reused])).toEqual([
    ["ok", true],
    ["ok", undefined],
  ]);
});

test("two processes share a store", async () => {
  const cwd = scratchFolder();
  const args = [cliPath, ...compareArgs("random,cosplay"), "--repeats", "15", "--store", "both"];
  const exits = [0, 1].map(() => once(spawn(process.execPath, args, { cwd, stdio: "ignore" }), "exit"));
  expect((await Promise.all(exits)).map(([code]) => code)).toEqual([0, 0]);
  const warn = vi.fn();
  expect((await readStores([join(cwd, "both")], { warn })).runs).toHaveLength(30);
  expect(readdirSync(join(cwd, "both/records"))).toHaveLength(30);
  expect(warn).not.toHaveBeenCalled();
});

test("a full disk gives a clear error, and loses nothing that was stored", async () => {
  const cwd = scratchFolder();
  const store = join(cwd, "store");
  const first = await run(store);
  const { key } = await run(undefined, { seed: 2 });
  const blocked = join(store, "records", `${key}.json`);
  symlinkSync("/dev/full", blocked);
  const error = { name: "InputError", message: expect.stringContaining("the disk is full") };
  await expect(run(store, { seed: 2 }, { cache: false })).rejects.toMatchObject(error);
  rmSync(blocked);
  expect((await readStores([store])).runs).toEqual([first]);
});
