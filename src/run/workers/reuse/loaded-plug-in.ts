// One plug-in in a process that serves many runs. No run may see anything that an earlier one did.

import { createRequire, register } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { types } from "node:util";
import { sharedArray } from "../../../model/shared-memory.js";
import { compiledFile } from "../../../package-info.js";
import type { Strategy } from "../../../strategy/contract.js";
import { loadPlugIn } from "../../loading/plug-in.js";
import type { HookData } from "./fresh-hooks.js";
import { garbageCollector } from "./garbage.js";
import { watchModules } from "./module-state.js";
import { SharedState } from "./shared-state.js";

const { cache, resolve } = createRequire(import.meta.url);
/** It loads parts of itself when it first needs them. */
const COMPILER = dirname(resolve("jiti/package.json"));

export class LoadedPlugIn {
  readonly collectGarbage: () => void = garbageCollector();
  private readonly shared = new SharedState(
    Object.keys(cache).flatMap((file) => (file.startsWith(COMPILER) ? [] : [cache[file]?.exports])),
  );
  private readonly ownModules = new Set(Object.keys(cache));
  private readonly loads = sharedArray(Int32Array, 1);
  private strategy?: Strategy;
  private isUnchanged?: () => boolean;

  constructor(private readonly path: string) {}

  /** The strategy as it was when it loaded. While that is shown, it is the same one, whose code has been compiled. */
  async pristine(): Promise<Strategy> {
    if (this.strategy === undefined || !this.isUnchanged?.()) {
      const isFirst = this.strategy === undefined;
      if (!isFirst) this.forgetModules();
      this.strategy = await loadPlugIn(this.path);
      // One that has changed once would most likely do so again.
      this.isUnchanged = isFirst ? this.watch(this.strategy) : undefined;
    }
    return this.strategy;
  }

  /** False where it is loaded again for each run. */
  get isWatched(): boolean {
    return this.isUnchanged !== undefined;
  }

  /** Whether another run may follow in this process. */
  leftNoTrace(): boolean {
    try {
      // Node cannot load an addon again, nor an ES module that was loaded by require().
      const sticks = (file: string): boolean =>
        file.endsWith(".node") || types.isModuleNamespaceObject(cache[file]?.exports);
      return this.shared.holds() && !this.plugInModules().some(sticks);
    } catch {
      return false;
    }
  }

  /** It can reach any module by require(), and load more. */
  private watch(strategy: Strategy): (() => boolean) | undefined {
    const files = this.plugInModules();
    const roots = [strategy, ...files.map((file) => cache[file]?.exports)];
    const holds = watchModules(roots, (object) => this.shared.has(object));
    return holds && (() => this.plugInModules().length === files.length && holds());
  }

  private plugInModules(): string[] {
    return Object.keys(cache).filter((file) => !this.ownModules.has(file) && !file.startsWith(COMPILER));
  }

  private forgetModules(): void {
    for (const file of this.plugInModules()) delete cache[file];
    if (Atomics.add(this.loads, 0, 1) > 0) return;
    const data: HookData = { load: this.loads, harness: pathToFileURL(compiledFile("src/")).href };
    register(pathToFileURL(compiledFile("src/run/workers/reuse/fresh-hooks.js")), { data });
    this.shared.allowForThread();
  }
}
