import type { Graph } from "./graph.js";
import type { RecordedTimes } from "./replay/recorded-times.js";
import type { SplitReads } from "./slaves/read-log.js";

/** What a bill is in, as far as the data says. */
export interface Billing {
  /** A code such as `USD` or `EUR`. */
  readonly currency?: string;
  /** Such as `month` or `day`. */
  readonly period?: string;
}

export interface Cloud {
  readonly name: string;
  readonly lat?: number;
  readonly lon?: number;
  /** Multiplies every cost of a replica on this cloud. */
  readonly price: number;
  /** In place of `price`, for all clouds or none. Users' costs are then amounts of data. */
  readonly tariff?: {
    /** Of storing a unit for a period. */
    readonly storage: number;
    /** Of sending a unit to each other cloud, by its name. */
    readonly transfer: Readonly<Record<string, number>>;
    /** For a provider's list prices, which are in dollars, for 2³⁰ bytes and a month. */
    readonly year?: number;
  };
  /** Where the prices or the users' costs name a currency or a period. It is the same for all clouds. */
  readonly billing?: Billing;
  /** The most masters that it may hold. */
  readonly maxMasters?: number;
}

/** All that costs and QoS depend on. Plain data on shared memory, so it can be posted to a worker. */
export interface Network {
  readonly graph: Graph;
  readonly clouds: readonly Cloud[];
  /** Per user, the cost of storing one replica for a billing period. */
  readonly storageCost: Float64Array;
  /** Per user, the cost of keeping one slave up to date for a billing period. */
  readonly trafficCost: Float64Array;
  /** `preferences[user * clouds.length + rank]` is a cloud; rank 0 is her favourite. */
  readonly preferences: Uint8Array;
  /** `latencies[user * clouds.length + cloud]` in milliseconds, where they were measured. */
  readonly latencies?: Float32Array;
  /** Once `withReads` has read the log. */
  readonly reads?: SplitReads;
}

export interface UserIds {
  at(user: number): string;
  /** −1 for an unknown id. */
  indexOf(id: string): number;
}

export interface Homes {
  readonly lat: Float64Array;
  readonly lon: Float64Array;
}

/** Who joins when, and how much each user writes. Months count from 0. */
export interface Activity {
  readonly monthCount: number;
  /** The calendar month of month 0 as YYYY-MM, where there is one. */
  readonly firstMonth?: string;
  /** Where months are numbered: the number that the files give month 0. @default 0 */
  readonly firstNumber?: number;
  readonly joinMonth: Uint16Array;
  /** Overwrites `gigabytes[user]` with what each user wrote in that month. */
  written(month: number, gigabytes: Float64Array): void;
}

export interface Dataset extends Network {
  readonly name: string;
  /** What was made up: everything, or only where users live. Absent for real data. */
  readonly synthetic?: "all" | "homes";
  /** The part that was drawn at random when it was loaded, and the seed of that draw. */
  readonly draw?: { readonly part: "all" | "homes"; readonly seed: number };
  /** Whether it imitates the paper's crawl, so that reports draw the paper's values beside ours. */
  readonly paperStandIn?: boolean;
  /** The generator that made it, such as `twitter-like` or `national`. Absent for data read from files. */
  readonly family?: string;
  /** For a real network that is known by name: whom to credit, and what of it was not observed. */
  readonly credit?: string;
  readonly ids: UserIds;
  readonly homes?: Homes;
  readonly activity?: Activity;
  /** What its files say of when users and friendships come and go. */
  readonly times?: RecordedTimes;
  /** A log is read only when it is needed, and anew for each date, so that memory follows its pairs and not its rows. */
  readonly readLog?: { split(billFrom?: string, period?: string): Promise<Partial<Dataset>> };
  /** Where a table of readers and owners was taken for a graph: the same file as a log, for when reads have a cost. */
  readonly ownLog?: Dataset["readLog"];
  /** Where it was read from a METIS graph in another order than its users: that file, and the user of each vertex. */
  readonly vertexOrder?: { readonly file: string; readonly users: Int32Array };
}

/** The ids "0", "1", … without a string per user. */
export function numberedIds(userCount: number): UserIds {
  return {
    at: (user) => String(user),
    indexOf: (id) => (/^(0|[1-9]\d*)$/.test(id) && Number(id) < userCount ? Number(id) : -1),
  };
}
