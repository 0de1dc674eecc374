// Where one thread's runs get their processes. A new one is started before it is needed, since that takes longer than most runs.
import type { Limits } from "./call-strategy.js";
import { defaultMaxMemory, StrategyProcess } from "./strategy-process.js";

/** A process that holds more is ended, so that a leak cannot add up. */
const MOST_MEGABYTES = 150;
const MOST_AHEAD = 4;

/** What one run leaves in memory must be too little to matter to the next one's limit. */
export const hasRoomToShare = ({ maxMemory = defaultMaxMemory() }: Limits): boolean => maxMemory >= 10 * MOST_MEGABYTES;

/** Close it. */
export class ProcessSupply {
  /** These have loaded the harness and nothing else, so they serve any plug-in. */
  private readonly ahead: StrategyProcess[] = [];
  private kept?: { readonly child: StrategyProcess; readonly identity: string };
  /** The plug-ins whose rehearsal has failed, so that it is not tried again. */
  readonly stayCold: Set<string> = new Set();

  /** `cores` says how many the thread may use at the moment. */
  constructor(private readonly cores: () => number = () => 1) {}

  /** The process that was kept under this identity, or else one that has run nothing. */
  take(identity?: string): StrategyProcess {
    const { kept } = this;
    if (kept === undefined || kept.identity !== identity || !kept.child.isAlive)
      return this.ahead.shift() ?? new StrategyProcess();
    this.kept = undefined;
    return kept.child;
  }

  /** Keeps a process for the next run with this identity, which says all that it has loaded. Without one it is ended. */
  async giveBack(child: StrategyProcess, identity?: string): Promise<void> {
    const reply = identity !== undefined && child.isAlive ? await child.ask({ type: "tidy" }) : undefined;
    if (identity !== undefined && reply?.status === "tidied" && reply.memoryBytes < MOST_MEGABYTES * 2 ** 20) {
      const replaced = this.kept?.child;
      this.kept = { child, identity };
      return replaced?.close();
    }
    const closed = child.close();
    // Only now, so that starting it takes no time from the run that was being timed.
    while (this.ahead.length < Math.min(this.cores(), MOST_AHEAD)) this.ahead.push(new StrategyProcess());
    await closed;
  }

  async close(): Promise<void> {
    const all = [this.kept?.child, ...this.ahead.splice(0)];
    this.kept = undefined;
    await Promise.all(all.map((child) => child?.close()));
  }
}
