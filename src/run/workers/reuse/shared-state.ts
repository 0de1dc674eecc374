// What all runs in one process have in common: the globals, Node's modules, the strategy API with its packages, and the
// process itself.

import { existsSync, fstatSync, readdirSync } from "node:fs";
import { builtinModules, createRequire } from "node:module";
import { QosLedger } from "../../../search/qos-ledger.js";
import { listenForCommands } from "../../../strategy/external/command-listener.js";
import * as strategyApi from "../../../strategy/index.js";
import { hasCompany } from "../../../strategy/processes/process-tree.js";
import { globalVariables } from "./module-state.js";
import { Snapshot, visibleParts } from "./snapshot.js";

const require = createRequire(import.meta.url);
const internals = process as unknown as { moduleLoadList: string[] };

/** A module can be watched only if it was loaded before the plug-in, so the usual ones are. */
const USUAL_MODULES = [
  "assert",
  "fs/promises",
  "os",
  "perf_hooks",
  "readline",
  "util",
  "v8",
  "vm",
  "worker_threads",
  "zlib",
];
/** Node defines each of these on its first use, which would look like a change. */
const LAZY_GLOBALS = [
  "TextDecoder",
  "TextEncoder",
  "AbortController",
  "AbortSignal",
  "structuredClone",
  "atob",
  "btoa",
];

function loadedBuiltIns(): string[] {
  const loaded = new Set(internals.moduleLoadList);
  return builtinModules.filter((name) => !name.startsWith("_") && loaded.has(`NativeModule ${name}`));
}

/** Each by its number and its inode. None where the system does not list them. */
function openFiles(): string[] {
  return (existsSync("/dev/fd") ? readdirSync("/dev/fd") : []).flatMap((number) => {
    try {
      return [`${number} ${fstatSync(Number(number)).ino}`];
    } catch {
      // The listing's own, which is closed by now.
      return [];
    }
  });
}

/** Node lists the timers that keep a process alive. This counts the others, which may still fire. */
function watchLooseTimers(): () => number {
  const probe = setTimeout(() => {});
  clearTimeout(probe);
  const prototype = Object.getPrototypeOf(probe) as NodeJS.Timeout;
  const { unref } = prototype;
  const loose = new Set<NodeJS.Timeout & { _destroyed?: boolean }>();
  prototype.unref = function (this: NodeJS.Timeout): NodeJS.Timeout {
    loose.add(this);
    return unref.call(this);
  };
  return () => {
    for (const timer of loose) if (timer._destroyed) loose.delete(timer);
    return loose.size;
  };
}

/** Make it before any plug-in is loaded. */
export class SharedState {
  private readonly snapshot: Snapshot;
  private readonly looseTimers = watchLooseTimers();
  private facts: string;
  /** Node may still be closing one of them, so only a new one counts. */
  private files: ReadonlySet<string>;

  /** `packages` are the exports of those that the harness has loaded, which a plug-in would share. */
  constructor(packages: readonly unknown[]) {
    for (const name of USUAL_MODULES) require(name);
    // Every run defines this global.
    listenForCommands(undefined);
    // The first look loads a module.
    globalVariables();
    const lazy = LAZY_GLOBALS.map((name) => Reflect.get(globalThis, name));
    // Since Node 22, a look at the other lazy globals loads their modules, which define more.
    visibleParts(globalThis);
    const streams = [process.stdout, process.stderr];
    // These have no name among the globals.
    const iterators = [[].values(), new Map().keys(), new Set().keys(), ""[Symbol.iterator](), "".matchAll(/./g)];
    const unnamed = [async () => {}, function* () {}, async function* () {}, ...iterators];
    const roots = [
      globalThis,
      process,
      Buffer,
      performance,
      strategyApi,
      QosLedger,
      ...packages,
      ...lazy,
      ...unnamed.map(Object.getPrototypeOf),
    ];
    // Node keeps its own books in these.
    const { _cache, _pathCache } = require("node:module");
    const hidden = Object.getOwnPropertySymbols(process).map((key) => Reflect.get(process, key));
    const books = new Set<unknown>([_cache, _pathCache, internals.moduleLoadList, ...streams, ...hidden]);
    const isBook = (object: object): boolean => books.has(object) || ArrayBuffer.isView(object);
    this.snapshot = new Snapshot([...roots, ...loadedBuiltIns().map((name) => require(name))], visibleParts, isBook);
    this.facts = this.factsNow();
    this.files = new Set(openFiles());
  }

  has(object: object): boolean {
    return this.snapshot.has(object);
  }

  /** Whether nothing has been changed, and nothing is still going on. A run's own timings are merely dropped. */
  holds(): boolean {
    performance.clearMarks();
    performance.clearMeasures();
    // The pipes are those to the parent. Any other counts among the open files.
    const isIdle = process.getActiveResourcesInfo().every((kind) => kind === "PipeWrap");
    const openedNone = openFiles().every((file) => this.files.has(file));
    return isIdle && openedNone && this.factsNow() === this.facts && this.snapshot.holds() && !hasCompany();
  }

  /** Takes in the files and modules of a thread that the harness has started, between two runs. */
  allowForThread(): void {
    this.facts = this.factsNow();
    this.files = new Set(openFiles());
  }

  private factsNow(): string {
    const streams = [process.stdout, process.stderr].map((one) => [one.writableLength, Object.hasOwn(one, "write")]);
    const replaceable = [globalThis.process, globalThis.Buffer, globalThis.performance].map((one) => this.has(one));
    const others = [process.cwd(), process.exitCode, loadedBuiltIns().length, this.looseTimers(), globalVariables()];
    return JSON.stringify([streams, replaceable, others]);
  }
}
