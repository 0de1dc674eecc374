import type { Random } from "../model/numbers/random.js";
import type { Problem } from "../model/problem.js";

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

/** Per user, the clouds of her slaves. Or flat, as `Placement.held` is. */
export type ListedSlaves = ArrayLike<ArrayLike<number>> | ArrayLike<number>;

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
      /** Only where `problem.reads` is given. They are paid for, and padded to the minimum. @default those that pay */
      readonly slaves?: ListedSlaves;
      readonly counters?: Counters;
      /** True if the deadline changed the answer. It is assumed of one that comes near the deadline. */
      readonly cutShort?: boolean;
    };

/** What a strategy's answer can be declared not to depend on. */
export type Ignorable = "minSlaves" | "beta" | "qos" | "existing" | "seed";
