/** @module-tag slow */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { PATIENCE } from "../../src/child-limits.js";
import { textInProcess } from "../../src/data/typed/parquet-process.js";
import { queuedTasks } from "../../src/run/slurm/commands.js";
import { findPython } from "../../src/strategy/external/find-program.js";
import { killTree } from "../../src/strategy/processes/process-tree.js";
import { SupervisedChild } from "../../src/strategy/processes/supervised-child.js";
import { scratchFolder } from "../support/cli.js";
import { isRunning } from "../support/runs.js";

const IDLE = ["-e", "setTimeout(() => {}, 120000)"];
const WITH_STRAY = `const stray = require("node:child_process").spawn(process.execPath, ${JSON.stringify(IDLE)}, { detached: true, stdio: "inherit" });
  console.log(String(stray.pid));`;
const STUCK = "trap '' TERM; exec /bin/sleep 900";
const usual = { ...PATIENCE };

afterEach(() => {
  Object.assign(PATIENCE, usual);
  vi.restoreAllMocks();
});

function pretend(platform) {
  vi.spyOn(process, "platform", "get").mockReturnValue(platform);
}

function folderOf(scripts) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(scripts))
    writeFileSync(join(folder, name), `#!/bin/sh\n${text}`, { mode: 0o755 });
  return folder;
}

test("a child that no kill ends is given up, and the user is told", async () => {
  PATIENCE.ending = 0.1;
  const warning = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const supervised = new SupervisedChild();
  const { child, ended } = supervised.start(process.execPath, IDLE, true);
  onTestFinished(() => void child.kill("SIGKILL"));
  vi.spyOn(process, "kill").mockImplementation(() => true);
  await supervised.close();
  expect(await ended).toEqual({ code: null, signal: "SIGKILL" });
  expect(warning.mock.calls).toEqual([[expect.stringMatching(`^Process ${child.pid}, .* could not be stopped`)]]);
});

test("a child whose time ran out before it started is killed at once", async () => {
  const supervised = new SupervisedChild();
  onTestFinished(() => supervised.close());
  supervised.kill();
  expect((await supervised.start(process.execPath, IDLE).ended).signal).toBe("SIGKILL");
});

test("the user is told of a process that was left behind out of reach, and only then", async () => {
  const warning = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  for (const [script, warnings] of [
    ["", 0],
    [`${WITH_STRAY} stray.unref();`, 1],
  ]) {
    const supervised = new SupervisedChild();
    await supervised.start(process.execPath, ["-e", script]).ended;
    await supervised.close();
    if (script) process.kill(Number.parseInt(supervised.output, 10), "SIGKILL");
    expect(warning).toHaveBeenCalledTimes(warnings);
  }
});

test.each([["exit 1"], [STUCK]])("on Windows a process is killed although taskkill does `%s`", async (taskkill) => {
  PATIENCE.query = 0.3;
  const child = spawn(process.execPath, IDLE);
  vi.stubEnv("PATH", folderOf({ taskkill }));
  pretend("win32");
  killTree(child.pid);
  expect(await once(child, "exit")).toEqual([null, "SIGKILL"]);
});

test("on macOS a descendant that left the group is found and killed", async () => {
  const child = spawn(process.execPath, ["-e", WITH_STRAY]);
  const stray = Number(String((await once(child.stdout, "data"))[0]));
  pretend("darwin");
  killTree(child.pid);
  vi.restoreAllMocks();
  await vi.waitFor(() => expect([child.pid, stray].filter(isRunning)).toEqual([]), { timeout: 30_000 });
});

test("a Python that never answers is passed over", () => {
  PATIENCE.query = 2;
  vi.stubEnv("PATH", folderOf({ py: STUCK, python: "echo plain" }));
  expect(findPython()).toBe("plain");
});

test("a Slurm command that never answers is an error", async () => {
  PATIENCE.work = 0.3;
  vi.stubEnv("PATH", [folderOf({ squeue: STUCK }), process.env.PATH].join(delimiter));
  await expect(queuedTasks()).rejects.toThrow(/^squeue timed out/);
});

test("a Parquet decoder that makes no progress is an error", async () => {
  PATIENCE.work = 0.3;
  const path = join(scratchFolder(), "stuck.parquet");
  await once(spawn("mkfifo", [path]), "exit");
  await expect(textInProcess({ path, size: 100 }).next()).rejects.toThrow(
    /stuck.parquet: Decoding it made no progress/,
  );
});
