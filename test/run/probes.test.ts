import { spawn } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { ProgressDisplay } from "../../src/cli/terminal/progress.js";
import { compare } from "../../src/commands/compare/compare.js";
import { scratchFolder } from "../support/cli.js";
import { smallDataset, writePlugIn } from "../support/runs.js";

const base = { dataset: smallDataset(), jobs: 1 };

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

test("a failure has the stack of the plug-in's own TypeScript lines, and its cause", { tags: "slow" }, async () => {
  const folder = scratchFolder();
  const helper = join(folder, "helper.ts");
  writeFileSync(
    helper,
    'interface A {\n  x: number;\n}\n\nexport function boom(): A {\n  throw new Error("outer", { cause: new RangeError("inner") });\n}\n',
  );
  const strategy = writePlugIn(folder, "bad.ts", "boom();", { top: 'import { boom } from "./helper.ts";' });
  const [{ stack }] = (await compare({ ...base, strategies: [strategy] })).runs;
  expect(stack).toMatch(/^Error: outer\n +at boom \(.*helper\.ts:6\)\n.*bad\.ts:5\)\nCaused by RangeError: inner/);
});

test("a profile holds the strategy and not its scoring, and its run is not stored", { tags: "slow" }, async () => {
  const folder = scratchFolder();
  const top = "function spin() { for (const end = performance.now() + 100; performance.now() < end; ); }";
  const strategies = [writePlugIn(folder, "hot.mjs", "spin(); return problem.start;", { top })];
  const store = join(folder, "store");
  const [run] = (await compare({ ...base, strategies, store, profile: join(folder, "profiles") })).runs;
  const names = JSON.parse(readFileSync(run.profile, "utf8")).nodes.map((node) => node.callFrame.functionName);
  expect(names).toContain("spin");
  expect(names).not.toContain("scorePlacement");
  expect(existsSync(store)).toBe(false);
});

test("a plug-in waits on loopback, pauses for the debugger, and goes on when that leaves", {
  tags: "slow",
}, async () => {
  const strategies = [writePlugIn(scratchFolder(), "mine.ts", "return problem.start;")];
  const client = `const socket = new WebSocket(process.argv[1]);
    socket.onopen = () => ["Debugger.enable", "Runtime.runIfWaitingForDebugger"].forEach((method, id) => socket.send(JSON.stringify({ id, method })));
    socket.onmessage = ({ data }) => { if (JSON.parse(data).method === "Debugger.paused") process.exit(7); };`;
  let printed = "";
  let exited: Promise<unknown> | undefined;
  const onOutput = (text) => {
    printed += text;
    const url = /(ws:\/\/127\.0\.0\.1:\S+)\s/.exec(printed)?.[1];
    if (url === undefined || exited) return;
    const flags = typeof WebSocket === "undefined" ? ["--experimental-websocket"] : [];
    exited = new Promise((resolve) => spawn(process.execPath, [...flags, "-e", client, url]).on("exit", resolve));
  };
  expect((await compare({ ...base, strategies, inspect: 0, onOutput })).runs[0].status).toBe("ok");
  expect(await exited).toBe(7);
});

test.each([
  [{ inspect: true }, /none is among/],
  [{ inspect: true, timeout: 5 }, /paused in a debugger/],
  [{ inspect: 70000 }, /no port/],
  [{ profile: "unused", budget: [1] }, /Profiling slows/],
  [{ budget: [] }, /The budget is/],
])("%o is refused", async (options, message) => {
  await expect(compare({ ...base, strategies: ["greedy"], ...options })).rejects.toThrow(message);
});

test("progress counts the seconds of a run that says nothing", () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  vi.stubEnv("TERM", "dumb");
  const error = vi.spyOn(console, "error").mockImplementation(() => {});
  const display = new ProgressDisplay();
  display.update({ done: 0, total: 1, share: 0, running: ["mine"], runs: [{ label: "mine", seed: 3, seconds: 2 }] });
  vi.advanceTimersByTime(11_000);
  display.stop();
  vi.advanceTimersByTime(60_000);
  expect(error.mock.calls).toEqual([["0%  0/1 runs  mine (seed 3, 13 s)"]]);
});
