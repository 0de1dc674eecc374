// What an online strategy is given. It hears a network's changes one by one, and sees nothing of the future.
import type { Problem } from "../model/problem.js";
import type { KIND_NAMES } from "../model/replay/history.js";
import type { OptionSpecs, StrategyContext, StrategyResult } from "./contract.js";

export type EventKind = (typeof KIND_NAMES)[number];

/** A move that the harness has made, because the requirement was missed. */
export interface Repair {
  readonly user: number;
  readonly from: number;
  readonly to: number;
}

/** Something that has just happened. Users are numbered from 0 as they arrive. */
export interface NetworkEvent {
  readonly kind: EventKind;
  /** Milliseconds since 1970, or a number where the history has no dates. */
  readonly time: number;
  /** Who joins, leaves or reads, or one end of a friendship. −1 when a period opens. */
  readonly user: number;
  /** The other end, or the user who is read. Otherwise −1. */
  readonly other: number;
  /** How many reads the event stands for. They have been billed already. 0 for the other kinds. */
  readonly count: number;
  /** When a period opens: the repair that has just been made. Otherwise empty. */
  readonly repairs: readonly Repair[];
}

/** The network as it is now, for a periodic strategy. */
export interface Present {
  /** A copy, with the users who are present numbered from 0. Its reads are those of the last period. */
  readonly problem: Problem;
  /** The service's number of each. */
  readonly users: Int32Array;
  /**
   * Moves the masters together to an answer to `problem`. Where slaves are chosen, they become those that the answer
   * lists, or else those that pay. Returns false if the moves are refused. Call it before the next event.
   */
  adopt(answer: StrategyResult): boolean;
}

/** The running service. Asked about a user who has left, it has no friends, master or replicas, and changes nothing. */
export interface Service {
  readonly cloudCount: number;
  readonly minSlaves: number;
  /** True under a read cost, unless slaves follow friendships. Only then may it `copy` and `drop`. */
  readonly choosesSlaves: boolean;
  /** True on equal terms, where a move that is not allowed is refused. */
  readonly refusesMoves: boolean;
  /** The periods over which `--horizon` spreads a copy. It has been divided into the `beta` of `present().problem`. */
  readonly horizon: number;
  /** The users who are present, and their friendships. */
  readonly userCount: number;
  readonly edgeCount: number;
  /** With those who have left again. Every user's number is below it. */
  readonly arrivedCount: number;
  /** The time since the history began, in periods. */
  readonly periodsPassed: number;
  /** True if the bill is settled after this event, as after the last of an instant. Until then a newcomer moves for free. */
  readonly isAboutToSettle: boolean;

  isPresent(user: number): boolean;
  /** A new list each time, in no order. */
  friends(user: number): number[];
  /** How many friends she has, without making the list. */
  degree(user: number): number;
  /** −1 once she has left. */
  master(user: number): number;
  /** Where that cloud stands in her order of preference. Her favourite has rank 0. */
  rank(user: number, cloud: number): number;
  /** What the requirement goes by: the first latency target that a master there meets, or without targets its rank. */
  tier(user: number, cloud: number): number;
  /** Whether that cloud has a replica of hers, as things stand. */
  holds(user: number, cloud: number): boolean;
  /** How many masters the cloud has, and how many more it may take. Without a capacity that is Infinity. */
  load(cloud: number): number;
  room(cloud: number): number;

  /** Her μ and τ in this period, before any price. */
  storageCost(user: number): number;
  trafficCost(user: number): number;
  /** What it costs to keep a slave of hers on that cloud for a period, and to copy one there. */
  slaveCost(user: number, cloud: number): number;
  copyCost(user: number, cloud: number): number;
  /** What one read of her data costs from a cloud that does not hold it. 0 without a read cost. */
  readCost(user: number, cloud: number): number;

  /**
   * What moving her master there saves in a period, less the copies that it needs, spread over `horizon` periods. That is
   * `--horizon` unless one is given. Where slaves are chosen, it goes by the last period's reads, with slaves where they pay.
   */
  saving(user: number, cloud: number, horizon?: number): number;
  /** Whether that move would leave the requirement missed by no more than it is now. */
  allows(user: number, cloud: number): boolean;
  /** Returns false if it is refused, which on equal terms is whenever it is not allowed. */
  move(user: number, cloud: number): boolean;
  /** Makes all of the moves or none. Only their result is held to the requirement, so two users can swap full clouds. */
  moveTogether(moves: Iterable<readonly [user: number, cloud: number]>): boolean;
  /** Keeps a slave of hers on that cloud, until it is dropped. Returns false if she has chosen one there, or her master is. */
  copy(user: number, cloud: number): boolean;
  /** Returns false if she has no such slave. One stays all the same while she needs it for `minSlaves`. */
  drop(user: number, cloud: number): boolean;
  /** Undefined while nobody is present, or no placement of those who are meets the requirement. */
  present(): Present | undefined;
}

export interface FollowContext<Specs extends OptionSpecs = OptionSpecs>
  extends Pick<StrategyContext<Specs>, "random" | "options" | "cores"> {
  readonly service: Service;
  /** When the open period's time limit passes, on the clock of `performance.now()`. Infinity without one. */
  readonly deadline: number;
  /** Work done, by name. What it holds after the last event is stored with the run. */
  readonly counters: Record<string, number>;
}

/** If it returns a promise, the next event waits for that. */
export type EventHandler = (event: NetworkEvent) => unknown;

export type Follow<Specs extends OptionSpecs = OptionSpecs> = (
  context: FollowContext<Specs>,
) => EventHandler | Promise<EventHandler>;

/** On a follower's context: takes what must be done after the last event, or after a failure. Registered, since a plug-in may hold another copy of this module. */
export const AT_END = Symbol.for("cosplay-bench.atEnd");

export type AtEnd = (finish: (hasFailed: boolean) => Promise<void>) => void;
