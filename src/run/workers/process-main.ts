// The entry of the child process in which one strategy runs, once or many times. The parent ends it.

import { relative } from "node:path";
import { setTimeout as delay, setImmediate as nextTurn } from "node:timers/promises";
import type { Problem } from "../../model/problem.js";
import type { Strategy } from "../../strategy/contract.js";
import { childrenOf, killTree, ownPeakMemoryBytes } from "../../strategy/processes/process-tree.js";
import { notingInputs } from "../inputs/run-inputs.js";
import { BASELINES } from "../loading/baselines.js";
import { declarationOf } from "../loading/declaration.js";
import type { StrategySource } from "../loading/resolved-strategy.js";
import { writeBest } from "./best-file.js";
import { type Call, callStrategy, failure, thrownFailure } from "./call-strategy.js";
import { unpackProblem } from "./problem-transfer.js";
import type { ChildMessage, ChildReply, ChildRequest } from "./process-messages.js";
import { watchProblem } from "./read-only-problem.js";
import type { Report } from "./reports.js";
import type { LoadedPlugIn } from "./reuse/loaded-plug-in.js";

const send: (message: ChildMessage) => void = (process.send as (message: unknown) => boolean).bind(process);
// The channel is not the plug-in's to write on.
process.send = undefined;

let opened: { strategy: Strategy; problem: Problem; damage: ReturnType<typeof watchProblem> };
let plugIn: LoadedPlugIn | undefined;
let inspector: typeof import("./inspector.js") | undefined;
let started = performance.now();
const seconds = (): number => (performance.now() - started) / 1000;

/** Lets what is only on its way out end first, such as a file that is closing. */
async function settled(): Promise<void> {
  const isClosing = (): boolean => process.getActiveResourcesInfo().some((kind) => kind.endsWith("Req"));
  await nextTurn();
  for (let tries = 0; tries < 20 && isClosing(); tries++) await delay(1);
}

async function load(source: StrategySource, watched: boolean): Promise<Strategy> {
  if (source.kind === "built-in") return (await BASELINES[source.name]()).default;
  if (source.kind === "object") return source.strategy;
  if (!watched) return (await import("../loading/plug-in.js")).loadPlugIn(source.path);
  const { LoadedPlugIn } = await import("./reuse/loaded-plug-in.js");
  if (plugIn === undefined) await settled();
  plugIn ??= new LoadedPlugIn(source.path);
  return plugIn.pristine();
}

async function leftNoTrace(): Promise<boolean> {
  await settled();
  return plugIn?.leftNoTrace() === true;
}

/** A rehearsal must not change the answer, so a plug-in that remembers anything of it is loaded again. */
async function rehearse(options: Call["options"]): Promise<ChildReply> {
  if (!plugIn?.isWatched) return { status: "rehearsed", isWarm: false, isClean: true };
  await (await import("./warm-up.js")).warmUp(opened.strategy, options, opened.problem);
  if (!(await leftNoTrace())) return { status: "rehearsed", isWarm: false, isClean: false };
  opened.strategy = await plugIn.pristine();
  return { status: "rehearsed", isWarm: plugIn.isWatched, isClean: true };
}

async function answer(request: ChildRequest): Promise<ChildReply> {
  if (request.type === "describe") {
    const { loadPlugIn, plugInFiles } = await import("../loading/plug-in.js");
    const declaration = declarationOf(await loadPlugIn(request.path), relative(".", request.path));
    return { status: "described", declaration, files: plugInFiles(request.path) };
  }
  if (request.type === "open") {
    if (request.probes?.profile || request.probes?.inspect !== undefined) inspector = await import("./inspector.js");
    // With source maps, a debugger shows the TypeScript as it was written.
    if (request.probes?.inspect !== undefined) process.env.JITI_SOURCE_MAPS = "true";
    const problem = unpackProblem(request.problem);
    opened = { problem, damage: watchProblem(problem), strategy: await load(request.source, request.watched) };
    return { status: "open" };
  }
  if (request.type === "rehearse") return rehearse(request.options);
  if (request.type === "finish") {
    const isClean = await leftNoTrace();
    if (isClean) plugIn?.collectGarbage();
    return { status: "finished", isClean, memoryBytes: process.memoryUsage.rss() };
  }
  const onProgress = (share: number): void => send({ status: "progress", share });
  const onBest = (report: Report): void => writeBest(request.folder, report);
  const port = request.call.probes?.inspect;
  if (port !== undefined) inspector?.awaitDebugger(port);
  const attempt = await notingInputs([], async () => {
    const answered = await callStrategy(opened.strategy, opened.problem, { ...request.call, onProgress, onBest });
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
