// Starting a process and compiling a plug-in take longer than most runs, so a process that a run left clean is kept.
import type { Limits } from "../call-strategy.js";
import { defaultMaxMemory, type StrategyProcess } from "../strategy-process.js";

/** A process that holds more is ended, so that a leak cannot add up. */
const MOST_MEGABYTES = 150;

/** What one run leaves in memory must be too little to matter to the next one's limit. */
export const mayShareProcess = ({ maxMemory = defaultMaxMemory() }: Limits): boolean =>
  maxMemory >= 10 * MOST_MEGABYTES;

/** Holds one process between runs. Close it. */
export class SpareProcess {
  private kept?: { readonly child: StrategyProcess; readonly identity: string };
  /** The plug-ins that a rehearsal has not warmed, so that it is not tried again. */
  readonly stayCold: Set<string> = new Set();

  /** `identity` says all that a process depends on. One that was kept for another is ended. */
  async take(identity: string): Promise<StrategyProcess | undefined> {
    const { kept } = this;
    if (kept?.identity === identity && kept.child.isAlive) {
      this.kept = undefined;
      return kept.child;
    }
    await this.close();
    return undefined;
  }

  /** Keeps the process if it is fit for another run, and otherwise ends it. */
  async offer(child: StrategyProcess, identity: string): Promise<void> {
    const reply = await child.ask({ type: "finish" });
    const isFit = reply.status === "finished" && reply.isClean && reply.memoryBytes < MOST_MEGABYTES * 2 ** 20;
    if (isFit) this.kept = { child, identity };
    else await child.close();
  }

  async close(): Promise<void> {
    const { kept } = this;
    this.kept = undefined;
    await kept?.child.close();
  }
}
