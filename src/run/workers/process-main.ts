// The entry of the child process in which one strategy runs. The parent ends it. The build bundles this file with all
// that it imports, so that a new process for each run costs little.

import { relative } from "node:path";
import type { Problem } from "../../model/problem.js";
import type { AnyStrategy } from "../../strategy/define.js";
import { childrenOf, killTree, ownPeakMemoryBytes } from "../../strategy/processes/process-tree.js";
import { notingInputs } from "../inputs/run-inputs.js";
import { BASELINES } from "../loading/baselines.js";
import { declarationOf } from "../loading/declaration.js";
import { loadPlugIn, plugInFiles } from "../loading/plug-in.js";
import type { StrategySource } from "../loading/resolved-strategy.js";
import { writeBest } from "./best-file.js";
import { callOn, type Subject } from "./call-on.js";
import { failure, thrownFailure } from "./call-strategy.js";
import { collectYoungGarbage } from "./heap.js";
import { unpackProblem } from "./problem-transfer.js";
import type { ChildMessage, ChildReply, ChildRequest } from "./process-messages.js";
import { watchProblem } from "./read-only-problem.js";
import type { Report } from "./reports.js";

const send: (message: ChildMessage) => void = (process.send as (message: unknown) => boolean).bind(process);
// The channel is not the plug-in's to write on.
process.send = undefined;

let strategy: AnyStrategy;
let opened: { problem: Subject; damage: ReturnType<typeof watchProblem> };
let inspector: typeof import("./inspector.js") | undefined;
let started = performance.now();
const seconds = (): number => (performance.now() - started) / 1000;

async function load(source: StrategySource): Promise<AnyStrategy> {
  if (source.kind === "built-in") return (await BASELINES[source.name]()).default;
  return source.kind === "object" ? source.strategy : loadPlugIn(source.path);
}

async function answer(request: ChildRequest): Promise<ChildReply> {
  if (request.type === "describe") {
    const declaration = declarationOf(await loadPlugIn(request.path), relative(".", request.path));
    return { status: "described", declaration, files: plugInFiles(request.path) };
  }
  if (request.type === "open") {
    if (request.probes?.profile || request.probes?.inspect !== undefined) inspector = await import("./inspector.js");
    // With source maps, a debugger shows the TypeScript as it was written.
    if (request.probes?.inspect !== undefined) process.env.JITI_SOURCE_MAPS = "true";
    const problem = unpackProblem(request.problem);
    opened = { problem, damage: watchProblem(problem) };
    // Last, since a plug-in may start a clock of its own as it loads.
    strategy ??= await load(request.source);
    return { status: "open" };
  }
  if (request.type === "rehearse") {
    await (await import("./warm-up.js")).warmUp(strategy, request.options, opened.problem as Problem);
    return { status: "rehearsed" };
  }
  if (request.type === "tidy") {
    await collectYoungGarbage();
    return { status: "tidied", memoryBytes: process.memoryUsage.rss() };
  }
  const onProgress = (share: number): void => send({ status: "progress", share });
  const onBest = (report: Report): void => writeBest(request.folder, report);
  const onOpening = (): void => send({ status: "opening" });
  const port = request.call.probes?.inspect;
  if (port !== undefined) inspector?.awaitDebugger(port);
  const attempt = await notingInputs([], async () => {
    const answered = await callOn(strategy, opened.problem, { ...request.call, onProgress, onBest, onOpening });
    send({ status: "returned" });
    return answered;
  });
  return { ...(opened.damage(attempt) ?? attempt), peakMemoryBytes: ownPeakMemoryBytes() };
}

process.on("message", async (request: ChildRequest) => {
  started = performance.now();
  // With nothing else to wait for, the event loop now empties if the strategy's promise can never settle.
  process.channel?.unref();
  const reply = await answer(request).catch((error) => thrownFailure(error, seconds()));
  process.channel?.ref();
  send(reply);
});
process.on("beforeExit", () => {
  if (!process.connected) return;
  process.channel?.ref();
  send(failure("hung: it waits for a promise that nothing can settle", seconds()));
});
process.on("uncaughtException", (error) => {
  if (!process.connected) process.exit(1);
  process.channel?.ref();
  send(thrownFailure(error, seconds()));
});
// Once this process is gone, nobody could find the children that left its group.
process.on("exit", () => childrenOf(process.pid).forEach(killTree));
