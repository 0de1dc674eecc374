import type { Problem } from "../model/problem.js";
import type { Random } from "../model/random.js";

export type OptionValue = number | boolean | string;

export type OptionSpec = { readonly description: string } & (
  | { readonly type: "number" | "integer"; readonly default: number; readonly min?: number; readonly max?: number }
  | { readonly type: "boolean"; readonly default: boolean }
  | { readonly type: "string"; readonly default: string }
  | { readonly type: "choice"; readonly default: string; readonly choices: readonly string[] }
);

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

type ValueOf<Spec extends OptionSpec> = Spec extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Spec extends { type: "number" | "integer" }
    ? number
    : Spec extends { type: "boolean" }
      ? boolean
      : string;

export type OptionValues<Specs extends OptionSpecs> = { readonly [Name in keyof Specs]: ValueOf<Specs[Name]> };

/** Work done, by name. They are stored with the run and shown by `bench`. */
export type Counters = Readonly<Record<string, number | readonly number[]>>;

export interface StrategyContext<Specs extends OptionSpecs = OptionSpecs> {
  readonly problem: Problem;
  /** The only source of randomness that keeps a run repeatable. */
  readonly random: Random;
  readonly options: OptionValues<Specs>;
  /** When to stop working, on the clock of `performance.now()`. A short grace follows. Infinity without a time limit. */
  readonly deadline: number;
  /** Reports the share of the work done, from 0 to 1. */
  progress(share: number): void;
  /** Hands over a copy of its best masters so far. They are its answer if it is stopped at the time limit, and a point of its trace under a budget. */
  bestSoFar?(masters: ArrayLike<number>): void;
  /** How many cores it may use now. That can change while it runs, and its answer must not depend on it. */
  cores?(): number;
}

/** One cloud per user, alone or with more to say. */
export type StrategyResult =
  | ArrayLike<number>
  | {
      readonly masters: ArrayLike<number>;
      readonly counters?: Counters;
      /** True if the deadline changed the answer. It is assumed of one that comes near the deadline. */
      readonly cutShort?: boolean;
    };

/** What a strategy's answer can be declared not to depend on. */
export type Ignorable = "minSlaves" | "beta" | "qos" | "existing" | "seed";

export interface Strategy<Specs extends OptionSpecs = OptionSpecs> {
  readonly name: string;
  readonly description?: string;
  /** True if it improves the existing placement, and so pays for redistribution; false if it places from scratch. */
  readonly improvesExisting: boolean;
  /** True if every answer meets the QoS requirement. */
  readonly respectsQos: boolean;
  /** True if every answer keeps within `problem.capacity`. @default false */
  readonly respectsCapacity?: boolean;
  /** True if it yields parts with no tie to particular clouds. Its QoS is then also given as bounds. @default false */
  readonly partitions?: boolean;
  /** True if it keeps its parts even, whatever room it has. Only a tight capacity is then fair to it. @default false */
  readonly balanced?: boolean;
  /** The files and folders that it reads. `--reuse` takes a stored run only while they are unchanged. @default [] */
  readonly inputs?: readonly (string | URL)[];
  /** Lets one answer serve all runs that differ only in these. @default [] */
  readonly ignores?: readonly Ignorable[];
  /**
   * True if a run depends on nothing that an earlier one did, nor on when the file was loaded. A plug-in's process is
   * then kept for its next run, and warmed up where times are compared. The harness tests it. @default false
   */
  readonly stateless?: boolean;
  readonly options?: Specs;
  /** Only this call is timed. */
  place(context: StrategyContext<Specs>): StrategyResult | Promise<StrategyResult>;
}

/** Returns its argument, with the types of `options` inferred. */
export function defineStrategy<const Specs extends OptionSpecs = Record<never, never>>(
  strategy: Strategy<Specs>,
): Strategy<Specs> {
  return strategy;
}
