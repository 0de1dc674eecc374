// Where everything lies in the kernel's memory.
import type { Problem } from "../../../model/problem.js";
import { tiersOf } from "../../../model/requirements/qos.js";

const CACHE_LINE = 64;
export const PAGE_BYTES = 65_536;
/** Addresses have 32 bits, and the end of a loop must not wrap round. */
export const MOST_PAGES = 65_535;
/** Each lane costs an inbox, and a thread can run only whole lanes. */
const MOST_LANES = 4;
/** Lanes take turns at blocks of users, so that each has its share of the hubs. */
const BLOCKS_PER_LANE = 8;
/** What it takes to begin on a user, in entries of her neighbourhood. */
const ENTRIES_PER_USER = 4;
/** A shorter lane is done before a thread has woken for it. */
const LEAST_VECTORS_PER_LANE = 100_000;

function sizesOf(problem: Problem) {
  const { userCount, cloudCount, minSlaves } = problem;
  const { offsets } = problem.reads ?? problem.graph;
  const tierCount = tiersOf(problem).qos.minUsers.length;
  const rowBytes = 16 * Math.ceil(cloudCount / 4);
  const entries = offsets[userCount] + userCount;
  let largest = 0;
  for (let user = 0; user < userCount; user++) largest = Math.max(largest, offsets[user + 1] - offsets[user]);
  // The number of lanes shapes the rounding, so it follows from the problem and never from the machine.
  let laneCount = 1;
  while (laneCount < MOST_LANES && (entries * rowBytes) / 16 >= 2 * laneCount * LEAST_VECTORS_PER_LANE) laneCount *= 2;
  const scratchBytes = roundUp(Math.max((largest + 5) * rowBytes, 8 * (tierCount + cloudCount + 1)));
  return {
    userCount,
    cloudCount,
    tierCount,
    minReplicas: minSlaves + 1,
    rowBytes,
    laneCount,
    blockCount: laneCount * BLOCKS_PER_LANE,
    scratchBytes,
    isLimited: Number(problem.reads !== undefined),
    entries,
  };
}

const roundUp = (bytes: number): number => CACHE_LINE * Math.ceil(bytes / CACHE_LINE);

/** In bytes. A row has a float for each cloud, padded to whole vectors. */
function regionsOf({
  userCount,
  cloudCount,
  tierCount,
  rowBytes,
  laneCount,
  blockCount,
  scratchBytes,
  isLimited,
  entries,
}: ReturnType<typeof sizesOf>) {
  const rows = userCount * rowBytes;
  return {
    /** The first user of each block. */
    blocks: 4 * (blockCount + 1),
    // The closed neighbourhoods, and a row of charges for each member.
    offsets: 4 * (userCount + 1),
    members: 4 * entries,
    charges: entries * rowBytes,
    /** With reads, the most that each member can be charged. */
    limits: isLimited * 4 * entries,
    costs: rows,
    levels: rows,
    dualSteps: 4 * userCount,
    /** A user's part of the dual value through her replicas, which is 0 unless she is padded. */
    replicaValues: 4 * userCount,
    /** A share that moves less than this has settled, and so has a charge that moves less than this many steps. */
    settled: 4,
    /** Whether her charges, and whether her shares, changed in the last step. */
    restless: userCount,
    moved: userCount,
    /** Per lane and user, the changes of her charges since the last primal step. */
    inboxes: laneCount * rows,
    scratch: laneCount * scratchBytes,
    /** The sum of her charges, less the traffic that a master spares. */
    paid: rows,
    shares: 4 * userCount * cloudCount,
    extrapolated: rows,
    primalSteps: 4 * userCount,
    ranks: userCount * cloudCount,
    pins: userCount,
    rankPrices: 4 * tierCount,
    cloudPrices: rowBytes,
    tallies: laneCount * scratchBytes,
  };
}

export type Region = keyof ReturnType<typeof regionsOf>;

/** The values of the kernel's globals. */
export type Layout = Readonly<Record<Region | Exclude<keyof ReturnType<typeof sizesOf>, "entries">, number>>;

export interface MemoryPlan {
  readonly layout: Layout;
  readonly lengths: Readonly<Record<Region, number>>;
  readonly pages: number;
}

export function planMemory(problem: Problem): MemoryPlan {
  const { entries, ...sizes } = sizesOf(problem);
  const lengths = regionsOf({ ...sizes, entries });
  let end = 0;
  const addresses = Object.entries(lengths).map(([region, bytes]) => {
    end += roundUp(bytes);
    return [region, end - roundUp(bytes)];
  });
  return { layout: { ...sizes, ...Object.fromEntries(addresses) }, lengths, pages: Math.ceil(end / PAGE_BYTES) };
}

/** Blocks of about equal work: the first user of each, and then the number of users. */
export function blockStarts(offsets: Int32Array, blockCount: number): Int32Array {
  const userCount = offsets.length - 1;
  const workBefore = (user: number): number => offsets[user] + ENTRIES_PER_USER * user;
  let user = 0;
  return new Int32Array(blockCount + 1).map((_, block) => {
    while (workBefore(user) * blockCount < workBefore(userCount) * block) user++;
    return user;
  });
}
