import type { BoundEffort, FailedRun, SuccessfulRun } from "./store/record.js";
import type { Limits } from "./workers/call-strategy.js";

export interface Progress {
  /** Distinct runs that have ended, those found in the store included. */
  readonly done: number;
  readonly total: number;
  /** From 0 to 1, with the progress that running strategies report. */
  readonly share: number;
  /** The labels of what is running. */
  readonly running: readonly string[];
  /** The same, each with its dataset, its seed and the seconds since it started. */
  readonly runs?: readonly {
    readonly label: string;
    readonly dataset?: string;
    readonly seed?: number;
    readonly seconds: number;
  }[];
}

/** What `compare` and experiments can observe of their runs. */
export interface ProbeOptions {
  /** Seconds at which to compare. Each run gets a `trace`, and the greatest is its time limit unless one is given. */
  readonly budget?: readonly number[];
  /** Shuffles the users by each run's seed, as the leaderboard does, and maps the answer back. @default false */
  readonly renumber?: boolean;
  /** A folder for a CPU profile of each run. Such runs neither come from a store nor go into one. */
  readonly profile?: string;
  /** Each run of a plug-in waits for a debugger on this port of 127.0.0.1; true means 9229. Nothing is stored. */
  readonly inspect?: boolean | number;
}

export interface ExecuteOptions extends Limits {
  /** How many runs go on at once. @default the number of cores */
  readonly jobs?: number;
  /** A folder that keeps each run, and gives it back when it is asked for again. @default none */
  readonly store?: string;
  /** False runs everything again, whatever the store holds. @default true */
  readonly cache?: boolean;
  /**
   * Whether a plug-in's stored runs are used too, while its code and the inputs that it lists are unchanged. Whatever
   * else it reads is not checked. @default only for shards, on Slurm, and to continue runs that were interrupted
   */
  readonly reuse?: boolean;
  /** Records a built-in strategy's refusal of a problem as a failure, instead of throwing it. @default false */
  readonly keepGoing?: boolean;
  /** "thorough" tightens lower bounds by branching, at some twenty times the work. @default "standard" */
  readonly boundEffort?: BoundEffort;
  onProgress?(progress: Progress): void;
  /** Called once for each request that succeeds, with its index, even if the run was stored. `slaves` are those that it chose, if any. */
  onPlacement?(record: SuccessfulRun, masters: Uint8Array, index: number, slaves?: Uint8Array): void | Promise<void>;
  /** Called for each distinct run that fails, as it does. */
  onFailure?(record: FailedRun): void;
  /** Told when a plug-in's stored runs are used, or could have been. @default `warn`, and only of the first */
  onReuse?(message: string, reused: boolean): void;
  /** Told of a way to save much time. @default dropped */
  onHint?(message: string): void;
  /** Takes what must be done once the whole command has ended, until when its runs count as interrupted. */
  atEnd?(finish: () => void): void;
  warn?(message: string): void;
}
