// A plug-in may read anything, so its stored runs are used only where the user asks, or has plainly not finished with them.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { digestOf } from "../data/digest.js";
import { makeFolder } from "../data/output/make-folder.js";
import { groupBy } from "../group-by.js";
import type { ExecuteOptions } from "./execute-options.js";
import type { RunIdentity } from "./store/record.js";

type StoredRun = Pick<RunIdentity, "strategy" | "seconds" | "finished">;

/** The store may be read-only, and the mark is a convenience. */
function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function describeRuns(runs: readonly StoredRun[]): string {
  const labels = [...groupBy(runs, (run) => run.strategy.label).keys()];
  const named = labels.slice(0, 3).join(", ") + (labels.length > 3 ? ", …" : "");
  return `${runs.length} stored run${runs.length === 1 ? "" : "s"} of ${named}`;
}

/** Decides for one batch, whose plug-in runs have these keys. A file in the store marks the batch until it has ended. */
export class PlugInReuse {
  private readonly mark?: string;
  /** When the same batch began, if it never ended. */
  private readonly interrupted?: string;
  private readonly taken: StoredRun[] = [];
  private readonly declined: StoredRun[] = [];

  constructor(
    private readonly options: ExecuteOptions,
    keys: readonly string[],
  ) {
    if (options.store === undefined || keys.length === 0) return;
    const mark = join(options.store, "unfinished", digestOf(keys, options.timeout));
    this.mark = mark;
    this.interrupted = options.cache === false ? undefined : quietly(() => readFileSync(mark, "utf8")) || undefined;
    if (this.interrupted !== undefined) return;
    quietly(() => {
      makeFolder(dirname(mark));
      writeFileSync(mark, new Date().toISOString());
    });
  }

  /** Takes a record that is valid as far as can be checked. */
  allows(record: StoredRun): boolean {
    const continues = this.interrupted !== undefined && (record.finished ?? "") >= this.interrupted;
    const allowed = this.options.reuse ?? continues;
    if (allowed) this.taken.push(record);
    else if (!record.strategy.builtIn) this.declined.push(record);
    return allowed;
  }

  /** Call it once the store has been searched. */
  announce(): void {
    const { reuse, warn, onReuse = (message, reused) => reused && warn?.(message) } = this.options;
    const [taken, declined] = [this.taken.splice(0), this.declined.splice(0)];
    if (taken.length > 0) {
      const opening = reuse ? "Using" : "Continuing an interrupted command with";
      const caveat = "Only code and listed inputs were checked: --no-cache runs everything again.";
      onReuse(`${opening} ${describeRuns(taken)}. ${caveat}`, true);
    }
    if (declined.length > 0 && reuse === undefined) {
      const seconds = declined.reduce((sum, run) => sum + run.seconds, 0);
      const saving = `${describeRuns(declined)}, and save ${Number(seconds.toPrecision(2))} s of work`;
      onReuse(`If nothing that a plug-in reads has changed, --reuse would use ${saving}.`, false);
    }
  }

  finish(): void {
    const { mark, options } = this;
    if (mark === undefined) return;
    const remove = (): void => quietly(() => rmSync(mark, { force: true }));
    if (options.atEnd) options.atEnd(remove);
    else remove();
  }
}
