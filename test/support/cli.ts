import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MessageChannel, receiveMessageOnPort, SHARE_ENV, Worker } from "node:worker_threads";
import { onTestFinished } from "vitest";

export const projectRoot = join(import.meta.dirname, "../..");
export const cliPath = join(projectRoot, "dist/src/cli/main.js");
/** Real data, for the slow checks only. */
export const sharedRoot = join(projectRoot, "../shared");

/** An empty folder that is removed when the current test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "cosplay-bench-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** In a process of its own. */
export function spawnCli(args, { cwd = scratchFolder(), env = {} } = {}) {
  const options = {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: 1 << 28,
  } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [cliPath, ...args], options);
  return { status, stdout, stderr };
}

function startThread() {
  const { port1: port, port2 } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const options = { workerData: { port: port2, done }, transferList: [port2], env: SHARE_ENV, execArgv: [] };
  new Worker(join(import.meta.dirname, "cli-thread.js"), options).unref();
  return { port, done };
}

let thread = null;

/** The same without starting a process. */
export function runCli(args, { cwd = scratchFolder(), env = {} } = {}) {
  thread ??= startThread();
  const [folder, variables] = [process.cwd(), { ...process.env }];
  process.chdir(cwd);
  Object.assign(process.env, env);
  Atomics.store(thread.done, 0, 0);
  thread.port.postMessage(args.map(String));
  const ended = Atomics.wait(thread.done, 0, 0, 120_000) !== "timed-out";
  process.chdir(folder);
  for (const name of Object.keys(env)) delete process.env[name];
  Object.assign(process.env, variables);
  if (ended) return receiveMessageOnPort(thread.port).message;
  thread = null;
  throw new Error(`The command never ended: ${args.join(" ")}`);
}
