import type { Ignorable, OptionSpecs, StrategyContext, StrategyResult } from "./contract.js";
import type { Follow, FollowContext } from "./online.js";

/** What every strategy says about itself. */
interface Declared<Specs extends OptionSpecs = OptionSpecs> {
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
}

/** A periodic strategy places all users at once, and in a timeline again whenever a period opens. */
export interface Strategy<Specs extends OptionSpecs = OptionSpecs> extends Declared<Specs> {
  /** Only this call is timed. */
  place(context: StrategyContext<Specs>): StrategyResult | Promise<StrategyResult>;
  /** With both, a timeline calls this one, and every other command `place`. */
  follow?(context: FollowContext<Specs>): ReturnType<Follow>;
}

/** An online strategy hears each change. Where one placement is wanted, it hears the friendships in random order. */
export interface OnlineStrategy<Specs extends OptionSpecs = OptionSpecs> extends Declared<Specs> {
  readonly place?: undefined;
  /** Runs once, and returns the function that hears each event. */
  follow(context: FollowContext<Specs>): ReturnType<Follow>;
}

export type AnyStrategy<Specs extends OptionSpecs = OptionSpecs> = Strategy<Specs> | OnlineStrategy<Specs>;

/** Returns its argument, with the types of `options` inferred. */
export function defineStrategy<const Specs extends OptionSpecs = Record<never, never>>(
  strategy: OnlineStrategy<Specs>,
): OnlineStrategy<Specs>;
export function defineStrategy<const Specs extends OptionSpecs = Record<never, never>>(
  strategy: Strategy<Specs>,
): Strategy<Specs>;
export function defineStrategy(strategy: AnyStrategy): AnyStrategy {
  return strategy;
}
